package mono

import "image"

// Dither is a way to show greys with lit and dark pixels.
type Dither int

// The ways to dither.
const (
	Threshold      Dither = iota // none: hard edges, for logos and text
	FloydSteinberg               // keeps every tone
	Atkinson                     // crisper, with clean highlights and shadows
	Ordered                      // a regular pattern
)

// Conversion says how colour becomes lit and dark pixels.
type Conversion struct {
	Dither Dither
	// Brightness and Contrast run from -1 to 1. At zero the picture's own range
	// of tones is spread from dark to lit.
	Brightness, Contrast float64
	// Invert swaps light and dark. Transparent parts stay dark either way.
	Invert bool
}

// Convert turns frames already fitted to the screen into bitmaps. All frames
// share one tone curve, and a pixel changes only where the source does, so
// still parts of an animation do not shimmer.
func Convert(frames []*image.NRGBA, c Conversion) []Bitmap {
	curve := c.curve(measure(frames))
	bitmaps := make([]Bitmap, len(frames))
	var memory steady
	for i, frame := range frames {
		var grey greys
		for p := range grey {
			colour := pixel(frame, p%Width, p/Width)
			grey[p] = uint8(int(curve[tone(colour)]) * int(colour.A) / 255)
		}
		bitmaps[i] = dither(&grey, c.Dither, &memory)
		if i == 0 {
			memory = steady{started: true, first: grey, held: grey, firstOut: bitmaps[0]}
		}
		memory.lastOut = bitmaps[i]
	}
	return bitmaps
}

type greys [Width * Height]uint8

// steady remembers why each pixel of an animation looks as it does.
type steady struct {
	started           bool
	first, held       greys // the first frame, and each pixel's grey when it was last decided
	firstOut, lastOut Bitmap
}

// keep reports whether a pixel's look is already settled, and how. A pixel back
// at its first grey gets its first look, so that moving things leave no trail
// and the loop has no seam.
func (s *steady) keep(x, y int, grey uint8) (lit, settled bool) {
	const noise = 12 // of 255: what video compression and GIF palettes add
	near := func(other uint8) bool { return max(grey, other)-min(grey, other) <= noise }
	p := y*Width + x
	if !s.started {
		return false, false
	}
	if near(s.held[p]) {
		return s.lastOut.Lit(x, y), true
	}
	s.held[p] = grey
	return s.firstOut.Lit(x, y), near(s.first[p])
}

// spread is a neighbour's share, in sixteenths, of a pixel's error.
type spread struct{ dx, dy, share int }

func (d Dither) spreads() []spread {
	switch d {
	case FloydSteinberg:
		return []spread{{1, 0, 7}, {-1, 1, 3}, {0, 1, 5}, {1, 1, 1}}
	case Atkinson:
		return []spread{{1, 0, 2}, {2, 0, 2}, {-1, 1, 2}, {0, 1, 2}, {1, 1, 2}, {0, 2, 2}}
	}
	return nil
}

func dither(grey *greys, d Dither, memory *steady) (out Bitmap) {
	var owed [Height + 2][Width + 3]int // in sixteenths, with a margin for the spreads
	spreads := d.spreads()
	for y := range Height {
		for x := range Width {
			g := grey[y*Width+x]
			want := int(g) + owed[y][x+1]/16
			lit, settled := memory.keep(x, y, g)
			switch {
			case settled:
			case g == 0 || g == 255: // no specks on plain ground
				lit = g == 255
			case d == Ordered:
				lit = want > bayer(x, y)*4+1
			default:
				lit = want >= 128
			}
			out.SetLit(x, y, lit)
			if lit {
				want -= 255
			}
			// A settled pixel cannot pay what it owes, so its error needs a bound.
			want = min(max(want, -128), 128)
			for _, s := range spreads {
				owed[y+s.dy][x+1+s.dx] += want * s.share
			}
		}
	}
	return out
}
