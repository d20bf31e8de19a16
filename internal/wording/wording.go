// Package wording spells counts and times alike for the window, the tray and the command line.
package wording

import (
	"fmt"
	"slices"
	"time"
)

// Count gives "1 page" or "3 pages".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// Duration gives "5 minutes", or "Never" for 0.
func Duration(d time.Duration) string {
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

// SleepTimes are the choices for a sleep timer, in order. The current one is always among them.
func SleepTimes(current time.Duration) []time.Duration {
	times := []time.Duration{current, 0, time.Minute, 5 * time.Minute, 10 * time.Minute, 15 * time.Minute, 30 * time.Minute, time.Hour, 2 * time.Hour}
	slices.Sort(times)
	return slices.Compact(times)
}

// MenuRunes is how much of a user's name for something a menu shows.
const MenuRunes = 60

// Clip shortens a text to at most so many letters, the last an ellipsis.
func Clip(text string, most int) string {
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most-1]) + "…"
	}
	return text
}
