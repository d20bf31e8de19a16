package keys

import (
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"
	"unsafe"

	"github.com/jezek/xgb/xproto"
	"golang.org/x/sys/unix"
)

const (
	uinputPath = "/dev/uinput"

	uiDevCreate = 0x5501
	uiDevSetup  = 0x405c5503
	uiSetEvBit  = 0x40045564
	uiSetKeyBit = 0x40045565

	// uinputSettle lets the compositor notice the new keyboard; it loses what is sent earlier.
	uinputSettle = 400 * time.Millisecond
)

// uinputInjector is a keyboard in the kernel. It presses places, so it needs to know the layout.
type uinputInjector struct {
	device io.WriteCloser
	mirror mirror
}

type uinputSetup struct {
	bus, vendor, product, version uint16
	name                          [80]byte
	_                             uint32
}

type inputEvent struct {
	Time       unix.Timeval
	Type, Code uint16
	Value      int32
}

func connectUinput() (injector, error) {
	device, err := os.OpenFile(uinputPath, os.O_WRONLY, 0)
	if err != nil {
		return nil, fmt.Errorf("cannot press keys: %w; %s", err, mendUinput)
	}
	if err := createKeyboard(int(device.Fd())); err != nil {
		_ = device.Close()
		return nil, fmt.Errorf("cannot make a keyboard with %s: %w", uinputPath, err)
	}
	time.Sleep(uinputSettle)
	return &uinputInjector{device: device}, nil
}

func createKeyboard(fd int) error {
	if err := unix.IoctlSetInt(fd, uiSetEvBit, unix.EV_KEY); err != nil {
		return err
	}
	for key := 1; key < 256-evdevOffset; key++ {
		if err := unix.IoctlSetInt(fd, uiSetKeyBit, key); err != nil {
			return err
		}
	}
	setup := uinputSetup{bus: unix.BUS_VIRTUAL, version: 1}
	copy(setup.name[:], "Deskglyph")
	if _, _, errno := unix.Syscall(unix.SYS_IOCTL, uintptr(fd), uiDevSetup, uintptr(unsafe.Pointer(&setup))); errno != 0 {
		return errno
	}
	return unix.IoctlSetInt(fd, uiDevCreate, 0)
}

func (u *uinputInjector) alive() bool { return true }

func (u *uinputInjector) resolve(k key) ([]code, error) {
	if layout := u.mirror.layout(); layout != nil {
		if codes := placeKey(layout, k); codes != nil {
			return codes, nil
		}
	}
	if k.evdev == 0 {
		return nil, fmt.Errorf("the keyboard layout has no %q key", k.name)
	}
	return []code{code(k.evdev) + evdevOffset}, nil
}

func (u *uinputInjector) send(c code, down bool) error {
	events := []inputEvent{{Type: unix.EV_KEY, Code: uint16(c - evdevOffset)}, {Type: unix.EV_SYN}}
	if down {
		events[0].Value = 1
	}
	return binary.Write(u.device, binary.NativeEndian, events)
}

func (u *uinputInjector) typeRune(r rune) error {
	layout := u.mirror.layout()
	chords := strokes(layout, r)
	if chords == nil {
		return typeWithWtype(r, layout != nil)
	}
	if layout.Locked&xproto.ModMaskLock != 0 {
		capsLock, _ := named("capslock")
		toggle := placeKey(layout, capsLock)
		chords = append(append([][]code{toggle}, chords...), toggle)
	}
	return tapAll(u, chords)
}

// typeWithWtype asks the tool that wlroots desktops have for typing any character.
func typeWithWtype(r rune, layoutKnown bool) error {
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Second)
	defer cancel()
	cmd := exec.CommandContext(ctx, "wtype", "-")
	cmd.Stdin = strings.NewReader(string(r))
	switch {
	case cmd.Run() == nil:
		return nil
	case layoutKnown:
		return fmt.Errorf("cannot type %q: it is not on the keyboard layout; switch to a layout that has it or, on Sway or Hyprland, install wtype", r)
	}
	return fmt.Errorf("cannot type %q: the keyboard layout is unknown; turn XWayland on or, on Sway or Hyprland, install wtype", r)
}

func (u *uinputInjector) close() {
	_ = u.device.Close()
	u.mirror.close()
}
