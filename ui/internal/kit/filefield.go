package kit

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"deskglyph/ui/internal/gather"
)

// pathField is the file dialog's text field. It keeps the keyboard, and works the list with the keys that it has no use for.
type pathField struct {
	Entry
	dialog *fileDialog
}

func newPathField(d *fileDialog) *pathField {
	f := &pathField{dialog: d}
	f.PlaceHolder = "Type or paste a name or a path, such as ~/Pictures"
	f.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	f.OnChanged = func(string) { d.followField() }
	f.ExtendBaseWidget(f)
	return f
}

// set shows a text with the caret at its end.
func (f *pathField) set(text string) {
	f.Reset(text)
	f.CursorColumn = len([]rune(text))
	f.Refresh()
}

func (f *pathField) TypedKey(event *fyne.KeyEvent) {
	const page = 8
	steps := map[fyne.KeyName]int{fyne.KeyUp: -1, fyne.KeyDown: 1, fyne.KeyPageUp: -page, fyne.KeyPageDown: page}
	switch d := f.dialog; {
	case steps[event.Name] != 0:
		d.list.step(steps[event.Name], Modifiers())
	case event.Name == fyne.KeyReturn || event.Name == fyne.KeyEnter:
		d.open()
	case event.Name == fyne.KeyEscape:
		d.popup.Close()
	default:
		f.Entry.TypedKey(event)
	}
}

func (f *pathField) TypedShortcut(shortcut fyne.Shortcut) {
	switch shortcut := shortcut.(type) {
	case *fyne.ShortcutPaste:
		if paths := gather.Pasted(shortcut.Clipboard.Content()); len(paths) > 0 {
			f.paste(paths)
			return
		}
	case *fyne.ShortcutSelectAll:
		if f.Text == "" {
			f.dialog.list.selectFiles()
		}
	case *desktop.CustomShortcut:
		if shortcut.KeyName == fyne.KeyUp && shortcut.Modifier == fyne.KeyModifierAlt {
			f.dialog.goUp()
			return
		}
	}
	f.Entry.TypedShortcut(shortcut)
}

// paste puts whole paths in place of what was typed.
func (f *pathField) paste(paths []string) {
	d := f.dialog
	f.set(paths[0])
	d.followField()
	if d.request.Several && len(paths) > 1 {
		d.pasted = paths
		d.showStatus()
	}
}
