package devices

import (
	"image"

	"deskglyph/devices/apex"
	"deskglyph/devices/streamdeck"
	"deskglyph/imaging"
	"deskglyph/imaging/mono"
)

// Image is a picture for a key or the strip, turned and encoded for one model. It never changes.
type Image = streamdeck.Image

// Model is what a kind of device has.
type Model struct {
	ID               string // such as "xl" or "apex-gen3"; empty for an unsupported product
	Name             string
	OLED             bool // a keyboard's one-bit screen, and nothing else
	Columns, Rows    int
	KeySize          image.Point // zero when the keys have no screen
	LCD              image.Point // the whole panel; zero where it is not known
	Window           image.Point // the strip below the keys
	Dials, TouchKeys int
	Touch            bool     // the strip takes touches, and pictures for parts of it
	Screensaver      bool     // it can store a screensaver
	Fill             bool     // it can show Filled
	Screens          []Screen // what it can show besides Pictures

	deck streamdeck.Model
}

// Models lists every supported model, decks first.
func Models() []Model {
	var models []Model
	for _, m := range streamdeck.Models() {
		models = append(models, deckModel(m))
	}
	for _, m := range apex.Models() {
		models = append(models, oledModel(m))
	}
	return models
}

// ModelByID finds a model.
func ModelByID(id string) (Model, bool) {
	for _, m := range Models() {
		if m.ID == id {
			return m, true
		}
	}
	return Model{}, false
}

func deckModel(m streamdeck.Model) Model {
	model := Model{
		ID: m.ID, Name: m.Products[0].Name, Columns: m.Columns, Rows: m.Rows, KeySize: m.KeySize, LCD: m.LCD,
		Window: m.Window.Size(), Dials: m.Dials, TouchKeys: m.TouchKeys, Touch: m.Touch, Screensaver: m.Screensaver,
		Fill: m.HasScreen(), deck: m,
	}
	if m.HasScreen() {
		model.Screens = []Screen{Logo, Filled}
	}
	return model
}

func oledModel(m apex.Model) Model {
	model := Model{ID: m.ID, Name: m.Name, OLED: true, LCD: image.Pt(mono.Width, mono.Height)}
	for _, screen := range []Screen{Logo, Profile, Actuation} {
		if _, ok := m.Screens[apex.Screen(screen)]; ok {
			model.Screens = append(model.Screens, screen)
		}
	}
	return model
}

// Keys counts the keys, without the touch keys.
func (m Model) Keys() int { return m.Columns * m.Rows }

// HasKeyScreens reports whether the keys show pictures. A pedal's do not, and a keyboard has none.
func (m Model) HasKeyScreens() bool { return m.KeySize.X > 0 }

// HasScreen reports whether the device shows anything at all.
func (m Model) HasScreen() bool { return m.OLED || m.HasKeyScreens() }

// HasStrip reports whether there is a screen below the keys.
func (m Model) HasStrip() bool { return m.Window.X > 0 }

// Face is the size of the area that a wallpaper covers: the LCD, or else the keys and their gaps.
func (m Model) Face() image.Point {
	if m.LCD != (image.Point{}) {
		return m.LCD
	}
	return m.KeyRect(m.Keys() - 1).Max
}

// KeyRect is where a key, counted row by row from 0, lies on the Face.
func (m Model) KeyRect(key int) image.Rectangle { return m.deck.KeyRect(key) }

// WindowRect is where the strip lies on the Face.
func (m Model) WindowRect() image.Rectangle { return m.deck.Window }

// EncodeKey prepares an upright picture, best of KeySize, for any key. A plain colour becomes
// a colour fill where the model has one. The result is nil when the keys have no screen.
func (m Model) EncodeKey(upright image.Image) *Image { return m.deck.EncodeKey(upright) }

// EncodeWindow prepares an upright picture for an area of the strip, whose top left is 0, 0.
// The result is nil if the model cannot paint that area: without Touch it must be the whole strip.
func (m Model) EncodeWindow(part image.Image, at image.Rectangle) *Image {
	return m.deck.EncodeWindow(part, at)
}

// EncodeKeyAs is EncodeKey with a choice of encoding, which matters only to the models that take JPEG.
func (m Model) EncodeKeyAs(upright image.Image, encoding imaging.Encoding) *Image {
	return m.deck.EncodeKeyAs(upright, encoding)
}

// EncodeWindowAs is EncodeWindow with a choice of encoding.
func (m Model) EncodeWindowAs(part image.Image, at image.Rectangle, encoding imaging.Encoding) *Image {
	return m.deck.EncodeWindowAs(part, at, encoding)
}

// RestoreKey undoes Image.Saved for a key, and keeps the bytes. The result is nil if they are no such picture.
func (m Model) RestoreKey(saved []byte) *Image { return m.deck.RestoreKey(saved) }

// RestoreWindow is RestoreKey for an area of the strip.
func (m Model) RestoreWindow(saved []byte, at image.Rectangle) *Image {
	return m.deck.RestoreWindow(saved, at)
}
