package imaging

import (
	"image"
	"image/color"

	"deskglyph/imaging/internal/label"
)

// Place is where text sits in its box.
type Place int

// The places for text.
const (
	Bottom Place = iota
	Middle
	Top
)

// Text is a label. Newlines in it are kept.
type Text struct {
	Text          string
	Size          float64 // the font size in pixels, before any shrinking
	Color         color.NRGBA
	Outline, Bold bool
	Place         Place
	Font          string // an installed family; the built-in font stands in for none or a missing one
	Italic        bool
}

// DrawText draws t centred in box, wrapping and shrinking it to fit, and never outside the box.
// Characters that its font lacks come from the system's fonts. It is safe for concurrent use.
func DrawText(dst *image.RGBA, box image.Rectangle, t Text) {
	style := label.Style{Size: t.Size, Color: t.Color, Outline: t.Outline, Bold: t.Bold, Italic: t.Italic, Family: t.Font, Gravity: 1}
	switch t.Place {
	case Middle:
		style.Gravity = 0.5
	case Top:
		style.Gravity = 0
	}
	label.Draw(dst, box, t.Text, style)
}

// Line is text that stays on one line.
type Line struct {
	Text     string
	Size     float64 // the font size in pixels
	Color    color.NRGBA
	Bold     bool
	Align    float64 // 0 is the left of the box, and 1 the right
	Ellipsis bool    // ends a text that is too wide, which is otherwise cut off
	Font     string  // as for Text
}

// DrawLine draws l in the middle of box's height, and never outside the box. It is safe for concurrent use.
func DrawLine(dst *image.RGBA, box image.Rectangle, l Line) {
	label.DrawLine(dst, box, l.Text, label.Style{Size: l.Size, Color: l.Color, Bold: l.Bold, Family: l.Font, Gravity: l.Align}, l.Ellipsis)
}

// Fonts lists the installed font families in order. It reads the disk.
func Fonts() []string { return label.Families() }

// HasFont reports whether a family is installed, whatever the case and the spaces of its name. It reads the disk.
func HasFont(family string) bool { return label.Installed(family) }

// FontSample is a few characters that show what a family looks like, in a script that it has. It reads the disk.
func FontSample(family string) string { return label.Sample(family) }
