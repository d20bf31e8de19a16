package devices

import (
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"deskglyph/devices/hid"
	"deskglyph/devices/streamdeck"
	"deskglyph/devices/virtual"
)

// trap panics once, in the call that it is set for.
type trap struct{ call atomic.Value }

func (t *trap) spring(call string) {
	if t.call.CompareAndSwap(call, "") {
		panic("a bug in " + call)
	}
}

type trappedBus struct {
	*virtual.Bus
	*trap
}

func (b trappedBus) Open(info hid.Info) (hid.Device, error) {
	device, err := b.Bus.Open(info)
	return trappedDevice{device, b.trap}, err
}

type trappedDevice struct {
	hid.Device
	*trap
}

func (d trappedDevice) Write(report []byte) error {
	d.spring("write")
	return d.Device.Write(report)
}

func (d trappedDevice) Read(report []byte) (int, error) {
	n, err := d.Device.Read(report)
	d.spring("read")
	return n, err
}

func TestPanicIsAFailedConnection(t *testing.T) {
	for _, call := range []string{"write", "read", "event"} {
		synctest.Test(t, func(t *testing.T) {
			b := &bench{T: t, bus: new(virtual.Bus)}
			bug := new(trap)
			var presses atomic.Int32
			b.Manager = NewManager(Options{Bus: trappedBus{b.bus, bug}, OnEvent: func(_ string, e Event) {
				bug.spring("event")
				if e.Kind == KeyDown && e.Index == 1 {
					presses.Add(1)
				}
			}})
			defer b.Close()
			b.Settle(t.Context())
			d, hardware := b.lit("mk2")

			bug.call.Store(call)
			b.Resend()
			hardware.KeyDown(0)
			pass(time.Second)
			hardware.KeyDown(1)
			pass(time.Second)

			b.wantStatus(d, Connected)
			b.wantLit(hardware, d.Info().Model)
			if left, open := bug.call.Load(), hardware.Stats().Open; left != "" || open != 1 || presses.Load() != 1 {
				t.Errorf("%s: trap %q, %d handles and %d later presses; want it sprung, 1 and 1", call, left, open, presses.Load())
			}
		})
	}
}

func TestPanicInARequestIsItsAnswer(t *testing.T) {
	onBench(t, Options{}, func(b *bench) {
		d, hardware := b.lit("xl")
		if err := d.do(b.Context(), func(*streamdeck.Driver) error { panic("a bug") }); err == nil {
			b.Error("got no error, want one")
		}
		pass(time.Second)
		b.wantStatus(d, Connected)
		b.wantLit(hardware, d.Info().Model)
	})
}
