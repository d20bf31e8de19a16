package selftest

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"slices"

	"deskglyph/devices"
	"deskglyph/imaging"
	"deskglyph/imaging/mono"
)

var (
	white = color.NRGBA{255, 255, 255, 255}
	red   = color.NRGBA{R: 255, A: 255}
	green = color.NRGBA{G: 255, A: 255}
	blue  = color.NRGBA{B: 255, A: 255}
	slate = color.NRGBA{44, 44, 44, 255}
	done  = color.NRGBA{G: 140, B: 50, A: 255}
)

// Pattern is what a device's screens show, upright. What is left out is black.
type Pattern struct {
	keys   []*image.RGBA
	strip  []*image.RGBA // their bounds tile it
	lights []color.NRGBA
	frame  mono.Bitmap
}

// state encodes the pattern for the device.
func (p Pattern) state(m devices.Model) devices.State {
	state := devices.State{Lights: p.lights, Frame: p.frame, Brightness: usualBrightness}
	for _, key := range p.keys {
		state.Keys = append(state.Keys, m.EncodeKeyAs(key, imaging.Quick))
	}
	for _, part := range p.strip {
		moved := *part
		moved.Rect = part.Rect.Sub(part.Rect.Min)
		state.Window = append(state.Window, m.EncodeWindowAs(&moved, part.Rect, imaging.Quick))
	}
	return state
}

// Picture is the face of a device that shows the pattern rightly, for the owner to compare. It is clear between the screens.
func (p Pattern) Picture(m devices.Model) image.Image {
	if m.OLED {
		return &p.frame
	}
	face := image.NewRGBA(image.Rectangle{Max: m.Face()})
	for key := range m.Keys() {
		fill(face, m.KeyRect(key), color.Black)
	}
	for i, key := range p.keys {
		draw.Draw(face, m.KeyRect(i), key, image.Point{}, draw.Src)
	}
	strip := m.WindowRect()
	fill(face, strip, color.Black)
	for _, part := range p.strip {
		draw.Draw(face, part.Rect.Add(strip.Min), part, part.Rect.Min, draw.Src)
	}
	for i, light := range p.lights { // They lie under the outer keys, level with the info window.
		above := m.KeyRect(i * (m.Columns - 1))
		middle := (strip.Min.Y + strip.Max.Y) / 2
		fill(face, image.Rect(above.Min.X+16, middle-4, above.Max.X-16, middle+4), light)
	}
	return face
}

func fill(dst *image.RGBA, area image.Rectangle, c color.Color) {
	draw.Draw(dst, area, image.NewUniform(c), image.Point{}, draw.Src)
}

func plain(area image.Rectangle, c color.Color) *image.RGBA {
	picture := image.NewRGBA(area)
	fill(picture, area, c)
	return picture
}

func write(dst *image.RGBA, box image.Rectangle, text string, size int, ink color.NRGBA) {
	imaging.DrawLine(dst, box, imaging.Line{Text: text, Size: float64(size), Color: ink, Bold: true, Align: 0.5})
}

// card is a test picture. Its frame shows a crop, its texts a turn or a mirror, and its named bands a swap of colours.
func card(area image.Rectangle, texts ...string) *image.RGBA {
	picture := plain(area, white)
	inside := area.Inset(max(area.Dy()/24, 3))
	fill(picture, inside, slate)
	top, bottom := inside, inside
	top.Max.Y -= inside.Dy() / 3
	bottom.Min.Y = top.Max.Y
	for i, text := range texts {
		write(picture, column(top, i, len(texts)), text, top.Dy()*4/5, white)
	}
	for i, band := range []color.NRGBA{red, green, blue} {
		box := column(bottom, i, 3)
		fill(picture, box, band)
		write(picture, box, "RGB"[i:i+1], box.Dy()*4/5, imaging.InkOn(band))
	}
	return picture
}

// column is one of count equal parts of an area.
func column(area image.Rectangle, i, count int) image.Rectangle {
	return image.Rect(area.Min.X+area.Dx()*i/count, area.Min.Y, area.Min.X+area.Dx()*(i+1)/count, area.Max.Y)
}

func keyArea(m devices.Model) image.Rectangle   { return image.Rectangle{Max: m.KeySize} }
func stripArea(m devices.Model) image.Rectangle { return image.Rectangle{Max: m.Window} }

