package keys

import (
	"errors"
	"sync"
)

// Button is a button of the mouse.
type Button int

// The buttons, in the order in which Linux and macOS number them.
const (
	LeftButton Button = iota
	RightButton
	MiddleButton
	BackButton
	ForwardButton

	buttonCount
)

func (b Button) String() string {
	return [buttonCount]string{"left", "right", "middle", "back", "forward"}[b]
}

// Wheel is a direction in which the mouse scrolls.
type Wheel int

// The directions.
const (
	WheelUp Wheel = iota
	WheelDown
	WheelLeft
	WheelRight
)

func (w Wheel) String() string { return [...]string{"up", "down", "left", "right"}[w] }

// Reversed is the opposite direction.
func (w Wheel) Reversed() Wheel { return w ^ 1 }

// axis is 0 for up and down, and 1 for left and right, as on Wayland.
func (w Wheel) axis() uint32 { return uint32(w / 2) }

// sign is 1 for down and right, and otherwise -1.
func (w Wheel) sign() int32 { return int32(w%2)*2 - 1 }

// pointer is one system's way of working the mouse. Calls to it never overlap.
type pointer interface {
	button(b Button, down bool) error
	// notch turns the wheel by one notch.
	notch(w Wheel) error
	alive() bool
	close()
}

// Mouse clicks and scrolls wherever the pointer is. It is safe for concurrent use.
type Mouse struct {
	connect func() (pointer, error)

	mu      sync.Mutex
	pointer pointer
	holders [buttonCount]int
	closed  bool
}

// NewMouse returns a mouse that connects to the desktop when it is first used.
func NewMouse() *Mouse { return &Mouse{connect: connectPointer} }

// readyLocked connects, anew if the desktop has restarted.
func (m *Mouse) readyLocked() (err error) {
	if m.closed {
		return errors.New("the mouse is closed")
	}
	if m.pointer != nil && !m.pointer.alive() {
		m.disconnectLocked()
	}
	if m.pointer == nil {
		m.pointer, err = m.connect()
	}
	return err
}

// Down presses a button and holds it until Up.
func (m *Mouse) Down(b Button) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	err := m.readyLocked()
	if err == nil && m.holders[b] == 0 {
		err = m.pointer.button(b, true)
	}
	if err == nil {
		m.holders[b]++
	}
	return err
}

// Up lets go of a button, unless another Down still holds it.
func (m *Mouse) Up(b Button) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.holders[b] == 0 {
		return nil
	}
	m.holders[b]--
	if m.holders[b] > 0 {
		return nil
	}
	return m.pointer.button(b, false)
}

// Scroll turns the wheel.
func (m *Mouse) Scroll(w Wheel, notches int) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	if err := m.readyLocked(); err != nil {
		return err
	}
	for range notches {
		if err := m.pointer.notch(w); err != nil {
			return err
		}
	}
	return nil
}

// Close lets go of every button that is held.
func (m *Mouse) Close() {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.closed = true
	if m.pointer != nil {
		m.disconnectLocked()
	}
}

func (m *Mouse) disconnectLocked() {
	for b, holders := range m.holders {
		if holders > 0 {
			_ = m.pointer.button(Button(b), false) // A connection that fails here has let go by itself.
		}
	}
	clear(m.holders[:])
	m.pointer.close()
	m.pointer = nil
}
