package desktop

import (
	"os"
	"slices"
	"testing"

	"deskglyph/internal/desktop/desktoptest"
)

func TestAppsAreThoseOfTheMenu(t *testing.T) {
	home := newHome(t)
	t.Setenv("XDG_DATA_HOME", home+"/own")
	t.Setenv("XDG_DATA_DIRS", home+"/system")
	t.Setenv("XDG_CURRENT_DESKTOP", "ubuntu:GNOME")
	t.Setenv("LC_ALL", "de_AT.UTF-8")
	const head = "[Desktop Entry]\r\nType=Application\r\nExec=true\r\n"
	write(t, home+"/system/applications/tools/paint.desktop", "\ufeff"+head+"Name=Paint\nName[de]=Malen\nIcon=paint\n[Desktop Action new]\nName=New\n"+
		"[Desktop Entry]\n"+`Exec=sh -c "printf '%%s\\\\n' \\"\\$@\\" > launched" sh "two words" %U '' %c`)
	write(t, home+"/system/applications/zed.desktop", head+"Name=zed\nOnlyShowIn=GNOME;")
	write(t, home+"/system/applications/removed.desktop", head+"Name=Removed")
	write(t, home+"/own/applications/removed.desktop", head+"Name=Removed\nHidden=true")
	write(t, home+"/system/applications/kde.desktop", head+"Name=KDE\nOnlyShowIn=KDE;")
	write(t, home+"/system/applications/absent.desktop", head+"Name=Absent\nTryExec=/no/such")
	for _, size := range []string{"16x16", "128x128", "48x48"} {
		write(t, home+"/system/icons/hicolor/"+size+"/apps/paint.png", "")
	}
	want := []App{{"tools-paint.desktop", "Malen", home + "/system/icons/hicolor/128x128/apps/paint.png"}, {"zed.desktop", "zed", ""}}
	if got := Apps(); !slices.Equal(got, want) {
		t.Errorf("got %q; want %q", got, want)
	}
	desktoptest.Must(t, finish(Launch(want[0].ID)))
	if got := awaitLine(t, home+"/launched"); got != "two words\n\nMalen" {
		t.Errorf("launched with %q", got)
	}
	if finish(Launch("missing.desktop")) == nil {
		t.Error("a missing application gave no error")
	}
}

func TestAutostartKeepsAnOddPathWhole(t *testing.T) {
	t.Setenv("XDG_CONFIG_HOME", t.TempDir())
	const data = "/a b/100%u/\"$x`\\'"
	t.Setenv("DESKGLYPH_HOME", data)
	desktoptest.Must(t, SetAutostart(true))
	e, err := readEntry(autostartPath())
	desktoptest.Must(t, err)
	program, _ := os.Executable()
	if got, want := e.arguments(""), []string{"/usr/bin/env", "DESKGLYPH_HOME=" + data, program, "--hidden"}; !Autostart() || !slices.Equal(got, want) {
		t.Errorf("starts %q; want %q", got, want)
	}
	for range 2 {
		if err := SetAutostart(false); err != nil || Autostart() {
			t.Errorf("still on: %v", err)
		}
	}
}

func TestRivalsAreKnownByProgramNotByArgument(t *testing.T) {
	for p, want := range map[process]string{
		{name: "StreamDeck.exe"}: "Elgato Stream Deck", {name: "opendeck"}: "OpenDeck", {name: "deskglyph"}: "",
		{"python3", "/usr/bin/streamdeck"}: "streamdeck-ui", {"python3", "/app/bin/StreamController/main.py"}: "StreamController",
		{"python3", "/home/a/streamdeck/notes.py"}: "",
	} {
		if got := p.rival(); got != want {
			t.Errorf("%v is %q; want %q", p, got, want)
		}
	}
}
