package kit

import (
	"slices"
	"time"

	"deskglyph/internal/wording"
)

// Durations makes the options of a choice of times, in order. The current one is always among them.
func Durations(current time.Duration, usual ...time.Duration) []Option[time.Duration] {
	times := append(slices.Clone(usual), current)
	slices.Sort(times)
	var options []Option[time.Duration]
	for _, d := range slices.Compact(times) {
		options = append(options, Option[time.Duration]{Value: d, Text: wording.Duration(d)})
	}
	return options
}

// SleepTimes are the options for a sleep timer.
func SleepTimes(current time.Duration) []Option[time.Duration] {
	return Durations(current, wording.SleepTimes(current)...)
}
