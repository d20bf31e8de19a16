package virtual

import (
	"errors"
	"io/fs"
	"slices"
	"time"

	"deskglyph/devices/hid"
)

const (
	inputQueue = 256             // reports kept for a slow reader
	usbTimeout = 5 * time.Second // after which Linux gives up on a transfer
)

var (
	errGone     = errors.New("no such device")
	errTransfer = errors.New("the transfer failed")
)

// handle is one opening of a device.
type handle struct {
	device *Device
	input  chan []byte
	ended  chan struct{} // closed by Close or an unplug
}

func (d *Device) open() (hid.Device, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.stats.Opens++
	if d.denied {
		return nil, &fs.PathError{Op: "open", Path: d.info.Path, Err: fs.ErrPermission}
	}
	h := &handle{device: d, input: make(chan []byte, inputQueue), ended: make(chan struct{})}
	d.handles = append(d.handles, h)
	return h, nil
}

func (h *handle) hasEnded() bool {
	select {
	case <-h.ended:
		return true
	default:
		return false
	}
}

// end needs the device's lock.
func (h *handle) end() {
	if !h.hasEnded() {
		close(h.ended)
	}
}

func (h *handle) Close() error {
	d := h.device
	d.set(func() {
		h.end()
		d.handles = slices.DeleteFunc(d.handles, func(other *handle) bool { return other == h })
	})
	return nil
}

func (h *handle) Read(report []byte) (int, error) {
	select {
	case next := <-h.input:
		return copy(report, next), nil
	case <-h.ended:
	}
	select { // like hidraw, hand over what came before the end
	case next := <-h.input:
		return copy(report, next), nil
	default:
		return 0, errGone
	}
}

func (h *handle) Write(report []byte) error {
	return h.transfer(len(report), func() error { return h.device.output(report) })
}

func (h *handle) SendFeature(report []byte) error {
	return h.transfer(len(report), func() error { return h.device.setFeature(report) })
}

func (h *handle) GetFeature(report []byte) (int, error) {
	err := h.transfer(0, func() error { return h.device.getFeature(report) })
	if err != nil {
		return 0, err
	}
	return len(report), nil
}

// transfer hands a report of the given size to the firmware, unless a fault gets in the way.
func (h *handle) transfer(size int, firmware func() error) error {
	d := h.device
	if locked(d, &d.hung) && !h.hasEnded() {
		time.Sleep(usbTimeout)
		return hid.ErrTimeout
	}
	time.Sleep(locked(d, &d.pace))
	d.mu.Lock()
	defer d.mu.Unlock()
	if h.hasEnded() {
		return errGone
	}
	if d.failIn > 0 {
		d.failIn--
		if d.failIn == 0 {
			return errTransfer
		}
	}
	if size > 0 {
		d.stats.Reports++
		d.stats.Bytes += size
	}
	err := firmware()
	if err != nil && len(d.stats.Faults) < maxFaults {
		d.stats.Faults = append(d.stats.Faults, err.Error())
	}
	return err
}
