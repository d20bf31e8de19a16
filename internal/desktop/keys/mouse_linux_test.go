package keys

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"testing"

	"github.com/godbus/dbus/v5"
	"github.com/jezek/xgb/xproto"

	"deskglyph/internal/desktop/desktoptest"
	"deskglyph/internal/desktop/x11"
)

func TestMouseOnX11HoldsSharesAndLetsGo(t *testing.T) {
	desktoptest.Display(t)
	conn, err := x11.Open()
	desktoptest.Must(t, err)
	defer conn.Close()
	const buttons = xproto.EventMaskButtonPress | xproto.EventMaskButtonRelease
	desktoptest.Must(t, xproto.ChangeWindowAttributesChecked(conn.Conn, conn.Root, xproto.CwEventMask, []uint32{buttons}).Check())

	m := NewMouse()
	desktoptest.Must(t, errors.Join(m.Up(LeftButton), m.Down(RightButton), m.Down(RightButton), m.Up(RightButton),
		m.Scroll(WheelUp, 2), m.Scroll(WheelLeft.Reversed(), 1), m.Up(RightButton), m.Down(BackButton)))
	m.Close()

	conn.Alive() // The round trip brings in every earlier event.
	var got []int
	for event, _ := conn.PollForEvent(); event != nil; event, _ = conn.PollForEvent() {
		switch event := event.(type) {
		case xproto.ButtonPressEvent:
			got = append(got, int(event.Detail))
		case xproto.ButtonReleaseEvent:
			got = append(got, -int(event.Detail))
		}
	}
	if want := []int{3, 4, -4, 4, -4, 7, -7, -3, 8, -8}; !slices.Equal(got, want) {
		t.Errorf("the X server saw the buttons %v; want %v", got, want)
	}
}

type kernel struct {
	io.Closer
	bytes.Buffer
}

func TestUinputMouseSpeaksTheKernelsCodes(t *testing.T) {
	device := &kernel{}
	u := uinputPointer{device}
	desktoptest.Must(t, errors.Join(u.button(MiddleButton, true), u.notch(WheelUp), u.notch(WheelLeft)))
	var events [6]inputEvent
	desktoptest.Must(t, binary.Read(device, binary.NativeEndian, &events))
	want := [6]inputEvent{{Type: 1, Code: 0x112, Value: 1}, {}, {Type: 2, Code: 8, Value: 1}, {}, {Type: 2, Code: 6, Value: -1}, {}}
	if events != want {
		t.Errorf("the kernel got %v; want %v", events, want)
	}
}

func (p *portal) NotifyPointerButton(session dbus.ObjectPath, o options, button int32, state uint32) *dbus.Error {
	return p.NotifyKeyboardKeycode(session, o, button, state)
}

func (p *portal) NotifyPointerAxisDiscrete(_ dbus.ObjectPath, _ options, axis uint32, steps int32) *dbus.Error {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.keys.log = append(p.keys.log, fmt.Sprintf("axis%d:%d", axis, steps))
	return nil
}

func TestPortalMouseClicksAndScrolls(t *testing.T) {
	desktoptest.NoDesktop(t)
	p := startPortal(t)
	p.user <- 0
	connected, err := connectPortalPointer()
	desktoptest.Must(t, err)
	<-connected.(portalMouse).started
	m := &Mouse{pointer: connected}
	defer m.Close()
	desktoptest.Must(t, errors.Join(m.Down(LeftButton), m.Up(LeftButton), m.Scroll(WheelUp, 1), m.Scroll(WheelRight, 1)))
	p.mu.Lock()
	defer p.mu.Unlock()
	p.keys.expect(t, "+272 -272 axis0:-1 axis1:1")
}
