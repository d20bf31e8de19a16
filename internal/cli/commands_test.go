package cli

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"deskglyph/devices"
	"deskglyph/internal/desktop/desktoptest"
	"deskglyph/internal/oled"
	"deskglyph/internal/profile"
)

func TestKeysAndPages(t *testing.T) {
	bothWays(t, []string{"mk2"}, func(b *bench) {
		b.run("key", "set", "1", "--image", b.picture("rot ü.png", red), "--run", "echo '$HOME'")
		b.run("key", "set", "1", "--label", "Hi")
		b.run("key", "set", "15", "--goto", "3")
		b.run("key", "set", "1", "--page", "3", "--color", "#0000ff", "--hotkey", "Ctrl+M", "--text", "hi")
		b.expectKey("mk2", 1, red)
		b.run("key", "press", "1")
		b.run("key", "press", "15")
		b.expectKey("mk2", 1, blue)
		b.run("key", "press", "1")
		expect(b, "what ran", strings.Join(b.recorder.Log(), "; "), "run echo '$HOME'; down ctrl+m; up ctrl+m; type hi")

		b.run("key", "clear", "1")
		b.expectKey("mk2", 1, black)
		b.run("page", "1")
		b.expectKey("mk2", 1, red)
		b.run("key", "set", "1", "--image", "", "--run", "")
		b.run("key", "press", "1")
		b.expectKey("mk2", 1, black)
		expect(b, "the count of what ran", len(b.recorder.Log()), 4)

		b.run("wallpaper", b.picture("wall.png", blue))
		b.expectKey("mk2", 7, blue)
		b.run("wallpaper", "--clear")
		b.expectKey("mk2", 7, black)
	})
}

func TestLetteringAndPlacement(t *testing.T) {
	bothWays(t, []string{"mk2"}, func(b *bench) {
		look := func() profile.Look {
			var key profile.Key
			expect(b, "reading the key", json.Unmarshal([]byte(b.run("key", "get", "1", "--json")), &key), nil)
			key.Look.Picture = ""
			return key.Look
		}
		said := b.run("key", "set", "1", "--image", b.picture("a.png", red), "--font", "No Such Font", "--bold", "--italic", "--zoom", "50%", "--offset", "-40,5")
		expect(b, "the warning in "+said, strings.Contains(said, `"No Such Font" is not installed`), true)
		expect(b, "the look", look(), profile.Look{LabelFont: "No Such Font", LabelBold: true, LabelItalic: true, Zoom: 50, OffsetX: -40, OffsetY: 5})
		b.expectKey("mk2", 1, black)
		b.run("key", "set", "1", "--font", "", "--bold=false", "--offset", "")
		expect(b, "the look", look(), profile.Look{LabelItalic: true, Zoom: 50})
		b.run("key", "set", "1", "--image", b.picture("b.png", blue))
		expect(b, "the look with a new picture", look(), profile.Look{LabelItalic: true})
		b.refuses("from 25 to 400", "key", "set", "1", "--zoom", "1.5")
		b.refuses("two percentages", "key", "set", "1", "--offset", "10")
		b.refuses("neither true nor false", "key", "set", "1", "--bold=very")
	})
}

func TestScreenCommands(t *testing.T) {
	bothWays(t, []string{"xl", "apex-gen3"}, func(b *bench) {
		xl := b.plugged["xl"]
		b.run("key", "set", "2", "--color", "f00")
		b.run("brightness", "35%")
		b.run("sleep-timer", "10m")
		expect(b, "the timer", xl.SleepTimer(), 10*time.Minute)
		b.run("sleep-timer", "off")
		expect(b, "the timer", xl.SleepTimer(), 0)
		b.run("sleep")
		expect(b, "the brightness asleep", xl.Brightness(), 0)
		b.run("wake")
		expect(b, "the brightness", xl.Brightness(), 35)
		b.run("logo")
		expect(b, "the screen", xl.Showing(), "logo")
		b.run("fill", "#0000ff")
		b.expectKey("xl", 2, blue)
		b.run("wake", "--device", "sxl")
		b.expectKey("xl", 2, red)
		if said := b.run("screensaver", b.picture("saver.png", blue)); !strings.Contains(said, "untried") {
			b.Errorf("said %q", said)
		}
		b.expectColor(xl.Screensaver(), 500, blue)
	})
}

