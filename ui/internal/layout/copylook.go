package layout

import (
	"fyne.io/fyne/v2"

	"deskglyph/internal/api"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
	"deskglyph/ui/internal/layout/internal/clip"
)

// lookItems are the menu items that take a look from one key to others.
func (e *Editor) lookItems() []*fyne.MenuItem {
	idle := func(do func()) func() {
		return func() {
			if !e.trial.on && e.drag == nil { // A hotkey that is being tried out arrives in this window too.
				do()
			}
		}
	}
	return []*fyne.MenuItem{
		kit.Item("Copy the look", fyne.KeyC, fyne.KeyModifierShift, idle(e.copyLook)),
		kit.Item("Paste the look", fyne.KeyV, fyne.KeyModifierShift, idle(e.pasteLook)),
		kit.Item("Paste only colours and font", fyne.KeyB, fyne.KeyModifierShift, idle(e.pasteStyle)),
	}
}

// copyLook copies the look that the inspector shows, which can be a toggle's second.
func (e *Editor) copyLook() {
	text, err := clip.OfLook(e.deck.Profile, e.panel.look.look).Text()
	if !e.env.Fail(err) {
		fyne.CurrentApp().Clipboard().SetContent(text)
	}
}

// pasteLook gives the selected keys the copied look, and leaves what they do.
func (e *Editor) pasteLook() {
	e.pasteOnLooks("Paste look", func(_, copied profile.Look) profile.Look { return copied })
}

func (e *Editor) pasteStyle() { e.pasteOnLooks("Paste colours and font", profile.Look.InStyleOf) }

func (e *Editor) pasteOnLooks(name string, mix func(own, copied profile.Look) profile.Look) {
	copied, ok := clip.Parse(fyne.CurrentApp().Clipboard().Content())
	if !ok {
		e.env.Toast("There is no look to paste. Copy a key or its look first.")
		return
	}
	e.restyle(e.selection(), api.Edit{Name: name}, func(look *profile.Look) { *look = mix(*look, copied.Look()) })
}
