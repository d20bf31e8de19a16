package keys

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/jezek/xgb/xproto"
	"github.com/jezek/xgb/xtest"
	"golang.org/x/sys/unix"

	"deskglyph/internal/desktop/x11"
)

// The kernel's numbers, which Wayland and the portal use too.
const (
	btnLeft = 0x110

	relX, relY          = 0, 1
	relHWheel, relWheel = 6, 8
)

func (b Button) evdev() int { return btnLeft + int(b) }

// connectPointer does not fall back to XTEST on Wayland, where it would miss most windows.
func connectPointer() (pointer, error) {
	if !x11.Wayland() {
		conn, err := x11.Connect("XTEST")
		if err != nil {
			return nil, fmt.Errorf("cannot work the mouse: %w; start Deskglyph inside your desktop session", err)
		}
		return xtestPointer{conn}, nil
	}
	virtual, err := connectVirtualPointer()
	switch {
	case err == nil:
		return virtual, nil
	case unix.Access(uinputPath, unix.R_OK|unix.W_OK) == nil:
		return connectUinputPointer()
	case hasPortal(portalPointer):
		return connectPortalPointer()
	}
	return nil, errors.New("cannot work the mouse: this Wayland desktop has no RemoteDesktop portal and " + uinputPath + " cannot be opened; " + mendUinput)
}

// xtestPointer works the mouse on X11, where a notch of the wheel is a click of buttons 4 to 7.
type xtestPointer struct{ conn *x11.Conn }

func (x xtestPointer) button(b Button, down bool) error {
	return x.send([buttonCount]byte{1, 3, 2, 8, 9}[b], down)
}

func (x xtestPointer) notch(w Wheel) error {
	return errors.Join(x.send(4+byte(w), true), x.send(4+byte(w), false))
}

func (x xtestPointer) send(number byte, down bool) error {
	kind := byte(xproto.ButtonRelease)
	if down {
		kind = xproto.ButtonPress
	}
	return xtest.FakeInputChecked(x.conn.Conn, kind, number, 0, x.conn.Root, 0, 0, 0).Check()
}

func (x xtestPointer) alive() bool { return x.conn.Alive() }
func (x xtestPointer) close()      { x.conn.Close() }

// uinputPointer is a mouse in the kernel.
type uinputPointer struct{ device io.WriteCloser }

func connectUinputPointer() (pointer, error) {
	// It never moves, but only a device that could is taken for a mouse.
	abilities := []ability{
		{uiSetEvBit, unix.EV_KEY}, {uiSetEvBit, unix.EV_REL},
		{uiSetRelBit, relX}, {uiSetRelBit, relY}, {uiSetRelBit, relWheel}, {uiSetRelBit, relHWheel},
	}
	for b := range buttonCount {
		abilities = append(abilities, ability{uiSetKeyBit, b.evdev()})
	}
	device, err := newUinputDevice(uinputName+" mouse", abilities)
	if err != nil {
		return nil, fmt.Errorf("cannot work the mouse: %w", err)
	}
	return uinputPointer{device}, nil
}

func (u uinputPointer) button(b Button, down bool) error {
	event := inputEvent{Type: unix.EV_KEY, Code: uint16(b.evdev())}
	if down {
		event.Value = 1
	}
	return u.send(event)
}

func (u uinputPointer) notch(w Wheel) error {
	if w.axis() == 0 {
		return u.send(inputEvent{Type: unix.EV_REL, Code: relWheel, Value: -w.sign()}) // The kernel counts upwards.
	}
	return u.send(inputEvent{Type: unix.EV_REL, Code: relHWheel, Value: w.sign()})
}

func (u uinputPointer) send(event inputEvent) error {
	return binary.Write(u.device, binary.NativeEndian, []inputEvent{event, {Type: unix.EV_SYN}})
}

func (u uinputPointer) alive() bool { return true }
func (u uinputPointer) close()      { _ = u.device.Close() }

// portalMouse works the mouse through a session of its own with the desktop portal.
type portalMouse struct{ *portalInjector }

func connectPortalPointer() (pointer, error) {
	p, err := openPortal(portalPointer)
	if err != nil {
		return nil, err
	}
	return portalMouse{p}, nil
}

func (p portalMouse) button(b Button, down bool) error {
	return p.press(".NotifyPointerButton", int32(b.evdev()), down)
}

func (p portalMouse) notch(w Wheel) error {
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	if err := p.allowed(ctx); err != nil {
		return err
	}
	const method = remoteDesktop + ".NotifyPointerAxisDiscrete"
	return p.conn.Object(portalName, portalPath).CallWithContext(ctx, method, 0, p.session, options{}, w.axis(), w.sign()).Err
}
