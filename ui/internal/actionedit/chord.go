package actionedit

import (
	"errors"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"deskglyph/internal/desktop/keys"
	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
)

// chordInput takes a hotkey that is typed, or recorded by pressing it.
func (f *form) chordInput(kind kinds.Field) (fyne.CanvasObject, func(profile.Action)) {
	env := f.editor.panel.env
	entry, update := f.bind(kit.NewEntry(kind.Hint))
	record, r := kit.NewButton("Record", kit.Icon("fiber-manual-record"), nil), &recorder{}
	r.ExtendBaseWidget(r)
	recording := func(on bool) {
		kit.Shown(r, on)
		kit.Shown(entry, !on)
		record.SetActive(on)
	}
	r.left = func() { recording(false) }
	r.finish = func(chord string, err error) {
		env.Window.Canvas().Unfocus()
		if !env.Fail(err) && chord != "" {
			f.setValue(chord)
		}
	}
	record.OnTapped = func() {
		recording(true)
		env.Window.Canvas().Focus(r)
	}
	recording(false)
	return kit.Row(6, kit.Grow(entry, r), record), update
}

// recorder collects the keys that go down while it has the focus, until the first comes up.
type recorder struct {
	widget.BaseWidget
	down   []string // an empty name is a key that Fyne has no name for
	finish func(chord string, err error)
	left   func()
}

var (
	_ desktop.Keyable = (*recorder)(nil)
	_ kit.KeyGrabber  = (*recorder)(nil)
)

func (r *recorder) CreateRenderer() fyne.WidgetRenderer {
	face, text := kit.NewSurface(kit.ColorSoft, kit.Radius-1), kit.NewText("Press the keys…").Fitted(kit.Shorten)
	face.Border, text.Shade = kit.ColorAccent, kit.ColorAccent
	return widget.NewSimpleRenderer(kit.Sized(0, kit.ControlHeight, container.NewStack(face, kit.Inset(8, 0, text))))
}

func (r *recorder) GrabsKeys() bool             { return true }
func (r *recorder) AcceptsTab() bool            { return true }
func (r *recorder) TypedKey(*fyne.KeyEvent)     {}
func (r *recorder) TypedShortcut(fyne.Shortcut) {}
func (r *recorder) FocusGained()                { r.down = nil }
func (r *recorder) FocusLost()                  { r.left() }

// TypedRune names a letter that is not on a US keyboard.
func (r *recorder) TypedRune(letter rune) {
	if i := slices.Index(r.down, ""); i >= 0 {
		r.down[i] = string(letter)
	}
}

func (r *recorder) KeyDown(event *fyne.KeyEvent) {
	name := string(event.Name)
	if event.Name == fyne.KeyPlus {
		name = "plus"
	}
	r.down = append(r.down, name)
}

func (r *recorder) KeyUp(*fyne.KeyEvent) {
	switch {
	case len(r.down) == 0: // the key that pressed Record
	case slices.Equal(r.down, []string{string(fyne.KeyEscape)}):
		r.finish("", nil)
	case slices.Contains(r.down, ""):
		r.finish("", errors.New("that key cannot be recorded: type its name instead, such as f13 or volumeup"))
	default:
		chord, err := keys.Parse(strings.Join(r.down, "+"))
		r.finish(chord.String(), err)
	}
}