func TestStrip(t *testing.T) {
	bothWays(t, []string{"plus"}, func(b *bench) {
		b.run("strip", b.picture("red.png", red))
		b.run("strip", "--dial", "2", b.picture("blue.png", blue))
		b.expectColor(b.plugged["plus"].Window(), 20, red)
		b.expectColor(b.plugged["plus"].Window(), 300, blue)
		b.refuses("from 1 to 4", "strip", "--dial", "5", "red.png")
	})
}

func TestOLED(t *testing.T) {
	bothWays(t, []string{"apex-gen3", "mini"}, func(b *bench) {
		apex := b.plugged["apex-gen3"]
		b.run("oled", "text", "Back at 3")
		expect(b, "the text on show", apex.Frame() == oled.TextFrame("Back at 3").Pixels, true)
		b.run("oled", "show", b.picture("white.png", white))
		expect(b, "the middle lit", new(apex.Frame()).Lit(64, 20), true)
		b.run("oled", "scene", "text")
		expect(b, "the text on show again", apex.Frame() == oled.TextFrame("Back at 3").Pixels, true)
		for _, screen := range []string{"logo", "profile", "actuation"} {
			b.run("oled", screen)
			expect(b, "the screen", apex.Showing(), screen)
		}
	})
}

func TestBadInputNamesTheCauseAndChangesNothing(t *testing.T) {
	bothWays(t, []string{"mini"}, func(b *bench) {
		b.run("key", "set", "1", "--color", "#ff0000")
		desktoptest.Must(b, os.WriteFile(filepath.Join(b.dir, "notes.png"), []byte("words"), 0o600))
		for line, want := range map[string]string{
			"key set 0 --label x": "from 1 to 6", "key set 7 --label x": "from 1 to 6", "key set one --label x": "from 1 to 6",
			"key set 1": "nothing to set", "key set": "usage: deskglyph key set KEY", "key": "set | clear | press", "key sett 1": "usage",
			"key set 1 --color blue": "not a colour", "key set 1 --color 00f --image notes.png": "notes.png", "key set 1 --image gone.png": "gone.png",
			"key set 1 --color 00f --page 5 --hotkey ctrl+nope": `"nope" is not a key`, "key set 1 --image /dev/stdin": "stream",
			"key set 1 --label x --page 0": "no page", "key set 1 --label x --page 99999999": "no page", "key set 1 --goto Nowhere": "no page called",
			"key clear 1 --page 2": "from 1 to 1", "page 2": "from 1 to 1", "profile Nope": "no profile called",
			"brightness 101": "0 to 100", "brightness dim": "0 to 100", "sleep-timer 5": "such as 90s", "sleep-timer -- -5m": "such as 90s",
			"wallpaper": "--clear", "strip notes.png": "no window", "oled text hi": "no keyboard", "wake --device xl": "the choices are SMINI",
			"brightnes 5": "did you mean brightness", "gone.streamDeckProfile": "cannot open", "--virtual xxl": "no model called",
			"--hidden --headless": "hidden", "devices --jsno": "see `deskglyph devices --help`",
		} {
			b.refuses(want, strings.Fields(line)...)
		}
		b.run("wake")
		b.expectKey("mini", 1, red)
		b.refuses("from 1 to 1", "page", "5")
	})
}

