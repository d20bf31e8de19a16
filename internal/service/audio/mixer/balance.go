//go:build !windows

package mixer

import (
	"math"
	"slices"
)

// balance holds a control's channels as they were when their proportions were last changed, so that it survives a visit to silence.
type balance []float64

// following returns the balance to keep now that the channels are at these levels.
func (b balance) following(levels []float64) balance {
	// The system rounds each channel, and taking that for a new balance would let it drift.
	alike := func(x, y float64) bool { return math.Abs(x-y) < 0.0001 }
	if len(b) > 0 && slices.EqualFunc(b.at(slices.Max(levels)), levels, alike) {
		return b
	}
	return levels
}

// at brings the loudest channel to the level, and the others in proportion.
func (b balance) at(level float64) []float64 {
	loudest := slices.Max(b)
	levels := make([]float64, len(b))
	for i, channel := range b {
		levels[i] = level
		if loudest > 0 {
			levels[i] *= channel / loudest
		}
	}
	return levels
}
