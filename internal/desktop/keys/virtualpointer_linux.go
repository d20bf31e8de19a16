package keys

import (
	"errors"
	"slices"
	"time"

	"golang.org/x/sys/unix"
)

const (
	virtualPointers = "zwlr_virtual_pointer_manager_v1"

	// The requests of a virtual pointer.
	pointerButton       = 2
	pointerFrame        = 4
	pointerAxisSource   = 5
	pointerAxisDiscrete = 7

	// notchLength is how far a real wheel scrolls in one notch, in 256ths.
	notchLength = 15 << 8

	// pointerAdoption lets programs take up the pointer on a seat that had none. What is sent earlier is lost.
	pointerAdoption = 50 * time.Millisecond
)

// virtualPointer is a mouse that Sway, Hyprland and their relatives give to any program.
type virtualPointer struct{ conn *waylandConn }

func connectVirtualPointer() (pointer, error) {
	conn, err := dialWayland()
	if err != nil {
		return nil, err
	}
	number, offered := conn.globals[virtualPointers]
	if !offered {
		return nil, errors.Join(errors.ErrUnsupported, conn.Close())
	}
	const bind, version, create, anySeat = 0, 1, 0, 0
	manager := slices.Concat([]uint32{number}, waylandString(virtualPointers), []uint32{version, managerObject})
	err = conn.roundTrip(slices.Concat(request(registryObject, bind, manager...), request(managerObject, create, anySeat, pointerObject)))
	if err != nil {
		return nil, errors.Join(err, conn.Close())
	}
	time.Sleep(pointerAdoption)
	return virtualPointer{conn}, nil
}

// eventTime is on the clock of real input, by which programs tell a double click.
func eventTime() uint32 {
	var now unix.Timespec
	_ = unix.ClockGettime(unix.CLOCK_MONOTONIC, &now) // Linux always has this clock.
	return uint32(time.Duration(now.Nano()).Milliseconds())
}

func (v virtualPointer) button(b Button, down bool) error {
	var state uint32
	if down {
		state = 1
	}
	return v.frame(request(pointerObject, pointerButton, eventTime(), uint32(b.evdev()), state))
}

func (v virtualPointer) notch(w Wheel) error {
	const fromWheel = 0
	return v.frame(slices.Concat(
		request(pointerObject, pointerAxisDiscrete, eventTime(), w.axis(), uint32(w.sign()*notchLength), uint32(w.sign())),
		request(pointerObject, pointerAxisSource, fromWheel)))
}

func (v virtualPointer) frame(requests []uint32) error {
	return v.conn.roundTrip(append(requests, request(pointerObject, pointerFrame)...))
}

func (v virtualPointer) alive() bool { return v.conn.roundTrip(nil) == nil }
func (v virtualPointer) close()      { _ = v.conn.Close() }
