package jpegenc

import (
	"bytes"
	"math"
)

// errorFunc gives the picture's mean squared error at a step.
type errorFunc func(step int) float64

// draft is the smallest file that is good enough.
type draft struct {
	file       []byte
	step       int
	room       int // the bytes that it may grow to
	goodEnough func(step int) bool
}

// search returns the best file that takes no more chunks than an error of limit needs. Noise settles for less.
func (e *encoder) search(payload int, limit float64, coarsest int, errorAt errorFunc) []byte {
	found := e.fewestChunks(payload, limit, coarsest, errorAt)
	if most := wholeChunks(1024+e.img.Rect.Dx()*e.img.Rect.Dy()*bitsPerPixel/8, payload); found.room > most {
		found = e.fewestChunks(payload, fairError, coarsest, errorAt)
		found.room = max(found.room, most)
	}
	return e.fill(found)
}

// fewestChunks encodes at the largest step, up to coarsest, whose error is at most limit.
func (e *encoder) fewestChunks(payload int, limit float64, coarsest int, errorAt errorFunc) draft {
	good, bad := 1, coarsest+1
	for step := 16; bad-good > 1; {
		found := errorAt(step)
		if found <= limit {
			good = step
		} else {
			bad = step
		}
		step = between(good, bad, float64(step)*math.Pow(limit/(found+0.01), 0.6))
	}
	file := bytes.Clone(e.write(good))
	return draft{
		file:       file,
		step:       good,
		room:       wholeChunks(len(file), payload),
		goodEnough: func(step int) bool { return errorAt(step) <= limit },
	}
}

// fill returns the file at the smallest step that fits a draft's room.
func (e *encoder) fill(d draft) []byte {
	best := d.file
	over, fits := 0, d.step
	for step, size := d.step, len(d.file); fits-over > 1; {
		step = between(over, fits, float64(step)*math.Pow(float64(size)/float64(d.room), 2.5))
		file := e.write(step)
		size = len(file)
		if size <= d.room {
			fits = step
			best = bytes.Clone(file)
		} else {
			over = step
		}
	}
	// On flat art the error does not fall steadily, and a finer step can be the worse one.
	if fits < d.step && !d.goodEnough(fits) {
		return d.file
	}
	return best
}

// wholeChunks rounds a size up to a multiple of payload.
func wholeChunks(size, payload int) int {
	payload = max(payload, 1)
	return (size + payload - 1) / payload * payload
}

// between is the whole number nearest to guess that lies strictly between low and high.
func between(low, high int, guess float64) int {
	return min(max(int(guess+0.5), low+1), high-1)
}
