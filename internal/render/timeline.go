package render

import (
	"sort"
	"time"
)

// Timeline holds the time at which each frame of an animation ends.
type Timeline []time.Duration

// TimelineOf adds up the delays of the frames.
func TimelineOf(delays []time.Duration) Timeline {
	var t Timeline
	var end time.Duration
	for _, delay := range delays {
		end += max(delay, time.Millisecond)
		t = append(t, end)
	}
	return t
}

// At returns the frame that shows after elapsed, looping, and how long it has left; 0 is for ever.
func (t Timeline) At(elapsed time.Duration) (frame int, left time.Duration) {
	if len(t) < 2 {
		return 0, 0
	}
	elapsed = max(elapsed, 0) % t[len(t)-1]
	frame = sort.Search(len(t), func(i int) bool { return t[i] > elapsed })
	return frame, t[frame] - elapsed
}
