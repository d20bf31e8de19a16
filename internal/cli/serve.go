package cli

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"runtime/debug"
	"time"

	"github.com/spf13/cobra"

	"deskglyph/internal/api"
	"deskglyph/internal/cli/internal/instance"
)

// begin counts a command in, unless the app is stopping.
func (a *app) begin() bool {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.ctx.Err() != nil {
		return false
	}
	a.commands.Add(1)
	return true
}

// errQuit and errMakeWay are how a command tells handle to stop the app.
var (
	errQuit    = errors.New("quit")
	errMakeWay = errors.New("make way")
)

// handle carries out a command line from another process.
func (a *app) handle(ctx context.Context, request instance.Request) instance.Reply {
	if !a.begin() {
		return instance.Reply{Again: true}
	}
	defer releaseMemory(time.Now())
	var stdout, stderr bytes.Buffer
	err := a.execute(ctx, &invocation{program: a.program, Request: request, stdout: &stdout, stderr: &stderr, app: a})
	reply := instance.Reply{Stdout: stdout.Bytes(), Stderr: stderr.Bytes()}
	switch {
	case errors.Is(err, errMakeWay):
		return a.makeWay()
	case errors.Is(err, errQuit):
		a.quit()
		<-a.stopped
		err = a.unsaved
	}
	if err != nil {
		reply.Error = err.Error()
	}
	return reply
}

// releaseMemory gives back what a slow command used, such as a photo at full size, which an idle app would hold for minutes.
func releaseMemory(began time.Time) {
	if time.Since(began) > 100*time.Millisecond {
		go debug.FreeOSMemory()
	}
}

func (a *app) execute(ctx context.Context, in *invocation) (err error) {
	defer a.commands.Done()
	// One bad command must not take the app, and the user's keys, down with it.
	defer func() {
		if problem := recover(); problem != nil {
			err = fmt.Errorf("internal error: %v", problem)
			slog.Error("a command failed", "error", err)
		}
	}()
	return in.execute(ctx)
}

// makeWay stops a headless app for a launch that has a display, and the environment that goes with it.
func (a *app) makeWay() instance.Reply {
	reply := instance.Reply{Again: true}
	for _, device := range a.engine.Devices() {
		if device.Status != api.Unplugged && device.Virtual {
			reply.Virtual = append(reply.Virtual, device.Model.ID)
		}
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	a.successor = true
	a.quit()
	return reply
}

// launchAgain answers a launch while the app is running.
func (in *invocation) launchAgain(l launch) error {
	switch {
	case l.headless:
		return errors.New("the app is running already; `deskglyph quit` stops it")
	case in.app.headless && in.Display:
		return errMakeWay
	case in.app.headless:
		return errors.New("the app is running headless, and there is no display here to open its window on")
	}
	if err := in.addVirtual(); err != nil {
		return err
	}
	if l.hidden && len(l.files) == 0 {
		in.warn("the app is running already")
		return nil
	}
	select {
	case in.app.show <- l.files:
		return nil
	default:
		return errors.New("the running app's window does not answer; `deskglyph quit` stops it")
	}
}

func (in *invocation) quitCommand() *cobra.Command {
	return command("quit", "Stop the running app and give the screens back", func(cmd *cobra.Command, _ []string) error {
		if in.app != nil {
			return errQuit
		}
		_, lock, err := in.claim(cmd.Context())
		if lock != nil {
			lock.Release()
			in.say("Deskglyph is not running.")
		}
		return err
	})
}
