// Package jpegenc writes baseline 4:4:4 JPEG for links that charge by the chunk.
package jpegenc

import (
	"bytes"
	"image"
	"sync"
)

// Mean squared errors, each a little under its mark because decoders round differently.
const (
	goodError = 9.7  // 38 dB is 10.3
	filmError = 15.5 // 36 dB is 16.3
	fairError = 24.9 // 34 dB is 25.9
)

const (
	coarsestStep = 64
	// coarsestSmoothStep spares gradients, which a coarse step can break into squares with little error.
	coarsestSmoothStep = 24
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

	return e.search(payload, goodError, coarsestStep, e.squaredError)
}

// EncodeCompactly is Encode with a lower bar and a cheaper search, for the thousands of pictures in a film.
func EncodeCompactly(img *image.RGBA, payload int) []byte {
	e := encoders.Get().(*encoder)
	defer e.release()
	e.analyse(img)
	return e.search(payload, filmError, coarsestSmoothStep, e.unclippedError)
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
