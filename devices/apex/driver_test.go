package apex

import (
	"bytes"
	"errors"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"deskglyph/devices/hid"
	"deskglyph/imaging/mono"
)

// recorder keeps feature reports. Any other call panics, as the driver must make none.
type recorder struct {
	hid.Device
	reports [][]byte
}

func (r *recorder) SendFeature(report []byte) error {
	r.reports = append(r.reports, slices.Clone(report))
	return nil
}

// sent returns the reports that use makes a product's driver send.
func sent(t *testing.T, product uint16, use func(*Driver) error) [][]byte {
	t.Helper()
	device := &recorder{}
	driver, err := New(device, product)
	if err := errors.Join(err, use(driver)); err != nil {
		t.Fatalf("%04x: %v", product, err)
	}
	return device.reports
}

func padded(start string, length int) []byte {
	return append([]byte("\x00"+start), make([]byte, length-len(start))...)
}

func TestEveryProduct(t *testing.T) {
	var frame mono.Bitmap
	frame.SetLit(1, 2, true)
	frame.SetLit(127, 39, true)
	var pages, rows [640]byte
	pages[1], pages[639] = 0x04, 0x80
	rows[32], rows[639] = 0x40, 0x01
	cases := []struct {
		products        []uint16
		iface, length   int
		command         string
		pixels          [640]byte
		giveBackCommand string
	}{
		{[]uint16{0x1642, 0x1628}, 1, 644, "\x1f\x81", pages, "\x1f\x82"},
		{[]uint16{0x1644}, 3, 641, "\x4a", pages, "\x4b"},
		{[]uint16{0x1646}, 3, 641, "\x0a", pages, "\x0b"},
		{[]uint16{0x1640}, 1, 642, "\x61", pages, "\x61"},
		{[]uint16{0x1610, 0x1612, 0x1614, 0x1618, 0x161C}, 1, 642, "\x61", rows, "\x61"},
	}
	for _, c := range cases {
		for _, product := range c.products {
			got := sent(t, product, func(d *Driver) error { return errors.Join(d.ShowFrame(&frame), d.GiveBack()) })
			want := [][]byte{padded(c.command+string(c.pixels[:]), c.length), padded(c.giveBackCommand, c.length)}
			if model, _ := Lookup(product); model.Interface != c.iface || !slices.EqualFunc(got, want, bytes.Equal) {
				t.Errorf("%04x was sent % x on interface %d", product, got, model.Interface)
			}
		}
	}
}

func TestCapturedFrame(t *testing.T) {
	var frame mono.Bitmap
	for x, height := range []int{8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 6, 3, 2, 2, 1, 1} {
		for y := range height {
			frame.SetLit(x, y, true)
		}
	}
	got := sent(t, 0x1642, func(d *Driver) error { return d.ShowFrame(&frame) })[0]
	if want := padded("\x1f\x81\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x3f\x07\x03\x03\x01\x01\x00", 644); !bytes.Equal(got, want) {
		t.Errorf("the frame begins % x", got[:21])
	}
}

func TestBuiltInScreens(t *testing.T) {
	for screen, want := range map[Screen]string{Logo: "\x1f\x80", Profile: "\x1f\x82", Actuation: "\x1e\x81"} {
		if got := sent(t, 0x1642, func(d *Driver) error { return d.ShowScreen(screen) })[0]; !bytes.Equal(got, padded(want, 644)) {
			t.Errorf("%s begins % x", screen, got[:4])
		}
	}
}

func TestNoOtherCommandCanBeSent(t *testing.T) {
	for _, product := range []uint16{0x1630, 0x1632, 0} {
		if _, err := New(&recorder{}, product); !errors.Is(err, errors.ErrUnsupported) {
			t.Errorf("%04x got a driver", product)
		}
	}
	model, _ := Lookup(0x1644)
	model.Screens[Logo] = "\x4c" // a caller's copy is not the driver's
	reports := sent(t, 0x1644, func(d *Driver) error {
		for _, screen := range []Screen{Logo, Actuation, "", "\x81\x00"} {
			if err := d.ShowScreen(screen); !errors.Is(err, errors.ErrUnsupported) {
				t.Errorf("screen %q gave %v", screen, err)
			}
		}
		return nil
	})
	if len(reports) > 0 {
		t.Errorf("sent % x", reports[0][:4])
	}
}

func TestThirtyFramesASecond(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		start := time.Now()
		sent(t, 0x1642, func(d *Driver) (err error) {
			for range 31 {
				err = errors.Join(err, d.ShowFrame(new(mono.Bitmap)))
			}
			return err
		})
		if elapsed := time.Since(start); elapsed < time.Second || elapsed > time.Second+time.Millisecond {
			t.Errorf("30 intervals took %v", elapsed)
		}
	})
}
