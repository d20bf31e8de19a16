package devices

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"deskglyph/devices/hid"
	"deskglyph/devices/virtual"
)

func TestAnyFailedTransferIsMended(t *testing.T) {
	for nth := 1; nth <= 16; nth++ { // brightness, keys, the window, getters and the timer
		onBench(t, Options{}, func(b *bench) {
			d, hardware := b.plug("mini")
			if nth%2 == 0 {
				d, hardware = b.plug("neo")
			}
			b.bus.Fail(hardware, nth*nth/4+1)
			s := testState(d.Info().Model)
			s.SleepAfter = time.Minute
			d.Show(s)
			pass(200 * time.Millisecond)
			b.wantLit(hardware, d.Info().Model)
			b.wantStatus(d, Connected)
			if hardware.SleepTimer() != time.Minute || hardware.Stats().Open != 1 {
				b.Errorf("failure %d left the timer at %v and %d handles", nth, hardware.SleepTimer(), hardware.Stats().Open)
			}
		})
	}
}

// flakyBus lets a test decide the fate of each feature report and getter.
type flakyBus struct {
	*virtual.Bus
	feature func(report []byte) error
}

type flakyDevice struct {
	hid.Device
	*flakyBus
}

func (b *flakyBus) Open(info hid.Info) (hid.Device, error) {
	device, err := b.Bus.Open(info)
	return flakyDevice{device, b}, err
}

func (d flakyDevice) SendFeature(report []byte) error {
	if err := d.feature(report); err != nil {
		return err
	}
	return d.Device.SendFeature(report)
}

func (d flakyDevice) GetFeature(report []byte) (int, error) {
	if err := d.feature(report); err != nil {
		return 0, err
	}
	return d.Device.GetFeature(report)
}

// flaky replaces the bench's manager with one whose bus fails as told.
func (b *bench) flaky(feature func(report []byte) error) {
	b.Close()
	b.Manager = NewManager(Options{Bus: &flakyBus{b.bus, feature}})
	b.Cleanup(b.Close)
}

var errStall = errors.New("stall")

func TestBackOff(t *testing.T) {
	onBench(t, Options{}, func(b *bench) {
		var mended atomic.Bool
		b.flaky(func([]byte) error {
			if mended.Load() {
				return nil
			}
			return errStall
		})
		d, hardware := b.plug("xl")
		other := b.build("pedal", "")
		d.Show(testState(d.Info().Model))
		for range 600 { // neither animation nor other devices may hurry it
			d.Show(testState(Model{}))
			b.bus.Plug(other)
			pass(100 * time.Millisecond)
		}
		b.wantStatus(d, Failing)
		if n := hardware.Stats().Opens; n < 10 || n > 20 {
			b.Errorf("opened %d times in a minute", n)
		}
		if err := d.Flush(b.Context()); !errors.Is(err, ErrUnavailable) {
			b.Errorf("Flush gave %v", err)
		}
		d.Show(testState(d.Info().Model))
		mended.Store(true)
		pass(maxBackOff)
		b.wantStatus(d, Connected)
		b.wantLit(hardware, d.Info().Model)
	})
}

func TestADeckWorksWithoutGettersOrTimer(t *testing.T) {
	for name, fails := range map[string]func(report []byte) error{
		"getters stall":    func(r []byte) error { return map[bool]error{true: errStall}[r[0] != 0x03] },
		"getters time out": func(r []byte) error { return map[bool]error{true: hid.ErrTimeout}[r[0] == 0x0A] },
		"the timer stalls": func(r []byte) error { return map[bool]error{true: errStall}[r[1] == 0x0D] },
	} {
		onBench(t, Options{}, func(b *bench) {
			b.flaky(fails)
			d, hardware := b.plug("xl")
			s := testState(d.Info().Model)
			s.SleepAfter = time.Minute
			d.Show(s)
			pass(time.Hour)
			b.bus.Fail(hardware, 1)
			b.Resend()
			pass(time.Hour)
			b.wantStatus(d, Connected)
			b.wantLit(hardware, d.Info().Model)
			if stats := hardware.Stats(); stats.Opens > 4 || stats.TimerWrites > 1 {
				b.Errorf("%s: %+v", name, stats)
			}
		})
	}
}

func TestResendAfterASilentLoss(t *testing.T) {
	onBench(t, Options{}, func(b *bench) {
		d, deck := b.lit("xl")
		_, keyboard := b.lit("apex-gen3")
		b.bus.Forget(deck)
		b.bus.Forget(keyboard)
		b.Resend()
		pass(time.Second)
		b.wantLit(deck, d.Info().Model)
		if keyboard.Showing() != "pictures" {
			b.Error("the keyboard was not repainted")
		}
	})
}

