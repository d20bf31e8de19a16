package render

import "image"

// Turn is how far something is turned clockwise, in degrees: 0, 90, 180 or 270.
type Turn int

// Inverse is the turn that undoes t.
func (t Turn) Inverse() Turn { return (360 - t) % 360 }

// Size is the size of an area after the turn.
func (t Turn) Size(size image.Point) image.Point {
	if t%180 != 0 {
		return image.Pt(size.Y, size.X)
	}
	return size
}

// Cell is where a pixel or a key of an area lands when the area is turned.
func (t Turn) Cell(p, area image.Point) image.Point {
	switch t {
	case 90:
		return image.Pt(area.Y-1-p.Y, p.X)
	case 180:
		return image.Pt(area.X-1-p.X, area.Y-1-p.Y)
	case 270:
		return image.Pt(p.Y, area.X-1-p.X)
	}
	return p
}

// Rect is where a part of an area lands when the area is turned.
func (t Turn) Rect(r image.Rectangle, area image.Point) image.Rectangle {
	one := image.Pt(1, 1)
	turned := image.Rectangle{t.Cell(r.Min, area), t.Cell(r.Max.Sub(one), area)}.Canon()
	turned.Max = turned.Max.Add(one)
	return turned
}

// Image returns a picture, whose corner is at the origin, turned.
func (t Turn) Image(src *image.RGBA) *image.RGBA {
	if t == 0 {
		return src
	}
	size := src.Rect.Size()
	dst := image.NewRGBA(image.Rectangle{Max: t.Size(size)})
	for y := range size.Y {
		for x := range size.X {
			to := t.Cell(image.Pt(x, y), size)
			dst.SetRGBA(to.X, to.Y, src.RGBAAt(x, y))
		}
	}
	return dst
}
