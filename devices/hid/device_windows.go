package hid

import (
	"errors"
	"os"
	"runtime"
	"sync"

	"golang.org/x/sys/windows"
)

const (
	ioctlSetFeature = 0x000B0191
	ioctlGetFeature = 0x000B0192
	transferLimit   = 5000 // milliseconds, as on Linux
)

// collection is an open top-level collection, driven with overlapped I/O.
type collection struct {
	handle                 windows.Handle
	closing                windows.Handle // an event that ends every wait
	input, output, feature []byte         // each of the one length that Windows accepts

	signalClosing sync.Once
	inUse         sync.RWMutex // read-locked by transfers, so that Close outlasts them
	closed        bool
}

func newCollection(handle windows.Handle, caps capabilities) (Device, error) {
	closing, err := windows.CreateEvent(nil, 1, 0, nil)
	if err != nil {
		return nil, errors.Join(err, windows.CloseHandle(handle))
	}
	return &collection{
		handle: handle, closing: closing,
		input:   make([]byte, max(caps.inputLength, 1)),
		output:  make([]byte, max(caps.outputLength, 1)),
		feature: make([]byte, max(caps.featureLength, 1)),
	}, nil
}

// transfer starts an operation and returns only when the system has let go of its buffer.
func (c *collection) transfer(limit uint32, start func(*uint32, *windows.Overlapped) error) (int, error) {
	c.inUse.RLock()
	defer c.inUse.RUnlock()
	if c.closed {
		return 0, os.ErrClosed
	}
	event, err := windows.CreateEvent(nil, 1, 0, nil)
	if err != nil {
		return 0, err
	}
	defer func() { _ = windows.CloseHandle(event) }()
	operation := &windows.Overlapped{HEvent: event}
	var pinner runtime.Pinner
	pinner.Pin(operation)
	defer pinner.Unpin()

	var length uint32
	if err := start(&length, operation); err != nil && err != windows.ERROR_IO_PENDING {
		return 0, err
	}
	woken, _ := windows.WaitForMultipleObjects([]windows.Handle{event, c.closing}, false, limit)
	if woken != windows.WAIT_OBJECT_0 {
		_ = windows.CancelIoEx(c.handle, operation) // fails only if it has just finished
	}
	err = windows.GetOverlappedResult(c.handle, operation, &length, true)
	if err != nil && woken == uint32(windows.WAIT_TIMEOUT) {
		err = ErrTimeout
	}
	return int(length), err
}

// padded returns report in buffer, followed by zeros. A longer report is left for Windows to judge.
func padded(buffer, report []byte) []byte {
	if len(report) > len(buffer) {
		buffer = make([]byte, len(report))
	}
	clear(buffer[copy(buffer, report):])
	return buffer
}

func (c *collection) Read(report []byte) (int, error) {
	n, err := c.transfer(windows.INFINITE, func(n *uint32, o *windows.Overlapped) error {
		return windows.ReadFile(c.handle, c.input, n, o)
	})
	return copy(report, c.input[:n]), err
}

func (c *collection) Write(report []byte) error {
	_, err := c.transfer(transferLimit, func(n *uint32, o *windows.Overlapped) error {
		return windows.WriteFile(c.handle, padded(c.output, report), n, o)
	})
	return err
}

func (c *collection) SendFeature(report []byte) error {
	buffer := padded(c.feature, report)
	_, err := c.transfer(transferLimit, func(n *uint32, o *windows.Overlapped) error {
		return windows.DeviceIoControl(c.handle, ioctlSetFeature, &buffer[0], uint32(len(buffer)), nil, 0, n, o)
	})
	return err
}

func (c *collection) GetFeature(report []byte) (int, error) {
	buffer := padded(c.feature, report)
	size := uint32(len(buffer))
	n, err := c.transfer(transferLimit, func(n *uint32, o *windows.Overlapped) error {
		return windows.DeviceIoControl(c.handle, ioctlGetFeature, &buffer[0], size, &buffer[0], size, n, o)
	})
	return copy(report, buffer[:min(n, len(buffer))]), err
}

func (c *collection) Close() (err error) {
	c.signalClosing.Do(func() { err = windows.SetEvent(c.closing) })
	c.inUse.Lock()
	defer c.inUse.Unlock()
	if c.closed {
		return os.ErrClosed
	}
	c.closed = true
	return errors.Join(err, windows.CloseHandle(c.handle), windows.CloseHandle(c.closing))
}
