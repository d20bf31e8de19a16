package shape

// Rect is an area, by its top left corner and its size.
type Rect struct{ X, Y, W, H float32 }

// Between is the area that two corners span.
func Between(x1, y1, x2, y2 float32) Rect {
	return Rect{min(x1, x2), min(y1, y2), max(x1-x2, x2-x1), max(y1-y2, y2-y1)}
}

// Empty reports whether r has no area.
func (r Rect) Empty() bool { return r.W <= 0 || r.H <= 0 }

// Has reports whether a point is in r.
func (r Rect) Has(x, y float32) bool { return x >= r.X && x < r.X+r.W && y >= r.Y && y < r.Y+r.H }

// Touches reports whether two areas overlap or meet.
func (r Rect) Touches(o Rect) bool {
	return r.X <= o.X+o.W && o.X <= r.X+r.W && r.Y <= o.Y+o.H && o.Y <= r.Y+r.H
}

// Centre is the middle of r.
func (r Rect) Centre() (x, y float32) { return r.X + r.W/2, r.Y + r.H/2 }

// Nearest is the point of r that is closest to another.
func (r Rect) Nearest(x, y float32) (float32, float32) {
	return min(max(x, r.X), r.X+r.W), min(max(y, r.Y), r.Y+r.H)
}

// Grown is r with a margin all round.
func (r Rect) Grown(by float32) Rect { return Rect{r.X - by, r.Y - by, r.W + 2*by, r.H + 2*by} }

// Moved is r somewhere else.
func (r Rect) Moved(dx, dy float32) Rect { return Rect{r.X + dx, r.Y + dy, r.W, r.H} }

// Centred is an area of another size with the same middle.
func (r Rect) Centred(w, h float32) Rect { return Rect{r.X + (r.W-w)/2, r.Y + (r.H-h)/2, w, h} }

// Union is the least area that holds both.
func (r Rect) Union(o Rect) Rect {
	return Between(min(r.X, o.X), min(r.Y, o.Y), max(r.X+r.W, o.X+o.W), max(r.Y+r.H, o.Y+o.H))
}
