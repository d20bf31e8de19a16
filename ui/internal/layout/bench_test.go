package layout

import (
	"bytes"
	"cmp"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"os"
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"deskglyph/internal/engine/enginetest"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
	"deskglyph/ui/internal/kit/kittest"
)

// bench is an editor in a test window, worked as a user would.
type bench struct {
	*kittest.Window
	*Editor
	t testing.TB
}

func open(t testing.TB, models ...string) bench {
	w := kittest.Open(t, models...)
	b := bench{w, New(w.Env, "virtual-"+models[0]), t}
	w.Edit(b.Editor)
	return b
}

func key(index int) profile.Slot { return profile.KeySlot(index) }

// label puts one-letter labels on the keys from the first. A dot is an empty key.
func (b bench) label(letters string) {
	b.edit("Label", func(p *profile.Profile, page string) error {
		for i, letter := range letters {
			if letter != '.' {
				p.SetKey(page, key(i), profile.Key{Look: profile.Look{Label: string(letter)}})
			}
		}
		return nil
	})
}

// expect checks the labels of the first keys of the page on show.
func (b bench) expect(want string) {
	b.t.Helper()
	b.refresh()
	got := ""
	for i := range want {
		got += cmp.Or(b.key(key(i)).Look.Label, ".")
	}
	if got != want {
		b.t.Fatalf("the keys read %s, want %s", got, want)
	}
}

func (b bench) undo() {
	b.Client.Undo(b.Scope())
	b.refresh()
}

func (b bench) down(slot profile.Slot, held fyne.KeyModifier) {
	b.view.MouseDown(&desktop.MouseEvent{PointEvent: fyne.PointEvent{AbsolutePosition: b.view.Centre(slot)}, Button: desktop.MouseButtonPrimary, Modifier: held})
}

func (b bench) click(slot profile.Slot, held fyne.KeyModifier) {
	b.down(slot, held)
	b.view.MouseUp(nil)
	b.pointer.clicked = profile.Slot{} // the next click is not the second of two
}

func (b bench) moveTo(at fyne.Position) {
	b.view.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{AbsolutePosition: at}})
}

func (b bench) dragKey(from profile.Slot, to fyne.Position, held fyne.KeyModifier) {
	b.down(from, held)
	b.moveTo(to)
	b.view.MouseUp(nil)
	b.view.DragEnd()
}

func (b bench) tab(index int) fyne.Position {
	return kit.PositionOf(b.tabs.Anchor(b.deck.Profile.Tabs()[index].ID)).AddXY(10, 10)
}

// press sends keys to whatever has the keyboard.
func (b bench) press(names ...fyne.KeyName) {
	for _, name := range names {
		b.keyboard().TypedKey(&fyne.KeyEvent{Name: name})
	}
}

func (b bench) write(text string) {
	for _, r := range text {
		b.keyboard().TypedRune(r)
		b.Settle()
	}
}

func (b bench) keyboard() fyne.Focusable {
	return cmp.Or[fyne.Focusable](b.Env.Window.Canvas().Focused(), b.view)
}

// shows waits until the middle of a control is drawn in a colour.
func (b bench) shows(slot profile.Slot, want color.RGBA) {
	b.t.Helper()
	b.Until(slot.String()+" in "+string(enginetest.ColorOf(want)), func() bool {
		picture := b.view.Picture(slot)
		return picture != nil && enginetest.ColorOf(picture.At(picture.Bounds().Dx()/2, picture.Bounds().Dy()/2)) == enginetest.ColorOf(want)
	})
}

func red(level int) color.RGBA { return color.RGBA{R: uint8(level), A: 0xff} }

func plain(c color.RGBA) *image.NRGBA {
	picture := image.NewNRGBA(image.Rect(0, 0, 8, 8))
	draw.Draw(picture, picture.Rect, image.NewUniform(c), image.Point{}, draw.Src)
	return picture
}

func pngOf(t testing.TB, c color.RGBA) []byte {
	var file bytes.Buffer
	if err := png.Encode(&file, plain(c)); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func writeFile(t testing.TB, dir, name string, content []byte) string {
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}
