// Package resample scales pictures a row at a time, weighing colour by alpha so that edges have no fringe.
package resample

import (
	"image"
	"image/draw"
)

// largestBox keeps the sum of a box of pixels within 32 bits.
const largestBox = 180

// Into scales the whole of src onto the whole of dst.
func Into(dst *image.NRGBA, src image.Image, f Filter) {
	from, to := src.Bounds().Size(), dst.Rect.Size()
	if src.Bounds().Empty() || dst.Rect.Empty() {
		return
	}
	rows := newRowReader(src)
	if from == to {
		for y := range to.Y {
			copy(dst.Pix[y*dst.Stride:], rows.row(y))
		}
		return
	}
	// A large source is first averaged down to about three times the result, which looks the same and is far quicker.
	box := image.Pt(min(max(from.X/to.X/3, 1), largestBox), min(max(from.Y/to.Y/3, 1), largestBox))
	across, _ := f.spans(to.X, float64(from.X)/float64(box.X))
	down, depth := f.spans(to.Y, float64(from.Y)/float64(box.Y))
	line, sums := make([]pixel, (from.X+box.X-1)/box.X), make([]pixel, to.X)
	recent := make([]pixel, depth*to.X) // a ring of the rows already scaled across
	slot := func(y int) []pixel { return recent[y%depth*to.X:][:to.X] }
	next := 0
	for y, s := range down {
		for next = max(next, s.first); next < s.first+len(s.weights); next++ {
			rows.read(line, next, box)
			scaleAcross(slot(next), line, across)
		}
		clear(sums)
		for i, weight := range s.weights {
			accumulate(sums, slot(s.first+i), weight)
		}
		store(dst.Pix[y*dst.Stride:], sums)
	}
}

// Crop returns the part of src within r, without copying where its type allows.
func Crop(src image.Image, r image.Rectangle) image.Image {
	if s, ok := src.(interface {
		SubImage(image.Rectangle) image.Image
	}); ok {
		return s.SubImage(r)
	}
	part := image.NewNRGBA(r)
	draw.Draw(part, r, src, r.Min, draw.Src)
	return part
}

func scaleAcross(dst, line []pixel, spans []span) {
	sameUntil := 0 // line[first:sameUntil] is one colour, as most of an icon is
	for x, s := range spans {
		first := line[s.first]
		for sameUntil = max(sameUntil, s.first); sameUntil < len(line) && line[sameUntil] == first; {
			sameUntil++
		}
		if s.first+len(s.weights) <= sameUntil {
			dst[x] = first
			continue
		}
		var sum pixel
		for i, p := range line[s.first:][:len(s.weights)] {
			sum.rg += p.rg * s.weights[i]
			sum.ba += p.ba * s.weights[i]
		}
		dst[x] = pixel{sum.rg.rescale(), sum.ba.rescale()}
	}
}

func accumulate(sums, row []pixel, weight pair) {
	for x, p := range row[:len(sums)] {
		sums[x].rg += p.rg * weight
		sums[x].ba += p.ba * weight
	}
}

func (p pair) rescale() pair {
	low, high := p.unpack()
	return pack(low>>weightBits, high>>weightBits)
}

// store divides colour by alpha before clipping either, so that ringing cannot tint an edge.
func store(dst []uint8, sums []pixel) {
	const level = 255 << weightBits
	for x, sum := range sums {
		to := dst[x*4 : x*4+4]
		blue, alpha := sum.ba.unpack()
		if alpha < level/2 {
			clear(to)
			continue
		}
		red, green := sum.rg.unpack()
		scale := 255 / float32(alpha)
		to[0], to[1], to[2] = clip(float32(red)*scale), clip(float32(green)*scale), clip(float32(blue)*scale)
		to[3] = clip(float32(alpha) * (1.0 / level))
	}
}

func clip(v float32) uint8 { return uint8(min(max(int32(v+0.5), 0), 255)) }
