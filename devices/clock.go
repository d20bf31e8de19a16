package devices

import "time"

const (
	clockCheckInterval = 10 * time.Second
	clockTolerance     = 3 * time.Second
)

// pollClock calls jumped when the wall clock has not moved by the time that was slept,
// as after a suspend. It is for systems that cannot announce that.
func pollClock(stop <-chan struct{}, now func() time.Time, jumped func()) {
	for {
		before := now().Round(0) // without the monotonic reading
		select {
		case <-stop:
			return
		case <-time.After(clockCheckInterval):
		}
		if (now().Round(0).Sub(before) - clockCheckInterval).Abs() > clockTolerance {
			jumped()
		}
	}
}
