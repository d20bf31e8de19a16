package label

import (
	"image"
	"math"
	"slices"

	"golang.org/x/image/vector"
)

// capHeight is the height of a capital, in ems.
const capHeight = 0.72

// DrawLine puts text on one line in the middle of box's height. Gravity is 0 at the left and 1 at the right.
// Text that is too wide shrinks a little, and then ends in an ellipsis or is cut off.
func DrawLine(dst *image.RGBA, box image.Rectangle, text string, s Style, ellipsis bool) {
	runes := clean(text)
	if len(runes) == 0 || box.Empty() || !(s.Size >= 1) {
		return
	}
	for i := slices.Index(runes, '\n'); i >= 0; i = slices.Index(runes, '\n') {
		runes[i] = ' '
	}
	glyphs, size := shared().setLine(trimEnd(runes), box.Size(), s, ellipsis)
	glyphs.draw(dst, box, s, size)
}

func (t *typesetter) setLine(text []rune, box image.Point, s Style, ellipsis bool) (glyphs *sheet, size float64) {
	wanted := s.choice()
	t.Lock()
	defer t.Unlock()
	t.use(wanted)
	room := float64(box.X)
	runs, width := t.shape(text)
	size = min(s.Size, float64(box.Y), max(room/width, 0.8*s.Size))
	if ellipsis && width*size > room+0.5 {
		fitting := min(len(text), int(3*float64(len(text))*room/(width*size))+1) // This spares shaping a long text once for each letter.
		runs, width = t.shape(t.withEllipsis(text[:fitting], room/size))
	}
	glyphs = &sheet{shapes: vector.NewRasterizer(box.X, box.Y)}
	x := math.Round(max(room-width*size, 0) * s.Gravity)
	baseline := math.Round(min((float64(box.Y)+capHeight*size)/2, float64(box.Y)-descent*size))
	glyphs.addLine(runs, x, baseline, size)
	return glyphs, size
}