func numberedKeys(m devices.Model, _ []bool) (p Pattern) {
	for key := range m.Keys() {
		p.keys = append(p.keys, card(keyArea(m), fmt.Sprint(key+1)))
	}
	return p
}

// plainKeys has a step of its own because most decks are sent a plain colour by another command than a picture.
func plainKeys(m devices.Model, _ []bool) (p Pattern) {
	for key := range m.Keys() {
		shade := []color.NRGBA{red, green, blue, white}[min(key%m.Columns, 3)]
		p.keys = append(p.keys, plain(keyArea(m), shade))
	}
	return p
}

func wholeStrip(m devices.Model, _ []bool) Pattern {
	return Pattern{strip: []*image.RGBA{card(stripArea(m), "1", "2", "3", "4")}}
}

func stripParts(m devices.Model, _ []bool) (p Pattern) {
	for dial := range m.Dials {
		p.strip = append(p.strip, card(column(stripArea(m), dial, m.Dials), fmt.Sprint(dial+1)))
	}
	return p
}

func touchLights(devices.Model, []bool) Pattern { return Pattern{lights: []color.NRGBA{red, blue}} }

func allScreens(m devices.Model, _ []bool) Pattern {
	p := numberedKeys(m, nil)
	if m.HasStrip() {
		p.strip = wholeStrip(m, nil).strip
	}
	p.lights = slices.Repeat([]color.NRGBA{white}, m.TouchKeys)
	return p
}

// tickBox draws a check on a screen.
func tickBox(dst *image.RGBA, box image.Rectangle, text string, size int, ticked bool) {
	ground := slate
	if ticked {
		ground = done
	}
	fill(dst, box.Inset(2), ground)
	write(dst, box, text, size, white)
}

func tickedKeys(m devices.Model, ticked []bool) (p Pattern) {
	for key := range m.Keys() {
		picture := plain(keyArea(m), color.Black)
		tickBox(picture, picture.Rect, fmt.Sprint(key+1), m.KeySize.Y/2, ticked[key])
		p.keys = append(p.keys, picture)
	}
	return p
}

func tickedLights(_ devices.Model, ticked []bool) (p Pattern) {
	for _, is := range ticked {
		light := white
		if is {
			light = green
		}
		p.lights = append(p.lights, light)
	}
	return p
}

func tickedDials(m devices.Model, ticked []bool) Pattern {
	if !m.HasStrip() {
		return Pattern{}
	}
	return tickedStrip(m, slices.Repeat([]string{"Left", "Right", "Press"}, m.Dials), 18, ticked)
}

func tickedGestures(m devices.Model, ticked []bool) Pattern {
	// The hold is drawn at the right, where it is to be made.
	return tickedStrip(m, []string{"Tap", "Swipe left", "Swipe right", "Hold"}, 28, []bool{ticked[0], ticked[2], ticked[3], ticked[1]})
}

func tickedStrip(m devices.Model, texts []string, size int, ticked []bool) Pattern {
	picture := plain(stripArea(m), color.Black)
	for i, text := range texts {
		tickBox(picture, column(picture.Rect, i, len(texts)), text, size, ticked[i])
	}
	return Pattern{strip: []*image.RGBA{picture}}
}

func oledCorners(devices.Model, []bool) (p Pattern) {
	const margin, middle = 4, mono.Width / 2
	p.frame.Rectangle(p.frame.Bounds(), false, mono.Pen{})
	for i := range 4 {
		text := fmt.Sprint(i + 1)
		at := image.Pt(margin, margin)
		if i%2 == 1 {
			at.X = mono.Width - margin - mono.Medium.Measure(text).Max.X
		}
		if i >= 2 {
			at.Y = mono.Height - margin - mono.Medium.Height()
		}
		p.frame.Text(at, text, mono.Medium, mono.Pen{})
	}
	p.frame.Polygon([]image.Point{{middle, 5}, {middle + 13, 18}, {middle - 13, 18}}, mono.Pen{})
	p.frame.Rectangle(image.Rect(middle-4, 18, middle+5, 35), true, mono.Pen{})
	return p
}

func oledLit(devices.Model, []bool) (p Pattern) {
	p.frame.Invert(p.frame.Bounds())
	return p
}
