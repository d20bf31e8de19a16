package paint

import "image"

const (
	// Pictures are compared in squares of this side, so that a small thing that moves is not lost in the average.
	squareSide = 8
	// unseenChange is in levels of 255. It is the finest step of a screen with 16-bit colour, such as the XL's.
	unseenChange = 4
)

// looksAlike reports whether no square of two pictures from Motion.Draw differs by more than
// unseenChange, as the root of the mean square.
func looksAlike(a, b *image.RGBA) bool {
	for y := 0; y < a.Rect.Max.Y; y += squareSide {
		for x := 0; x < a.Rect.Max.X; x += squareSide {
			square := image.Rect(x, y, x+squareSide, y+squareSide).Intersect(a.Rect)
			if squaredChange(a, b, square) > 3*square.Dx()*square.Dy()*unseenChange*unseenChange {
				return false
			}
		}
	}
	return true
}

func squaredChange(a, b *image.RGBA, area image.Rectangle) (sum int) {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for at := a.PixOffset(area.Min.X, y); at < a.PixOffset(area.Max.X, y); at++ {
			change := int(a.Pix[at]) - int(b.Pix[at])
			sum += change * change
		}
	}
	return sum
}
