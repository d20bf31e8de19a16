//go:build unix

package host_test

import (
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"deskglyph/internal/api"
	"deskglyph/internal/kinds"
	"deskglyph/internal/plugin/host/chromium"
	"deskglyph/internal/profile"
)

func fixture(id string) string { return filepath.Join("..", "testdata", id+".sdPlugin") }

func TestAPluginOnTheRealSDK(t *testing.T) {
	const id = "org.deskglyph.sdk"
	if _, err := exec.LookPath("node"); err != nil {
		t.Skip("Node.js is not installed")
	}
	if _, err := os.Stat(filepath.Join(fixture(id), "bin", "plugin.js")); err != nil {
		t.Fatalf("the test plugin is not built: run \"make test-plugins\" (%v)", err)
	}
	b := newBench(t, "plus")
	b.install(fixture(id))
	b.set(0, id+".lamp", `{"presses":6}`)
	b.put(firstDial, kinds.PresetOf(action(id+".fader", "{}"), kinds.WholeDial).Key)

	b.wantLabel(0, "6")
	b.wantColour(0, red)
	b.twin.Press(0)
	b.wantLabel(0, "7")
	b.wantColour(0, green)
	b.wantStored(firstKey, `{"presses":7,"state":1,"total":1}`)

	barIsFull := func() bool { return colourAt(b.twin.Window(), 174, 80) == red }
	b.twin.Turn(0, 3)
	b.wantStored(firstDial, `{"level":53}`)
	b.twin.Hold(image.Pt(20, 20))
	eventually(t, "the bar being full", true, barIsFull)
	b.twin.Tap(image.Pt(20, 20))
	b.wantStored(firstDial, `{"level":10}`)
	eventually(t, "the bar being full", false, barIsFull)
}

func TestTwoHTMLPluginsShareABrowserAndStopApart(t *testing.T) {
	const id, twinID = "org.deskglyph.page", "org.deskglyph.twin"
	if _, err := chromium.Find(); err != nil {
		t.Skip("Chromium is not installed")
	}
	scratch, err := os.MkdirTemp("", "") // The test's own folder is too long a path for the browser's socket.
	must(t, err)
	defer func() { _ = os.RemoveAll(scratch) }()
	page, err := os.ReadFile(filepath.Join(fixture(id), "plugin.html"))
	must(t, err)
	b := newBench(t, "mk2")
	b.install(fixture(id))
	b.install(folderOf(t, twinID, map[string]string{
		"manifest.json": `{"CodePath":"plugin.html","Actions":[{"UUID":"` + twinID + `.swatch"}]}`, "plugin.html": string(page),
	}))
	t.Setenv("TMPDIR", scratch)
	browsers := func() int {
		profiles, _ := os.ReadDir(scratch)
		return len(profiles)
	}
	b.set(0, id+".swatch", `{"colour":"#f00"}`)
	b.set(1, twinID+".swatch", `{"colour":"#0f0"}`)
	b.wantColour(0, red)
	b.wantColour(1, green)
	eventually(t, "the number of browsers", 1, browsers)
	b.put(profile.KeySlot(1), profile.Key{})
	b.wantStatus(twinID, api.PluginIdle)
	b.twin.Press(0)
	b.wantColour(0, blue)
	b.put(firstKey, profile.Key{})
	eventually(t, "the number of browsers", 0, browsers)
}
