package layout

import (
	"image"
	"slices"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"deskglyph/ui/internal/kit"
)

func arrows() map[fyne.KeyName]image.Point {
	return map[fyne.KeyName]image.Point{fyne.KeyLeft: {X: -1}, fyne.KeyRight: {X: 1}, fyne.KeyUp: {Y: -1}, fyne.KeyDown: {Y: 1}}
}

// bindMoveKeys gives Alt with an arrow to the canvas and not to a menu, which would take it from text fields.
func (e *Editor) bindMoveKeys(bound bool) {
	on := e.env.Window.Canvas()
	for key, direction := range arrows() {
		shortcut := &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierAlt}
		if !bound {
			on.RemoveShortcut(shortcut)
			continue
		}
		on.AddShortcut(shortcut, func(fyne.Shortcut) {
			if on.Overlays().Top() == nil && !e.trial.on {
				e.nudge(direction)
			}
		})
	}
}

// TypedKey implements kit.Editor.
func (e *Editor) TypedKey(event *fyne.KeyEvent) {
	shift := kit.Modifiers()&fyne.KeyModifierShift != 0
	if direction, ok := arrows()[event.Name]; ok {
		e.step(direction, shift)
		return
	}
	switch slots := e.shape.Slots(); {
	case event.Name == fyne.KeyEscape:
		e.escape()
	case event.Name == fyne.KeyPageUp:
		pages{e}.turn(-1)
	case event.Name == fyne.KeyPageDown:
		pages{e}.turn(1)
	case e.drag != nil:
		e.dragTo(e.drag.at) // the key may be the one that copies
	case e.trial.on:
		e.trial.typedKey(event)
	case event.Name == fyne.KeyHome:
		e.choose(slots[0])
	case event.Name == fyne.KeyEnd:
		e.choose(slots[len(slots)-1])
	case event.Name == fyne.KeyDelete || event.Name == fyne.KeyBackspace:
		e.clear("Clear")
	case isEnter(event):
		e.open()
	case event.Name == fyne.KeyF2:
		e.panel.editLabel()
	case event.Name == desktop.KeyMenu || event.Name == fyne.KeyF10 && shift:
		e.popUp(e.view.Centre(e.cursor), e.keyMenu()...)
	default:
		// The window's own keys, such as F1, arrive here while the deck has the focus.
		if on := e.env.Window.Canvas(); event.Name == fyne.KeyF1 && on.Focused() == e.view && on.OnTypedKey() != nil {
			on.Unfocus()
			on.OnTypedKey()(event)
		}
	}
}

// TypedRune implements kit.Editor. Typing on a key begins its label, as in a spreadsheet.
func (e *Editor) TypedRune(r rune) {
	if !e.trial.on && e.drag == nil && !unicode.IsSpace(r) {
		e.panel.editLabel()
		e.panel.look.label.TypedRune(r)
	}
}

// step moves the cursor, and with extend takes the selection along.
func (e *Editor) step(direction image.Point, extend bool) {
	next, _ := e.shape.Beside(e.cursor, direction)
	if e.trial.on {
		e.hovered = next // there is no ring while trying out
	}
	from := e.cursor
	e.cursor = next
	switch {
	case !extend:
		e.choose(next)
	case from != next && slices.Contains(e.selected, next):
		at := slices.Index(e.selected, from)
		e.choose(slices.Delete(slices.Clone(e.selected), at, at+1)...)
	default:
		e.choose(append(slices.Clone(e.selected), next)...)
	}
}

// escape backs out of one thing: a drag, a drop, try-out mode, a selection of several, or a folder.
func (e *Editor) escape() {
	switch {
	case e.cancelDrag():
	case e.cancelLoad():
	case e.trial.on:
		e.setTrying(false)
	case len(e.selected) > 1:
		e.choose(e.cursor)
	case len(e.deck.Trail) > 1:
		pages{e}.back()
	}
}

// Hints implements kit.Editor.
func (e *Editor) Hints() []kit.Hint {
	return []kit.Hint{
		{Keys: "Arrows", Does: "Select a key; with Shift, several"},
		{Keys: "Alt+arrows", Does: "Move the selected keys"},
		{Keys: "F2, or just type", Does: "Edit the label"},
		{Keys: "Enter, double click", Does: "Open a folder, or edit the label"},
		{Keys: "Delete", Does: "Clear the selected keys"},
		{Keys: "Page Up, Page Down", Does: "Turn the page"},
		{Keys: "Escape", Does: "Cancel, or leave a field or a folder"},
		{Keys: "Shift+F10", Does: "The right-click menu"},
		{Keys: kit.Ctrl() + "+click, Shift+click", Does: "Select several keys"},
		{Keys: kit.Ctrl() + "+drag", Does: "Copy keys"},
		{Keys: "Space, minus, plus", Does: "While trying out: press a key, turn a dial"},
	}
}
