package pixel

import (
	"image"
	"slices"

	"fyne.io/fyne/v2"

	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
)

// Do implements kit.Editor. With no selection, the commands take the whole frame.
func (e *Editor) Do(command kit.Command) bool {
	e.endGesture()
	w, onWidget := e.selectedWidget()
	switch {
	case e.incoming != nil:
		if command == kit.Undo {
			e.cancelImport()
		}
	case command == kit.Undo:
		e.undoOrRedo(e.env.Client.Undo)
	case command == kit.Redo:
		e.undoOrRedo(e.env.Client.Redo)
	case command == kit.Copy || command == kit.Cut:
		fyne.CurrentApp().Clipboard().SetContent(copiedHere)
		e.copiedWidget = nil
		if onWidget {
			e.copiedWidget = &w
		} else {
			e.copySelection()
		}
		if command == kit.Cut {
			e.erase()
		}
	case command == kit.Paste:
		e.pasteAnything()
	case command == kit.Duplicate && onWidget:
		e.addWidget(w)
	case command == kit.Duplicate && e.selection != nil:
		e.paste(*e.selection, image.Pt(2, 2))
	case command == kit.Duplicate:
		e.duplicateFrame()
	case command == kit.Clear:
		e.erase()
	case command == kit.SelectAll:
		e.selectAll()
	}
	return true
}

// copiedHere goes on the system's clipboard with each copy, so that a picture that is copied elsewhere later can be told apart.
const copiedHere = "A drawing in Deskglyph"

func (e *Editor) pasteAnything() {
	switch text := fyne.CurrentApp().Clipboard().Content(); {
	case e.typing != nil:
		e.typeText(text)
	case text == copiedHere:
		e.pasteOwn()
	default:
		e.pastePicture(e.pasteOwn)
	}
}

func (e *Editor) pasteOwn() {
	switch {
	case e.copiedWidget != nil:
		e.addWidget(*e.copiedWidget)
	case e.copied != nil:
		e.paste(*e.copied, image.Point{})
	default:
		e.env.Toast("There is nothing to paste. First copy a part of the drawing, a widget, or a picture in another program.")
	}
}

// Menus implements kit.Editor.
func (e *Editor) Menus() []*fyne.Menu {
	submenu := func(label string, items ...*fyne.MenuItem) *fyne.MenuItem {
		return &fyne.MenuItem{Label: label, ChildMenu: fyne.NewMenu("", items...)}
	}
	shift := func(label string, key fyne.KeyName) *fyne.MenuItem {
		step, _ := arrow(key)
		return fyne.NewMenuItem(label, func() { e.shiftBy(step) })
	}
	return []*fyne.Menu{
		fyne.NewMenu("Scene", slices.Concat(
			[]*fyne.MenuItem{kit.Item("New scene", fyne.KeyN, 0, func() { e.addScene("New scene", profile.NewScene("Untitled")) })},
			e.gallery.edits(),
			[]*fyne.MenuItem{
				fyne.NewMenuItemSeparator(),
				submenu("Add widget", e.widgetMenu()...),
				kit.Item("Import a picture…", fyne.KeyO, 0, e.choosePicture),
				submenu("Export", e.gallery.exports()...),
			})...),
		fyne.NewMenu("Frame", append(e.frames.menu(),
			fyne.NewMenuItemSeparator(),
			fyne.NewMenuItem("Invert", e.invert),
			fyne.NewMenuItem("Flip left to right", e.flipX),
			fyne.NewMenuItem("Flip top to bottom", e.flipY),
			submenu("Shift", shift("Left", fyne.KeyLeft), shift("Right", fyne.KeyRight), shift("Up", fyne.KeyUp), shift("Down", fyne.KeyDown)))...),
	}
}

// Hints implements kit.Editor.
func (e *Editor) Hints() (hints []kit.Hint) {
	for _, t := range toolTable() {
		hints = append(hints, kit.Hint{Keys: string(t.key), Does: t.name})
	}
	return append(hints, []kit.Hint{
		{Keys: "Right button", Does: "Erase with any drawing tool"},
		{Keys: "Shift+drag", Does: "Straight line, square or circle"},
		{Keys: "Shift+click", Does: "Join up with the last stroke"},
		{Keys: "[  ]", Does: "Smaller or larger brush or text"},
		{Keys: "X", Does: "Outline or filled"},
		{Keys: "V, Shift+V", Does: "Mirror drawing"},
		{Keys: "H, Shift+H", Does: "Flip"},
		{Keys: "I", Does: "Invert"},
		{Keys: "Arrows", Does: "Nudge, or go through the frames"},
		{Keys: "N, Shift+N", Does: "Add or duplicate a frame"},
		{Keys: "Space", Does: "Play or pause"},
		{Keys: "O", Does: "Onion skin"},
		{Keys: "G", Does: "Pixel grid"},
		{Keys: "Wheel, +, −, 0", Does: "Zoom in, out, or to fit"},
		{Keys: "Space+drag", Does: "Pan (or the middle button)"},
		{Keys: "Page Up, Page Down", Does: "Previous or next scene"},
		{Keys: "F2", Does: "Rename the scene"},
	}...)
}
