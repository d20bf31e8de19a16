package apex

import (
	"errors"
	"fmt"
	"time"

	"deskglyph/devices/hid"
	"deskglyph/imaging/mono"
)

// reportInterval keeps to 30 frames a second, the most that is known to work.
const reportInterval = time.Second/30 + 1

// Driver sends commands to one open keyboard. It is for one goroutine at a time.
type Driver struct {
	device hid.Device
	model  Model
	report []byte
	due    time.Time
}

// New returns a driver for the product whose OLED interface is open as device. It sends nothing.
func New(device hid.Device, productID uint16) (*Driver, error) {
	model, ok := Lookup(productID)
	if !ok {
		return nil, fmt.Errorf("product %04x is no known Apex keyboard: %w", productID, errors.ErrUnsupported)
	}
	return &Driver{device: device, model: model, report: make([]byte, 1+model.Length)}, nil
}

// Wait sleeps until the keyboard may be sent another report. Every command does so itself;
// calling it first lets the caller pick the newest frame afterwards.
func (d *Driver) Wait() { time.Sleep(time.Until(d.due)) }

// ShowFrame puts a picture on the OLED.
func (d *Driver) ShowFrame(frame *mono.Bitmap) error {
	if d.model.Pages {
		pages := frame.Pages()
		return d.send(d.model.Frame, pages[:])
	}
	return d.send(d.model.Frame, frame[:])
}

// ShowScreen shows a built-in screen, or fails with errors.ErrUnsupported.
func (d *Driver) ShowScreen(screen Screen) error {
	command, ok := d.model.Screens[screen]
	if !ok {
		return fmt.Errorf("the %s has no %s screen: %w", d.model.Name, screen, errors.ErrUnsupported)
	}
	return d.send(command, nil)
}

// GiveBack returns the OLED to the firmware, or blanks it where no command for that is known.
func (d *Driver) GiveBack() error {
	if _, ok := d.model.Screens[Profile]; ok {
		return d.ShowScreen(Profile)
	}
	return d.ShowFrame(new(mono.Bitmap))
}

func (d *Driver) send(command string, pixels []byte) error {
	d.Wait()
	d.due = time.Now().Add(reportInterval)
	clear(d.report)
	copy(d.report[1+copy(d.report[1:], command):], pixels)
	return d.device.SendFeature(d.report)
}
