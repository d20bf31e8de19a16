package live

import (
	"context"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func TestClockCallsOnlyOnChangeAndOnlyWhileWatched(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		h := NewHub()
		defer h.Close()
		s := Spec{Source: "clock"}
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
		if first.Load() != 2 || second.Load() != 3 || len(h.feeds) != 0 {
			t.Errorf("calls: %d and %d, want 2 and 3; %d sources still run", first.Load(), second.Load(), len(h.feeds))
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

func TestHistoryIsBoundedAndNeverChangedInPlace(t *testing.T) {
	h, f := NewHub(), &feed{}
	h.store(context.Background(), f, Reading{Level: 2, HasLevel: true})
	early := f.reading.History
	for i := range 200 {
		h.store(context.Background(), f, Reading{Level: float64(i) / 200, HasLevel: true})
	}
	if got := f.reading.History; len(got) != 128 || got[0] != 72.0/200 || got[127] != 199.0/200 || !slices.Equal(early, []float64{1}) {
		t.Errorf("history %v; the first was changed to %v", got, early)
	}
}

func TestUnknownSourceSaysSo(t *testing.T) {
	h, s := NewHub(), Spec{Source: "weather"}
	h.Watch(s, func() {})()
	if r := h.Read(s); r.Text != Dash || r.Problem == "" {
		t.Errorf("got %+v", r)
	}
}

func TestPanicCostsOnlyItsSource(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		h := NewHub()
		defer h.Close()
		clock, broken := Spec{Source: "clock"}, Spec{Source: "cpu"}
		h.Watch(clock, func() { panic("a watcher") })
		h.feeds[broken] = &feed{source: Source{Title: "CPU", run: func(context.Context, Spec, func(Reading)) { panic("a source") }}}
		h.start(broken, h.feeds[broken])
		time.Sleep(150 * time.Second)
		if got := h.Read(broken); got.Text != Dash || !strings.Contains(got.Problem, "a source") {
			t.Errorf("the broken source reads %+v; want a dash and the cause", got)
		}
		if got, want := h.Read(clock).Text, time.Now().In(localZone()).Format("15:04"); got != want {
			t.Errorf("the clock reads %s; want %s", got, want)
		}
	})
}