func TestClockJumps(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var skew, jumps atomic.Int64
		now := func() time.Time { return time.Now().Add(time.Duration(skew.Load())) }
		go pollClock(t.Context().Done(), now, func() { jumps.Add(1) })
		synctest.Wait()
		for _, step := range []struct {
			by    time.Duration
			jumps int64
		}{{0, 0}, {time.Second, 0}, {time.Hour, 1}, {-time.Minute, 2}} {
			skew.Add(int64(step.by))
			pass(time.Minute)
			if jumps.Load() != step.jumps {
				t.Errorf("after a step of %v there are %d jumps, want %d", step.by, jumps.Load(), step.jumps)
			}
		}
	})
}

func TestAHungDeviceDelaysNothingElse(t *testing.T) {
	onBench(t, Options{}, func(b *bench) {
		hung, hungHardware := b.lit("xl")
		other, otherHardware := b.lit("plus")
		b.bus.Hang(hungHardware, true)
		start := time.Now()
		hung.Show(State{})
		synctest.Wait()
		hungHardware.KeyDown(1)
		b.wantEvents(Event{Kind: KeyDown, Index: 1})
		hung.Show(State{Brightness: 1})
		b.show(other, State{Brightness: 5})
		if time.Since(start) > 0 || otherHardware.Brightness() != 5 {
			b.Error("the other deck had to wait")
		}
		ctx, cancel := context.WithTimeout(b.Context(), 10*time.Millisecond)
		defer cancel()
		if err := hung.Flush(ctx); !errors.Is(err, context.DeadlineExceeded) {
			b.Errorf("Flush gave %v", err)
		}
		b.Close()
		if took := time.Since(start); took > time.Second || otherHardware.Showing() != "logo" {
			b.Errorf("closing took %v and left the other deck showing %s", took, otherHardware.Showing())
		}
		b.wantEvents(Event{Kind: KeyUp, Index: 1, Interrupted: true})
	})
}

func TestAHangIsReportedAndOutlived(t *testing.T) {
	onBench(t, Options{}, func(b *bench) {
		d, hardware := b.plug("mk2")
		b.bus.Hang(hardware, true)
		d.Show(testState(d.Info().Model))
		pass(6 * time.Second)
		b.wantStatus(d, Failing)
		b.bus.Hang(hardware, false)
		pass(6 * time.Second)
		b.wantStatus(d, Connected)
		b.wantLit(hardware, d.Info().Model)
	})
}

func TestPermission(t *testing.T) {
	onBench(t, Options{}, func(b *bench) {
		hardware := b.build("xl", "CL01")
		b.bus.Deny(hardware, true)
		d := b.connect(hardware)
		b.wantStatus(d, Connecting) // udev may be about to grant it
		d.Show(testState(d.Info().Model))
		pass(time.Hour)
		b.wantStatus(d, NeedsPermission)
		if err := d.Flush(b.Context()); !errors.Is(err, ErrUnavailable) || d.Info().ID != "CL01" || hardware.Stats().Opens > 3 {
			b.Errorf("Flush gave %v for %s, after %d attempts to open it", err, d.Info().ID, hardware.Stats().Opens)
		}
		b.bus.Deny(hardware, false)
		synctest.Wait()
		b.wantStatus(d, Connected)
		b.wantLit(hardware, d.Info().Model)
	})
}

func TestReleaseSwitch(t *testing.T) {
	onBench(t, Options{Released: func(id string) bool { return id == "xl" }}, func(b *bench) {
		d, hardware := b.plug("xl")
		d.Show(testState(d.Info().Model))
		pass(time.Second)
		b.wantStatus(d, Released)
		if hardware.Stats().Opens > 0 {
			b.Error("a released deck was opened")
		}
		d.SetReleased(false)
		b.check(d.Flush(b.Context()))
		b.wantLit(hardware, d.Info().Model)

		hardware.KeyDown(2)
		b.wantEvents(Event{Kind: KeyDown, Index: 2})
		d.SetReleased(true)
		b.wantEvents(Event{Kind: KeyUp, Index: 2, Interrupted: true})
		b.wantStatus(d, Released)
		if hardware.Stats().Open > 0 || hardware.Showing() != "logo" {
			b.Errorf("the deck shows %s, with %d handles open", hardware.Showing(), hardware.Stats().Open)
		}
	})
}
