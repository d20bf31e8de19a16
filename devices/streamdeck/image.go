package streamdeck

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"

	"deskglyph/imaging"
)

// Turn is what is done to an upright picture to suit the way that a panel is mounted.
type Turn int

// The turns.
const (
	NoTurn Turn = iota
	HalfTurn
	Transpose
	QuarterTurn
)

// Size is the size of an upright picture once it is turned, and the other way round.
func (t Turn) Size(size image.Point) image.Point {
	if t == Transpose || t == QuarterTurn {
		return image.Pt(size.Y, size.X)
	}
	return size
}

// Source tells which pixel of an upright picture of the given size goes to x, y on the wire.
func (t Turn) Source(x, y int, size image.Point) (int, int) {
	switch t {
	case HalfTurn:
		return size.X - 1 - x, size.Y - 1 - y
	case Transpose:
		return y, x
	case QuarterTurn:
		return size.X - 1 - y, x
	}
	return x, y
}

// format is everything that decides whether a picture suits a place on a deck.
type format struct {
	protocol Protocol
	turn     Turn
	area     image.Rectangle
	strip    bool
}

// Image is a picture for a key or the strip, turned and encoded. It never changes.
type Image struct {
	format
	data []byte     // nil for a key of one colour
	fill color.RGBA // that colour
}

// Size is the number of bytes that the picture takes.
func (i *Image) Size() int {
	if i == nil {
		return 0
	}
	return len(i.data)
}

// Area is the part of the strip that the picture covers.
func (i *Image) Area() image.Rectangle { return i.area }

// Equal reports whether two pictures would be sent as the same reports.
func (i *Image) Equal(other *Image) bool {
	return i == other || i != nil && other != nil &&
		i.format == other.format && i.fill == other.fill && bytes.Equal(i.data, other.data)
}

func (m Model) keyFormat() format {
	return format{protocol: m.Protocol, turn: m.Turn, area: image.Rectangle{Max: m.KeySize}}
}

func (m Model) stripFormat(area image.Rectangle) format {
	return format{protocol: m.Protocol, turn: m.Turn, area: area, strip: true}
}

func (m Model) wholeStrip() image.Rectangle { return image.Rectangle{Max: m.Window.Size()} }

func (m Model) takesStripArea(area image.Rectangle) bool {
	return !area.Empty() && (area == m.wholeStrip() || m.Touch && area.In(m.wholeStrip()))
}

// FitsKey reports whether a picture was encoded for keys like this model's.
func (m Model) FitsKey(i *Image) bool { return i != nil && m.HasScreen() && i.format == m.keyFormat() }

// FitsWindow reports whether a picture was encoded for a strip like this model's.
func (m Model) FitsWindow(i *Image) bool {
	return i != nil && i.strip && i.turn == m.Turn && m.takesStripArea(i.area)
}

// EncodeKey prepares an upright picture for any key, scaling it if need be. A plain colour
// becomes a colour fill where the model has one. The result is nil without a screen.
func (m Model) EncodeKey(upright image.Image) *Image { return m.EncodeKeyAs(upright, imaging.Fine) }

// EncodeKeyAs is EncodeKey with a choice of encoding, which matters only to the models that take JPEG.
func (m Model) EncodeKeyAs(upright image.Image, encoding imaging.Encoding) *Image {
	if !m.HasScreen() {
		return nil
	}
	turned := m.turned(upright, m.KeySize)
	encoded := &Image{format: m.keyFormat()}
	switch pix := turned.Pix; {
	case m.Protocol != Main:
		encoded.data = imaging.EncodeBMP(turned)
	case bytes.Equal(pix[4:], pix[:len(pix)-4]): // every pixel is like the one before
		encoded.fill = turned.RGBAAt(0, 0)
	default:
		encoded.data = imaging.EncodeJPEGAs(turned, outputLength-shortHeader, encoding)
	}
	return encoded
}

// EncodeWindow prepares an upright picture for an area of the strip, whose top left is 0, 0.
// The result is nil if the model cannot paint that area: only a touch strip takes parts.
func (m Model) EncodeWindow(upright image.Image, area image.Rectangle) *Image {
	return m.EncodeWindowAs(upright, area, imaging.Fine)
}

// EncodeWindowAs is EncodeWindow with a choice of encoding.
func (m Model) EncodeWindowAs(upright image.Image, area image.Rectangle, encoding imaging.Encoding) *Image {
	if !m.takesStripArea(area) {
		return nil
	}
	header := longHeader
	if area == m.wholeStrip() {
		header = shortHeader
	}
	return &Image{
		format: m.stripFormat(area),
		data:   imaging.EncodeJPEGAs(m.turned(upright, area.Size()), outputLength-header, encoding),
	}
}

// turned returns the picture at the given upright size, over black, as the panel wants it.
func (m Model) turned(upright image.Image, size image.Point) *image.RGBA {
	src := flatten(upright, size)
	dst := image.NewRGBA(image.Rectangle{Max: m.Turn.Size(size)})
	offset := func(x, y int) int {
		x, y = m.Turn.Source(x, y, size)
		return y*src.Stride + x*4
	}
	step := offset(1, 0) - offset(0, 0)
	for y := range dst.Rect.Max.Y {
		from := offset(0, y)
		for row := dst.Pix[y*dst.Stride:][:dst.Stride]; len(row) >= 4; row = row[4:] {
			// Premultiplied colour is already the colour over black.
			row[0], row[1], row[2], row[3] = src.Pix[from], src.Pix[from+1], src.Pix[from+2], 0xFF
			from += step
		}
	}
	return dst
}

func flatten(src image.Image, size image.Point) *image.RGBA {
	if _, endless := src.(*image.Uniform); !endless && src.Bounds().Size() != size {
		src = imaging.Fit(src, size, imaging.Cover)
	}
	if ready, ok := src.(*image.RGBA); ok {
		return ready
	}
	flat := image.NewRGBA(image.Rectangle{Max: size})
	draw.Draw(flat, flat.Rect, src, src.Bounds().Min, draw.Src)
	return flat
}
