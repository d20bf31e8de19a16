package hid

import (
	"fmt"
	"os"
	"sync"
	"sync/atomic"

	hidapi "github.com/karalabe/hid"
)

// System returns the computer's own devices.
func System() Bus { return ioKit{} }

// ioKit reaches IOKit through hidapi.
type ioKit struct{}

func (ioKit) Enumerate(vendors ...uint16) ([]Info, error) {
	var found []Info
	listed := map[string]bool{}
	for _, vendor := range vendors {
		entries, err := hidapi.Enumerate(vendor, 0)
		if err != nil {
			return nil, fmt.Errorf("list HID devices: %w", err)
		}
		for _, e := range entries {
			if listed[e.Path] { // an interface is listed once for each usage, the primary one first
				continue
			}
			listed[e.Path] = true
			found = append(found, Info{
				Path: e.Path, Instance: e.Path, VendorID: e.VendorID, ProductID: e.ProductID,
				Product: e.Product, Serial: e.Serial, Interface: e.Interface, UsagePage: e.UsagePage,
			})
		}
	}
	return found, nil
}

func (ioKit) Open(info Info) (Device, error) {
	shareDevices()
	device, err := hidapi.DeviceInfo{Path: info.Path}.Open()
	if err != nil {
		return nil, fmt.Errorf("open %s (another program may be holding it): %w", info.Product, err)
	}
	return &service{device: device}, nil
}

func (ioKit) Watch(changed func()) (stop func()) { return poll(changed) }

// service is an open device. hidapi frees it on Close even during a call, so Close waits for calls to end.
type service struct {
	device hidapi.Device
	inUse  sync.RWMutex
	closed atomic.Bool
}

func (s *service) call(transfer func([]byte) (int, error), report []byte) (int, error) {
	s.inUse.RLock()
	defer s.inUse.RUnlock()
	if s.closed.Load() {
		return 0, os.ErrClosed
	}
	return transfer(report)
}

func (s *service) Read(report []byte) (int, error) {
	const patience = 250 // milliseconds that Close may have to wait
	read := func(report []byte) (int, error) { return s.device.ReadTimeout(report, patience) }
	for {
		if n, err := s.call(read, report); n > 0 || err != nil {
			return n, err
		}
	}
}

func (s *service) Write(report []byte) error {
	_, err := s.call(s.device.Write, report)
	return err
}

func (s *service) SendFeature(report []byte) error {
	_, err := s.call(s.device.SendFeatureReport, report)
	return err
}

func (s *service) GetFeature(report []byte) (int, error) {
	return s.call(s.device.GetFeatureReport, report)
}

func (s *service) Close() error {
	s.closed.Store(true)
	s.inUse.Lock()
	defer s.inUse.Unlock()
	return s.device.Close()
}
