package kinds

import (
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"deskglyph/internal/live"
)

func TestClockCallsOnlyOnChangeAndOnlyWhileWatched(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		h := NewHub(nil)
		defer h.Close()
		s := live.Spec{Kind: "clock"}
		var first, second atomic.Int32
		stopFirst, stopSecond := h.Watch(s, func() { first.Add(1) }), h.Watch(s, func() { h.Read(s); second.Add(1) })
		time.Sleep(150 * time.Second)
		h.Refresh()
		stopFirst()
		stopFirst()
		time.Sleep(time.Minute)
		if got, want := h.Read(s).Text, time.Now().In(localZone()).Format("15:04"); got != want {
			t.Errorf("reads %s at %s", got, want)
		}
		stopSecond()
		time.Sleep(time.Hour)
		if first.Load() != 2 || second.Load() != 3 {
			t.Errorf("calls: %d and %d, want 2 and 3", first.Load(), second.Load())
		}
	})
}

func TestClockWakesEachSecondOnlyIfItShowsSeconds(t *testing.T) {
	india := time.FixedZone("IST", 5*3600+1800)
	now := time.Date(2026, 3, 7, 9, 5, 7, 5e8, india)
	for format, want := range map[string]string{
		"15:04:05": "07 09:05:08", "%H:%M": "07 09:06:00", "Mon 2 Jan": "07 09:06:00",
	} {
		if got := nextLook(now, func(t time.Time) string { return formatTime(t, format) }).Format("02 15:04:05"); got != want {
			t.Errorf("%q wakes at %s; want %s", format, got, want)
		}
	}
	for format, want := range map[string]string{
		"%a %-d %b, %I:%M %p": "Sat 7 Mar, 09:05 AM", "Room 1 %T 100%% %q%": "Room 1 09:05:07 100% %q", "KW %V %ä": "KW 10 %ä",
	} {
		if got := formatTime(now, format); got != want {
			t.Errorf("%q reads %q; want %q", format, got, want)
		}
	}
}
