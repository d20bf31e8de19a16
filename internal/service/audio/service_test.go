package audio

import (
	"context"
	"fmt"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"deskglyph/internal/service/audio/audiotest"
	"deskglyph/internal/service/audio/mixer"
)

func withService(t *testing.T, test func(t *testing.T, s *Service, system *audiotest.System)) {
	synctest.Test(t, func(t *testing.T) {
		system := audiotest.New()
		s := New(system.Open)
		defer s.Close()
		test(t, s, system)
	})
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v; want %v", what, got, want)
	}
}

// watch returns a function that tells what a key for the target shows once all is quiet.
func watch(ctx context.Context, s *Service, target string) func() string {
	var shown atomic.Value
	go s.Watch(ctx, func(mix Mix) {
		status, err := mix.Status(target)
		if err != nil {
			shown.Store(err.Error())
			return
		}
		shown.Store(fmt.Sprintf("%s %d%% muted=%t", status.Name, status.Percent, status.Muted))
	})
	return func() string {
		synctest.Wait()
		return shown.Load().(string)
	}
}

func TestKeysShareOneConnectionAndLeaveNone(t *testing.T) {
	withService(t, func(t *testing.T, s *Service, system *audiotest.System) {
		ctx, stop := context.WithCancel(t.Context())
		expect(t, "the output", watch(ctx, s, Output)(), "Speakers 50% muted=false")
		expect(t, "the browser", watch(ctx, s, "firefox-esr")(), "Firefox 80% muted=false")
		must(t, s.ToggleMuted(ctx, Input))
		expect(t, "connections on show", system.Connections(), 1)
		stop()
		must(t, s.ToggleMuted(t.Context(), Input))
		synctest.Wait()
		expect(t, "connections afterwards", system.Connections(), 0)
	})
}

func TestMuteShowsOnlyWhatIsTrue(t *testing.T) {
	withService(t, func(t *testing.T, s *Service, system *audiotest.System) {
		shown := watch(t.Context(), s, Input)
		system.SetRefusing(true)
		expect(t, "a refused mute", fmt.Sprint(s.ToggleMuted(t.Context(), Input)), "the sound server refused")
		expect(t, "after the refusal", shown(), "Desk microphone 100% muted=false")
		system.SetRefusing(false)
		must(t, s.ToggleMuted(t.Context(), Input))
		expect(t, "after a mute", shown(), "Desk microphone 100% muted=true")
		system.SetDown(true)
		expect(t, "with no server", shown(), audiotest.ErrDown.Error())
		system.SetDown(false)
		time.Sleep(retryEvery)
		expect(t, "with the server back", shown(), "Desk microphone 100% muted=true")
		system.Put(mixer.Control{Class: mixer.Input, ID: "usb", Name: "USB", Level: 1, Default: true})
		expect(t, "with a new default", shown(), "USB 100% muted=false")
	})
}

func TestApplicationIsAllItsStreams(t *testing.T) {
	withService(t, func(t *testing.T, s *Service, system *audiotest.System) {
		streams := func() string {
			a, b := system.Get("1"), system.Get("2")
			return fmt.Sprint(a.Level, a.Muted, b.Level, b.Muted)
		}
		must(t, s.ToggleMuted(t.Context(), "FIREFOX"))
		expect(t, "after muting a half-muted application", streams(), "0.8 true 0.4 true")
		must(t, s.StepVolume(t.Context(), "Firefox", -10))
		must(t, s.ToggleMuted(t.Context(), "Firefox"))
		expect(t, "after a step and unmuting", streams(), "0.7 false 0.3 false")
	})
}

func TestStepsStayWithinRange(t *testing.T) {
	for _, c := range []struct{ from, by, want int }{{98, 5, 100}, {3, -5, 0}, {140, 5, 140}, {140, -5, 135}} {
		withService(t, func(t *testing.T, s *Service, system *audiotest.System) {
			system.Put(mixer.Control{ID: "speakers", Level: float64(c.from) / 100, Default: true})
			must(t, s.StepVolume(t.Context(), Output, c.by))
			expect(t, fmt.Sprintf("%d%+d", c.from, c.by), percent(system.Get("speakers").Level), c.want)
		})
	}
}

func TestSpinLosesNoStepOnASlowServer(t *testing.T) {
	withService(t, func(t *testing.T, s *Service, system *audiotest.System) {
		system.Lag = 45 * time.Millisecond
		for _, by := range []int{2, -1} {
			for range 20 {
				must(t, s.StepVolume(t.Context(), Output, by))
				time.Sleep(10 * time.Millisecond)
			}
		}
		time.Sleep(time.Second)
		expect(t, "after the spin", percent(system.Get("speakers").Level), 70)
	})
}

func TestNameOfTwoDevicesIsNeverGuessed(t *testing.T) {
	withService(t, func(t *testing.T, s *Service, system *audiotest.System) {
		expect(t, "muting by the name", fmt.Sprint(s.ToggleMuted(t.Context(), "Headset")), "several devices are called Headset; pick one from the list")
		mix, err := s.Read(t.Context())
		must(t, err)
		expect(t, "the microphones", fmt.Sprint(mix.List(mixer.Input)), "[{Desk microphone Desk microphone} {headset.in Headset}]")
		expect(t, "the applications", fmt.Sprint(mix.List(mixer.Stream)), "[{Firefox Firefox}]")
		must(t, s.ToggleMuted(t.Context(), "headset.in"))
		expect(t, "the microphone is muted", system.Get("headset.in").Muted, true)
	})
}

func TestSwitchDefault(t *testing.T) {
	for _, c := range []struct {
		names     []string
		want, err string
	}{
		{nil, "headset.out", "<nil>"},
		{[]string{"Speakers"}, "speakers", "<nil>"},
		{[]string{"Speakers", "Headset"}, "headset.out", "<nil>"},
		{[]string{"TV", "Headset"}, "headset.out", "<nil>"},
		{[]string{"Speakers", "TV"}, "speakers", "TV is not plugged in"},
	} {
		withService(t, func(t *testing.T, s *Service, system *audiotest.System) {
			err := s.SwitchDefault(t.Context(), mixer.Output, c.names...)
			expect(t, fmt.Sprint(c.names, " gives"), fmt.Sprint(err), c.err)
			expect(t, fmt.Sprint(c.names, " chooses ", c.want), system.Get(c.want).Default, true)
		})
	}
}
