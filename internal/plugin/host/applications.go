package host

import (
	"context"
	"strings"
	"time"

	processes "github.com/shirou/gopsutil/v4/process"

	"deskglyph/internal/plugin/host/gate"
	"deskglyph/internal/wake"
)

// lookEvery is how often the running programs are listed, since no system tells an ordinary user of new ones.
const lookEvery = 2 * time.Second

// watchApplications tells a plugin when the programs that its manifest lists start and end, until ctx ends.
// Few list any for Linux, so those for Windows stand in, without their ".exe".
func watchApplications(ctx context.Context, lists map[string][]string, platform string, conn *gate.Conn) {
	wanted := lists[platform]
	if len(wanted) == 0 {
		wanted = lists["windows"]
	}
	was := map[string]bool{}
	for len(wanted) > 0 {
		running := runningPrograms(ctx)
		for _, application := range wanted {
			is := running[programName(application)]
			if is != was[application] && ctx.Err() == nil {
				name := map[bool]string{true: "applicationDidLaunch", false: "applicationDidTerminate"}[is]
				conn.Send(encode(event{Event: name, Payload: object{"application": application}}))
			}
			was[application] = is
		}
		if !wake.Sleep(ctx, lookEvery) {
			return
		}
	}
}

func runningPrograms(ctx context.Context) map[string]bool {
	running := map[string]bool{}
	ids, _ := processes.PidsWithContext(ctx) // With no list, none is known to run.
	for _, id := range ids {
		if name, err := (&processes.Process{Pid: id}).NameWithContext(ctx); err == nil {
			running[programName(name)] = true
		}
	}
	return running
}

// programName makes "Mail.exe", "com.apple.mail" and "mail" alike.
func programName(name string) string {
	name = strings.TrimSuffix(strings.ToLower(name), ".exe")
	if strings.Count(name, ".") > 1 {
		name = name[strings.LastIndex(name, ".")+1:]
	}
	return name
}
