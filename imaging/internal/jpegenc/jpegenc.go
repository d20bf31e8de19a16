// Package jpegenc writes baseline 4:4:4 JPEG for links that charge by the chunk.
package jpegenc

import (
	"bytes"
	"image"
	"math"
	"sync"
)

// Mean squared errors, each a little under its mark because decoders round differently.
const (
	goodError = 9.7  // 38 dB is 10.3
	fairError = 24.9 // 34 dB is 25.9
)

const (
	coarsestStep = 64
	// quickStep keeps even noise within fairError.
	quickStep = 9
	// bitsPerPixel is the size past which a picture counts as noise and settles for fairError.
	bitsPerPixel = 7
)

type encoder struct {
	img    *image.RGBA
	units  []unit
	blocks []block
	out    []byte
}

var encoders = sync.Pool{New: func() any { return new(encoder) }}

// Encode returns img, over black, in the fewest chunks of payload bytes that look good, at the best quality that fits them.
func Encode(img *image.RGBA, payload int) []byte {
	e := encoders.Get().(*encoder)
	defer e.release()
	e.analyse(img)
	if len(e.blocks) == 0 {
		return bytes.Clone(e.write(8))
	}
	payload = max(payload, 1)
	whole := func(size int) int { return (size + payload - 1) / payload * payload }

	limit := goodError
	step := e.coarsestWithin(limit)
	size := len(e.write(step))
	budget := whole(size)
	if most := whole(1024 + img.Rect.Dx()*img.Rect.Dy()*bitsPerPixel/8); budget > most {
		limit = fairError
		step = e.coarsestWithin(limit)
		size = len(e.write(step))
		budget = max(most, whole(size))
	}
	finer := e.finestFitting(budget, step, size)
	// On flat art the error does not fall steadily, and a finer step can be the worse one.
	if finer < step && e.squaredError(finer) > limit {
		finer = step
	}
	return bytes.Clone(e.write(finer))
}

// EncodeQuickly returns img, over black, at one fixed quality.
func EncodeQuickly(img *image.RGBA) []byte {
	e := encoders.Get().(*encoder)
	defer e.release()
	e.analyse(img)
	return bytes.Clone(e.write(quickStep))
}

func (e *encoder) release() {
	e.img = nil
	encoders.Put(e)
}

// coarsestWithin finds the largest step whose error is at most limit.
func (e *encoder) coarsestWithin(limit float64) int {
	good, bad := 1, coarsestStep+1
	for step := 16; bad-good > 1; {
		found := e.squaredError(step)
		if found <= limit {
			good = step
		} else {
			bad = step
		}
		step = between(good, bad, float64(step)*math.Pow(limit/(found+0.01), 0.6))
	}
	return good
}

// finestFitting finds the smallest step that takes at most budget bytes, given the size at a step that does.
func (e *encoder) finestFitting(budget, step, size int) int {
	for over, fits := 0, step; ; {
		if size <= budget {
			fits = step
		} else {
			over = step
		}
		if fits-over <= 1 {
			return fits
		}
		step = between(over, fits, float64(step)*math.Pow(float64(size)/float64(budget), 2.5))
		size = len(e.write(step))
	}
}

// between is the whole number nearest to guess that lies strictly between low and high.
func between(low, high int, guess float64) int {
	return min(max(int(guess+0.5), low+1), high-1)
}
