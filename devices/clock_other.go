//go:build !linux

package devices

import "time"

// watchClock calls jumped after each suspend or jump of the clock, until stop is closed.
func watchClock(stop <-chan struct{}, jumped func()) { pollClock(stop, time.Now, jumped) }
