// Package audiotest is a sound system in memory, for tests.
package audiotest

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"deskglyph/internal/service/audio/mixer"
)

// ErrDown is the answer of a system that has been stopped.
var ErrDown = errors.New("no sound server is running")

// System starts with speakers, a headset whose two sides share a name, a microphone, and a browser with two streams.
type System struct {
	// Lag delays the effect of SetLevel. Set it before use.
	Lag time.Duration

	mu       sync.Mutex
	controls []mixer.Control
	down     bool
	refusing bool
	open     map[*connection]func()
}

// New returns a running system.
func New() *System {
	return &System{open: map[*connection]func(){}, controls: []mixer.Control{
		{Class: mixer.Output, ID: "speakers", Name: "Speakers", Level: 0.5, Default: true},
		{Class: mixer.Output, ID: "headset.out", Name: "Headset", Level: 0.3},
		{Class: mixer.Input, ID: "mic", Name: "Desk microphone", Level: 1, Default: true},
		{Class: mixer.Input, ID: "headset.in", Name: "Headset", Level: 1},
		{Class: mixer.Input, ID: "speakers.monitor", Name: "Monitor of Speakers", Level: 1, Monitor: true},
		{Class: mixer.Stream, ID: "1", Name: "Firefox", Program: "firefox-esr", Level: 0.8},
		{Class: mixer.Stream, ID: "2", Name: "Firefox", Program: "firefox-esr", Level: 0.4, Muted: true},
	}}
}

// Get returns the control with an ID.
func (s *System) Get(id string) mixer.Control {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.controls[slices.IndexFunc(s.controls, func(c mixer.Control) bool { return c.ID == id })]
}

// Put adds or replaces a control, as another program would.
func (s *System) Put(c mixer.Control) {
	s.change(func() {
		for i, other := range s.controls {
			if c.Default && other.Class == c.Class {
				s.controls[i].Default = false
			}
		}
		if i := slices.IndexFunc(s.controls, func(other mixer.Control) bool { return other.ID == c.ID }); i >= 0 {
			s.controls[i] = c
		} else {
			s.controls = append(s.controls, c)
		}
	})
}

// Remove unplugs a device or ends a stream.
func (s *System) Remove(id string) {
	s.change(func() { s.controls = slices.DeleteFunc(s.controls, func(c mixer.Control) bool { return c.ID == id }) })
}

// SetDown stops or starts the system, which keeps its settings.
func (s *System) SetDown(down bool) { s.change(func() { s.down = down }) }

// SetRefusing makes every change fail.
func (s *System) SetRefusing(refusing bool) { s.change(func() { s.refusing = refusing }) }

// Connections counts those that are open.
func (s *System) Connections() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return len(s.open)
}

func (s *System) change(do func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	do()
	for _, changed := range s.open {
		changed()
	}
}

// Open stands in for mixer.Open.
func (s *System) Open(_ context.Context, changed func()) (mixer.Mixer, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.down {
		return nil, ErrDown
	}
	c := &connection{s}
	s.open[c] = changed
	return c, nil
}

type connection struct{ *System }

func (c *connection) Controls() ([]mixer.Control, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.down {
		return nil, ErrDown
	}
	return slices.Clone(c.controls), nil
}

func (c *connection) SetLevel(control mixer.Control, level float64) error {
	control.Level = level
	if c.Lag == 0 {
		return c.set(control)
	}
	time.AfterFunc(c.Lag, func() { _ = c.set(control) })
	return nil
}

func (c *connection) SetMuted(control mixer.Control, muted bool) error {
	control.Muted = muted
	return c.set(control)
}

func (c *connection) SetDefault(control mixer.Control) error {
	control.Default = true
	return c.set(control)
}

func (c *connection) set(control mixer.Control) error {
	c.mu.Lock()
	refusing := c.refusing
	present := slices.ContainsFunc(c.controls, func(other mixer.Control) bool { return other.ID == control.ID })
	c.mu.Unlock()
	switch {
	case refusing:
		return errors.New("the sound server refused")
	case !present:
		return mixer.ErrGone
	}
	c.Put(control)
	return nil
}

func (c *connection) Close() {
	c.mu.Lock()
	defer c.mu.Unlock()
	delete(c.open, c)
}
