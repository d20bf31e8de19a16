package kit

import (
	"fmt"
	"slices"
	"time"
)

// Durations makes the options of a choice of times, in order. The current one is always among them.
func Durations(current time.Duration, usual ...time.Duration) []Option[time.Duration] {
	times := append(slices.Clone(usual), current)
	slices.Sort(times)
	var options []Option[time.Duration]
	for _, d := range slices.Compact(times) {
		options = append(options, Option[time.Duration]{Value: d, Text: spell(d)})
	}
	return options
}

// SleepTimes are the options for a sleep timer, in the window and in the tray.
func SleepTimes(current time.Duration) []Option[time.Duration] {
	return Durations(current, 0, time.Minute, 5*time.Minute, 10*time.Minute, 15*time.Minute, 30*time.Minute, time.Hour, 2*time.Hour)
}

func spell(d time.Duration) string {
	switch {
	case d == 0:
		return "Never"
	case d%time.Hour == 0:
		return Count(int(d/time.Hour), "hour")
	case d%time.Minute == 0:
		return Count(int(d/time.Minute), "minute")
	case d%time.Second == 0:
		return Count(int(d/time.Second), "second")
	}
	return d.String()
}

// Clip shortens a text to at most so many letters, the last an ellipsis.
func Clip(text string, most int) string {
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most-1]) + "…"
	}
	return text
}

// Count gives "1 page" or "3 pages".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
