package shell

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"deskglyph/ui/internal/kit"
)

// textField is any of Fyne's entries, or a widget built on one.
type textField interface {
	fyne.Shortcutable
	SelectedText() string
}

func (w *Window) typingIn() (textField, bool) {
	field, ok := w.env.Window.Canvas().Focused().(textField)
	return field, ok
}

// keysTaken reports whether a popup or a hotkey recorder has the keyboard.
func (w *Window) keysTaken() bool {
	on := w.env.Window.Canvas()
	grabber, ok := on.Focused().(kit.KeyGrabber)
	return ok && grabber.GrabsKeys() || on.Overlays().Top() != nil
}

// Busy reports whether the user is in the middle of something that must stay with the device on show.
func (w *Window) Busy() bool {
	_, typing := w.typingIn()
	if typing || w.keysTaken() || w.env.Choosing() || kit.MenuOpen(w.env.Window.Canvas()) {
		return true
	}
	if w.editor == nil {
		return false
	}
	editor, ok := w.editor.Editor.(kit.BusyEditor)
	return ok && editor.Busy()
}

// guarded makes the menus' shortcuts give way to whatever has the keyboard. Fyne runs them first, whatever has it.
func (w *Window) guarded(menus []*fyne.Menu) []*fyne.Menu {
	for _, menu := range menus {
		for _, item := range menu.Items {
			if item.ChildMenu != nil {
				w.guarded([]*fyne.Menu{item.ChildMenu})
			}
			if action := item.Action; action != nil && item.Shortcut != nil {
				item.Action = func() { w.runShortcut(item, action) }
			}
		}
	}
	return menus
}

func (w *Window) runShortcut(item *fyne.MenuItem, action func()) {
	field, typing := w.typingIn()
	_, recording := w.env.Window.Canvas().Focused().(kit.KeyGrabber)
	switch {
	case typing && movesCaret(item.Shortcut):
		field.TypedShortcut(item.Shortcut)
	case item.IsQuit && !recording, !item.Disabled && !w.keysTaken():
		action()
	}
}

func movesCaret(shortcut fyne.Shortcut) bool {
	keys, ok := shortcut.(fyne.KeyboardShortcut)
	return ok && slices.Contains([]fyne.KeyName{fyne.KeyLeft, fyne.KeyRight, fyne.KeyHome, fyne.KeyEnd, fyne.KeyBackspace, fyne.KeyDelete}, keys.Key())
}

// routeKeys gives the editor the keys that no control takes.
func (w *Window) routeKeys() {
	on := w.env.Window.Canvas()
	listening := func() bool { return w.editor != nil && !w.keysTaken() }
	on.SetOnTypedKey(func(event *fyne.KeyEvent) {
		switch {
		case event.Name == fyne.KeyEscape && w.env.Escape():
		case (event.Name == fyne.KeyReturn || event.Name == fyne.KeyEnter) && kit.PressPrimary(on):
		case event.Name == fyne.KeyF1 && !w.keysTaken():
			w.showShortcuts()
		case listening():
			w.editor.TypedKey(event)
		}
	})
	on.SetOnTypedRune(func(r rune) {
		if listening() {
			w.editor.TypedRune(r)
		}
	})
	on.AddShortcut(&desktop.CustomShortcut{KeyName: fyne.KeyZ, Modifier: fyne.KeyModifierShortcutDefault | fyne.KeyModifierShift}, func(fyne.Shortcut) {
		if listening() {
			w.command(kit.Redo)
		}
	})
	held, ok := on.(desktop.Canvas)
	if !ok {
		return
	}
	watch := func(tell func(kit.KeyWatcher, *fyne.KeyEvent)) func(*fyne.KeyEvent) {
		return func(event *fyne.KeyEvent) {
			if w.editor == nil {
				return
			}
			if watcher, ok := w.editor.Editor.(kit.KeyWatcher); ok {
				tell(watcher, event)
			}
		}
	}
	held.SetOnKeyDown(watch(kit.KeyWatcher.KeyDown))
	held.SetOnKeyUp(watch(kit.KeyWatcher.KeyUp))
}
