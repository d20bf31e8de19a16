package shell

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/storage"

	"deskglyph/ui/internal/kit"
)

func TestATrayMayComeSomeSecondsAfterLogin(t *testing.T) {
	for after, missing := range map[time.Duration]bool{0: false, 15 * time.Second: false, time.Hour: true} {
		synctest.Test(t, func(t *testing.T) {
			login := time.Now()
			desktop := Desktop{HasTray: func() bool { return time.Since(login) >= after }}
			if got := desktop.TrayMissing(t.Context()); got != missing {
				t.Errorf("a tray that comes after %v: missing is %v", after, got)
			}
		})
	}
}

func TestAMinimisedWindowStopsItsEditorAndKeepsTheKeyboard(t *testing.T) {
	b := open(t, "xl")
	editor, on := b.editors["virtual-xl"], b.Env.Window.Canvas()
	on.Focus(editor.entry)
	b.shell.SetMinimised(true)
	on.Unfocus() // as a hidden editor does
	b.check(b.Client.SetBrightness("virtual-xl", 5))
	if b.shell.changed(everything); editor.visible {
		t.Error("the editor is still drawing")
	}
	if b.shell.SetMinimised(false); !editor.visible || on.Focused() != editor.entry {
		t.Errorf("once restored, visible is %v and %T has the keyboard", editor.visible, on.Focused())
	}
}

func TestANewDeviceDoesNotTakeTheWindowFromSomeoneTyping(t *testing.T) {
	b := open(t, "mini")
	entry, on := b.editors["virtual-mini"].entry, b.Env.Window.Canvas()
	on.Focus(entry)
	b.bus.Plug(b.hardware("xl", "CL1234567890"))
	if b.See("Connected"); b.shell.selected != "virtual-mini" || on.Focused() != entry {
		t.Errorf("the window is on %s, and %T has the keyboard", b.shell.selected, on.Focused())
	}
}

func TestADropOnASheetMissesTheKeysUnderIt(t *testing.T) {
	b := open(t, "mini")
	editor := b.editors["virtual-mini"]
	b.menu("Help", "About Deskglyph")
	b.shell.dropped(fyne.NewPos(400, 300), []fyne.URI{storage.NewFileURI("/a.png")})
	if b.Until("the drop", func() bool { return len(editor.log) > 0 }); editor.droppedAt.X >= 0 {
		t.Errorf("it was aimed at %v", editor.droppedAt)
	}
}

func TestATooltipGoesWithItsEditor(t *testing.T) {
	b := open(t, "mini")
	kit.ShowTip(b.editors["virtual-mini"].entry, "A tip")
	b.See("A tip")
	if b.menu("File", "Settings"); strings.Contains(b.Text(), "A tip") {
		t.Error("it is still there")
	}
}
