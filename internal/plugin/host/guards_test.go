//go:build unix

package host_test

import (
	"net"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"deskglyph/internal/api"
	"deskglyph/internal/plugin/pack"
	"deskglyph/internal/profile"
)

func TestAPluginReachesOnlyItsOwnKeysFilesAndTheWeb(t *testing.T) {
	b, _, _, theirs := onStandIn(t, "mk2")
	const id = "org.example.other"
	p := b.installStandIn(id)
	b.set(1, id+".lamp", "{}")
	c := connect(t, p)
	own := c.next("willAppear").Context
	for _, command := range []string{"setSettings", "getSettings", "setTitle", "setImage", "setState", "showAlert", "getResources"} {
		c.send(command, theirs, `{"title":"x","image":"green","state":1}`)
	}
	c.settle()

	outside := filepath.Join(t.TempDir(), "outside.svg")
	must(t, os.WriteFile(outside, []byte(square("#00f")), 0o600))
	must(t, os.Symlink(outside, filepath.Join(p.Dir, "link.svg")))
	relative, err := filepath.Rel(p.Dir, outside)
	must(t, err)
	for _, name := range []string{outside, relative, "file://" + outside, "link.svg"} {
		c.setImage(own, "green")
		b.wantColour(1, green)
		c.setImage(own, name)
		b.wantColour(1, red)
	}
	b.wantColour(0, red)
	b.wantLabel(0, "")
	b.wantStored(firstKey, `{"n":1}`)

	for _, address := range []string{"file:///tmp", "/tmp", "javascript:1", "ssh://example.test", "-flag", "http:", "https://example.test/a"} {
		c.send("openUrl", "", `{"url":`+strconv.Quote(address)+`}`)
	}
	c.settle()
	if got, want := b.opened(), []string{"open https://example.test/a"}; !slices.Equal(got, want) {
		t.Errorf("the desktop saw %q; want %q", got, want)
	}
}

func TestAnUnacceptedKeyNeitherStartsNorReachesAPlugin(t *testing.T) {
	b := newBench(t, "mk2")
	p := b.installStandIn(standInID)
	imported := keyFor(lamp, `{"imported":true}`)
	imported.Untrusted = true
	b.put(firstKey, imported)
	refused := func() {
		t.Helper()
		pressed := b.Press(t.Context(), b.id, 0)
		opened := b.OpenPluginPage(t.Context(), api.OpenPluginPage{Device: b.id, Slot: firstKey, Trigger: profile.Press})
		if pressed == nil || opened == nil {
			t.Errorf("a press gave %v and its page %v; want both refused", pressed, opened)
		}
	}
	refused()
	must(t, b.RestartPlugin(t.Context(), standInID))
	if got := b.PluginState(standInID).Status; got != api.PluginIdle {
		t.Fatalf("the plugin is %s; want it idle", got)
	}
	b.set(1, lamp, "{}")
	c := connect(t, p)
	c.want("willAppear", "{}", "settings")
	refused()
	c.settle()
	b.edit(func(p *profile.Profile, _ string) { p.Trust() })
	c.want("willAppear", `{"imported":true}`, "settings")
}

func TestALockEndsAPressAndStopsTheNext(t *testing.T) {
	b, _, c, _ := onStandIn(t, "mk2")
	b.wantColour(0, red)
	b.twin.KeyDown(0)
	c.next("keyDown")
	b.Desktop.Lock(true)
	c.next("keyUp")
	if err := b.Press(t.Context(), b.id, 0); err == nil {
		t.Error("a press worked under the lock; want it refused")
	}
	c.settle()
}

func (c *client) wantGone() {
	c.t.Helper()
	pid, err := strconv.Atoi(c.pid)
	must(c.t, err)
	eventually[error](c.t, "a signal to the plugin", syscall.ESRCH, func() error { return syscall.Kill(pid, 0) })
	eventually(c.t, "its port being free", true, func() bool {
		listener, err := net.Listen("tcp4", "127.0.0.1:"+c.port)
		return err == nil && listener.Close() == nil
	})
}

func TestAPluginRunsOnlyWhileItIsNeeded(t *testing.T) {
	b, p, c, _ := onStandIn(t, "mk2")
	turn := func(on bool) func() {
		return func() {
			must(t, pack.In(b.Home()).SetOn(standInID, on))
			must(t, b.PluginsChanged(t.Context()))
		}
	}
	for _, way := range [][2]func(){
		{func() { b.Undo(api.Layouts) }, func() { b.Redo(api.Layouts) }},
		{func() { b.bus.Unplug(b.twin) }, func() { b.bus.Plug(b.twin) }},
		{turn(false), turn(true)},
	} {
		way[0]()
		c.next("willDisappear")
		c.wantGone()
		b.wantStatus(standInID, api.PluginIdle)
		way[1]()
		spent := c.uuid
		c = connect(t, p)
		c.next("willAppear")
		if c.uuid == spent {
			t.Errorf("the secret is %s again; want a fresh one", spent)
		}
	}
	must(t, b.Close())
	c.wantGone()
}

