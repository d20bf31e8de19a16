package mono

import (
	"image"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"deskglyph/imaging/mono/internal/glyph"
)

// Font is one of the bitmap fonts. Each draws Latin with accents and Cyrillic
// at its own size, and other scripts about 12 pixels high.
type Font int

// The fonts, smallest first. Tiny has capitals only.
const (
	Tiny Font = iota
	Small
	Medium
	Large
	Huge
	Giant
)

// Height is the height of a capital letter.
func (f Font) Height() int {
	switch f {
	case Tiny:
		return 5
	case Medium:
		return 9
	}
	return 7 * f.scale()
}

// LineHeight is the distance from one line of text to the next.
func (f Font) LineHeight() int {
	if f == Tiny {
		return 7
	}
	return f.Height() + 3*f.scale()
}

// scale is how many times the font enlarges its glyphs, and also the gap
// between them.
func (f Font) scale() int { return max(1, int(f-Large)+2) }

func (f Font) glyph(r rune) glyph.Glyph {
	switch f {
	case Tiny:
		return glyph.Tiny(r)
	case Medium:
		return glyph.Medium(r)
	}
	return glyph.Small(r, f.scale())
}

// each calls visit with every glyph of text and the place of its top left
// corner. Marks with no letter to sit on and invisible characters are skipped.
func (f Font) each(text string, visit func(g glyph.Glyph, at image.Point)) {
	baseline := f.Height()
	for line := range strings.SplitSeq(norm.NFC.String(text), "\n") {
		x := 0
		for _, r := range line {
			if unicode.IsSpace(r) {
				r = ' '
			} else if unicode.In(r, unicode.Cc, unicode.Cf, unicode.Mn) {
				continue
			}
			g := f.glyph(r)
			visit(g, image.Pt(x, baseline+g.Top))
			x += g.Width + f.scale()
		}
		baseline += f.LineHeight()
	}
}

// Measure returns the area that text takes when drawn at the origin. It is at
// least as high as a capital; accents may rise above zero.
func (f Font) Measure(text string) image.Rectangle {
	area := image.Rect(0, 0, 0, f.Height())
	f.each(text, func(g glyph.Glyph, at image.Point) {
		area.Max.X = max(area.Max.X, at.X+g.Width)
		if len(g.Rows) > 0 {
			area.Min.Y = min(area.Min.Y, at.Y)
			area.Max.Y = max(area.Max.Y, at.Y+len(g.Rows))
		}
	})
	return area
}

// Text draws text with the top left corner of its first capital at the given
// point. A newline starts a new line. The pen's size is ignored.
func (b *Bitmap) Text(at image.Point, text string, f Font, p Pen) {
	f.each(text, func(g glyph.Glyph, corner image.Point) {
		corner = corner.Add(at)
		b.plotWhere(image.Rect(0, 0, g.Width, len(g.Rows)).Add(corner), p, func(x, y int) bool {
			return g.Lit(x-corner.X, y-corner.Y)
		})
	})
}
