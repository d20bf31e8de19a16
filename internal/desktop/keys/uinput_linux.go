package keys

import (
	"encoding/binary"
	"fmt"
	"io"
	"log/slog"
	"slices"
	"sync/atomic"
	"time"

	"golang.org/x/sys/unix"

	"deskglyph/internal/desktop/x11"
)

const (
	ledCapsLock = 1

	// lampLag is how long the Caps Lock lamp may still echo our own presses of that key.
	lampLag = 500 * time.Millisecond
)

// uinputInjector is a keyboard in the kernel. It presses places, so it needs to know the layout.
type uinputInjector struct {
	device io.WriteCloser
	mirror mirror
	warned bool

	// capsLamp is the keyboard's lamp, which the compositor keeps true whichever window has the focus.
	capsLamp atomic.Bool
	// capsRestored is when we last turned Caps Lock back on after a character.
	capsRestored time.Time
}

type inputEvent struct {
	Time       unix.Timeval
	Type, Code uint16
	Value      int32
}

func connectUinput() (injector, error) {
	u, err := openUinput()
	if err != nil {
		return nil, err
	}
	return u, nil
}

func openUinput() (*uinputInjector, error) {
	device, err := newUinputDevice(uinputName, keyboardAbilities())
	if err != nil {
		return nil, fmt.Errorf("cannot press keys: %w", err)
	}
	u := &uinputInjector{device: device}
	go u.watchLamp(device)
	return u, nil
}

// watchLamp runs until the device is closed.
func (u *uinputInjector) watchLamp(device io.Reader) {
	var event inputEvent
	for binary.Read(device, binary.NativeEndian, &event) == nil {
		if event.Type == unix.EV_LED && event.Code == ledCapsLock {
			u.capsLamp.Store(event.Value != 0)
		}
	}
}

func (u *uinputInjector) alive() bool { return true }

// layout returns nil if the layout is unknown. current is false if it is unknown which of several is active.
func (u *uinputInjector) layout() (layout *x11.Layout, current bool) {
	layout = u.mirror.layout()
	if layout == nil {
		return nil, false
	}
	if layout.Groups() == 1 {
		return layout, true
	}
	input, listed, _ := swayDevice(uinputName)
	if listed {
		layout.Group = input.Group
	}
	return layout, listed
}

// place finds a chord's keys. certain is false if the layout that is really active may have them elsewhere.
func (u *uinputInjector) place(chord []key) (codes []code, certain bool, err error) {
	layout, current := u.layout()
	certain = true
	codes, err = resolveEach(chord, func(k key) ([]code, error) {
		if k.char != 0 && !current && !placedAlike(layout, k) {
			certain = false
		}
		if codes := placeKey(layout, k); codes != nil {
			return codes, nil
		}
		return nil, fmt.Errorf("the keyboard layout has no %q key", k.name)
	})
	return codes, certain, err
}

// placedAlike reports whether a key is in the same place whichever of the user's layouts is active.
func placedAlike(layout *x11.Layout, k key) bool {
	if layout == nil {
		return false
	}
	other := *layout
	for other.Group = 0; other.Group < layout.Groups(); other.Group++ {
		if !slices.Equal(placeKey(&other, k), placeKey(layout, k)) {
			return false
		}
	}
	return true
}

func (u *uinputInjector) resolve(chord []key) ([]code, error) {
	codes, certain, err := u.place(chord)
	if !certain {
		u.warnOfLayout()
	}
	return codes, err
}

func (u *uinputInjector) warnOfLayout() {
	if !u.warned {
		u.warned = true
		slog.Warn("this desktop does not tell which keyboard layout is active, so keys may come out as those of another")
	}
}

func (u *uinputInjector) send(c code, down bool) error {
	events := []inputEvent{{Type: unix.EV_KEY, Code: uint16(c - evdevOffset)}, {Type: unix.EV_SYN}}
	if down {
		events[0].Value = 1
	}
	return binary.Write(u.device, binary.NativeEndian, events)
}

func (u *uinputInjector) typeRune(r rune) error {
	layout, current := u.layout()
	if layout == nil {
		return fmt.Errorf("cannot type %q: the keyboard layout is unknown; turn XWayland on or, on Sway or Hyprland, install wtype", r)
	}
	if !current {
		u.warnOfLayout()
	}
	chords := strokes(layout, r)
	if chords == nil {
		return fmt.Errorf("cannot type %q: it is not on the keyboard layout; switch to a layout that has it or, on Sway or Hyprland, install wtype", r)
	}
	if u.capsLamp.Load() || time.Since(u.capsRestored) < lampLag {
		capsLock, _ := named("capslock")
		toggle := [][]code{placeKey(layout, capsLock)}
		chords = slices.Concat(toggle, chords, toggle)
		u.capsRestored = time.Now()
	}
	return tapAll(u, chords)
}

func (u *uinputInjector) close() {
	_ = u.device.Close()
	u.mirror.close()
}