func TestDevicesListsWithoutPainting(t *testing.T) {
	b := newBench(t)
	expect(b, "the empty list", b.run("devices", "--json"), "[]\n")
	expect(b, "the version", b.run("--version"), "deskglyph 1.2.3\n")

	b = newBench(t, "xl", "mk2")
	var list []deviceJSON
	desktoptest.Must(t, json.Unmarshal([]byte(b.run("devices", "--json", "--virtual", "apex-7")), &list))
	if len(list) != 3 {
		t.Fatalf("listed %+v", list)
	}
	if xl := list[1]; xl.Model != "xl" || xl.Serial != "SXL" || xl.Status != devices.Connected || xl.Firmware == "" || xl.Unit == nil || xl.PoweredHours == nil {
		t.Errorf("the XL is %+v", xl)
	}
	expect(b, "the virtual status", list[2].Status, devices.Virtual)
	expect(b, "the count of pictures sent", b.plugged["xl"].Stats().Pictures, 0)

	b.refuses("--device", "brightness", "10")
	b.run("brightness", "10", "--device", "mk2")
	expect(b, "the count of pictures sent to the other deck", b.plugged["xl"].Stats().Pictures, 0)
}

func TestAbsentAndForbiddenDevices(t *testing.T) {
	b := newBench(t, "xl")
	xl := b.plugged["xl"]
	if report := b.run("doctor"); !strings.Contains(report, "Getter 06") || strings.Contains(report, "sudo") {
		t.Errorf("doctor said:\n%s", report)
	}
	b.run("brightness", "10")
	b.usb.Unplug(xl)
	if said := b.run("key", "set", "1", "--color", "#ff0000"); !strings.Contains(said, "unplugged") {
		t.Errorf("said %q", said)
	}
	b.refuses("unplugged", "sleep")

	b.usb.Deny(xl, true)
	b.usb.Plug(xl)
	b.refuses("saved, but there is no permission", "brightness", "20")
	if report, err := b.try(t.Context(), "doctor"); err == nil || !strings.Contains(report, "needs-permission") {
		t.Errorf("doctor gave %v and said:\n%s", err, report)
	}
	b.usb.Deny(xl, false)
	b.run("wake")
	b.expectKey("xl", 1, red)
	expect(b, "the brightness", xl.Brightness(), 20)
}

func TestDeviceIsNeededOnlyWhenSeveralFit(t *testing.T) {
	b := newBench(t, "xl", "plus")
	b.run("strip", b.picture("red.png", red))
	b.expectColor(b.plugged["plus"].Window(), 20, red)
	b.run("screensaver", "red.png")
	b.expectColor(b.plugged["xl"].Screensaver(), 500, red)
	b.refuses("--device", "wallpaper", "red.png")

	b = newBench(t, "mini", "pedal", "apex-gen3")
	b.run("brightness", "12")
	expect(b, "the brightness", b.plugged["mini"].Brightness(), 12)
	b.run("sleep")
	expect(b, "the brightness asleep", b.plugged["mini"].Brightness(), 0)
	b.refuses("--device", "key", "set", "1", "--run", "true")
}

func TestSVGThatNeedsCare(t *testing.T) {
	b := newBench(t, "mini", "apex-gen3")
	const svg = `<svg viewBox="0 0 4 4"><path d="M0 0h4v2H0z"/><image href="other.png"/></svg>`
	desktoptest.Must(b, os.WriteFile(filepath.Join(b.dir, "black.h"), []byte(svg), 0o600))
	b.run("key", "set", "1", "--image", "black.h", "--color", "#ffffff")
	b.expectKey("mini", 1, black)
	if said := b.run("oled", "show", "black.h"); !strings.Contains(said, "left out") {
		b.Errorf("said %q", said)
	}
}

func TestSilentDeckIsNotListedAsConnected(t *testing.T) {
	b := newBench(t, "xl")
	b.usb.Hang(b.plugged["xl"], true)
	defer b.usb.Hang(b.plugged["xl"], false)
	if said := b.run("devices"); !strings.Contains(said, "failing") {
		b.Errorf("said %q", said)
	}
}