func TestACrashedPluginComesBackWithItsKeys(t *testing.T) {
	b, p, c, context := onStandIn(t, "mk2")
	c.send("setSettings", context, `{"n":2}`)
	c.settle()
	pid, _ := strconv.Atoi(c.pid)
	must(t, syscall.Kill(pid, syscall.SIGKILL))
	again := connect(t, p)
	if got := again.want("willAppear", `{"n":2}`, "settings").Context; got != context || again.uuid == c.uuid {
		t.Errorf("it has the context %s and the secret %s; want %s and a fresh one", got, again.uuid, context)
	}
	b.wantLogged(standInID, "it ended with signal: killed")
}

func TestARestartAndANewDesktopStartAPluginAfresh(t *testing.T) {
	b, p, c, _ := onStandIn(t, "mk2")
	for _, restart := range []func(){func() { must(t, b.RestartPlugin(t.Context(), standInID)) }, b.Engine.Rejoin} {
		restart()
		again := connect(t, p)
		again.next("willAppear")
		if again.pid == c.pid {
			t.Errorf("the plugin is still process %s; want a new one", c.pid)
		}
		c = again
	}
}

func TestAPluginThatCannotRunIsMarkedAndSaysWhy(t *testing.T) {
	for _, c := range []struct{ file, code, want string }{
		{"run", "#!/bin/sh\necho my last words\nexit 3\n", "stopped 5 times in a row, the last because it ended with exit status 3"},
		{"plugin.js", "", "needs Node.js 20 or later: install"},
		{"plugin.html", "", "needs Chromium"},
		{"plugin.exe", "MZ", "needs Wine"},
	} {
		t.Run(c.file, func(t *testing.T) {
			t.Setenv("PATH", "")
			t.Setenv("DESKGLYPH_CHROMIUM", "no-such-browser")
			if c.file != "run" && runtime.GOOS == "darwin" {
				t.Skip("programs are found beyond PATH here")
			}
			b := newBench(t, "mk2")
			manifest := `{"CodePath":"` + c.file + `","Actions":[{"UUID":"` + lamp + `"}]}`
			b.install(folderOf(t, standInID, map[string]string{"manifest.json": manifest, c.file: c.code}))
			b.set(0, lamp, "{}")
			b.wantStatus(standInID, api.PluginFailed)
			err := b.Press(t.Context(), b.id, 0)
			if err == nil || !strings.Contains(err.Error(), c.want) || !strings.Contains(b.deck().Problems[firstKey], c.want) {
				t.Errorf("a press gave %v and the key says %q; want %q in both", err, b.deck().Problems[firstKey], c.want)
			}
			if c.file == "run" {
				b.wantLogged(standInID, "my last words")
			}
		})
	}
}

func TestNonsenseIsPassedOverAndTheLogStaysSmall(t *testing.T) {
	b, _, c, context := onStandIn(t, "mk2")
	for _, message := range []string{"", "\x00", "[]", "null", `{"event":7,"context":[]}`, strings.Repeat("[", 100_000)} {
		c.write(message)
	}
	commands := "setTitle setImage setState setFeedback setFeedbackLayout setTriggerDescription switchToProfile openUrl logMessage nothing"
	for command := range strings.FieldsSeq(commands) {
		for _, payload := range []string{"null", "1", `"x"`, `{"state":1e300,"image":"data:,","title":{},"page":-1e300}`, `{"state":-1}`} {
			c.send(command, context, payload)
		}
	}
	c.send("setSettings", context, `{"large":"`+strings.Repeat("x", 1<<20)+`"}`)
	c.send("setSettings", context, "[]")
	for range 300 {
		c.send("logMessage", "", `{"message":"\u001b[2J`+strings.Repeat("y", 5000)+`"}`)
	}
	c.send("getSettings", context, "null")
	c.want("didReceiveSettings", `{"n":1} 0`, "settings", "state")
	b.wantColour(0, red)
	log, err := b.PluginLog(t.Context(), standInID)
	must(t, err)
	if len(log) == 0 || len(log) > 64<<10 || strings.Contains(log, "\x1b") {
		t.Errorf("the log has %d bytes and an escape: %v; want up to 64 kB and none", len(log), strings.Contains(log, "\x1b"))
	}
}
