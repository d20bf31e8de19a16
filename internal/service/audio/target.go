package audio

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"deskglyph/internal/service/audio/mixer"
)

// These targets follow the default devices. Any other is the name or ID of a device, or the name or program of an application.
const (
	Output = "output"
	Input  = "input"
)

// Mix is what the system's mixer held at one moment. It is never changed once handed out.
type Mix struct {
	Controls []mixer.Control
	// Away says why the mixer cannot be reached. There are then no controls.
	Away error

	// asked is when the reading began.
	asked time.Time
}

// Status is the state of a target.
type Status struct {
	Class mixer.Class
	Name  string
	// Percent is the volume. That of an application is its loudest stream's.
	Percent int
	// Muted is true of an application only if all its streams are muted.
	Muted bool
}

// Status describes a target, or says why it cannot be had.
func (m Mix) Status(target string) (Status, error) {
	controls, err := m.find(target)
	if err != nil {
		return Status{}, err
	}
	status := Status{Class: controls[0].Class, Name: controls[0].Name, Muted: true}
	for _, c := range controls {
		status.Percent = max(status.Percent, percent(c.Level))
		status.Muted = status.Muted && c.Muted
	}
	return status, nil
}

func percent(level float64) int { return int(math.Round(level * 100)) }

// find returns the one device or all the streams that a target names.
func (m Mix) find(target string) ([]mixer.Control, error) {
	if m.Away != nil {
		return nil, m.Away
	}
	switch target {
	case Output:
		return only(m.Device(mixer.Output, ""))
	case Input:
		return only(m.Device(mixer.Input, ""))
	}
	devices := m.devicesCalled(target, mixer.Output, mixer.Input)
	if len(devices) > 1 {
		return nil, ambiguous(target)
	}
	if len(devices) == 1 {
		return devices, nil
	}
	streams := m.where(func(c mixer.Control) bool {
		return c.Class == mixer.Stream && target != "" && (strings.EqualFold(c.Name, target) || strings.EqualFold(c.Program, target))
	})
	switch {
	case len(streams) > 0:
		return streams, nil
	case mixer.HasApplications:
		return nil, fmt.Errorf("%s is not playing or plugged in", target)
	}
	return nil, fmt.Errorf("%s is not plugged in, and this system has no volumes for applications", target)
}

func only(c mixer.Control, err error) ([]mixer.Control, error) {
	return []mixer.Control{c}, err
}

// Device finds an output or an input by its name or ID. An empty name means the default.
func (m Mix) Device(class mixer.Class, name string) (mixer.Control, error) {
	found := m.where(func(c mixer.Control) bool { return c.Class == class && c.Default })
	if name != "" {
		found = m.devicesCalled(name, class)
	}
	switch {
	case m.Away != nil:
		return mixer.Control{}, m.Away
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return mixer.Control{}, ambiguous(name)
	case name != "":
		return mixer.Control{}, fmt.Errorf("%s is not plugged in", name)
	case class == mixer.Input:
		return mixer.Control{}, errors.New("there is no microphone")
	}
	return mixer.Control{}, errors.New("there is no output")
}

// ambiguous refuses to guess, which could mute a headset's speakers and leave its microphone live.
func ambiguous(name string) error {
	return fmt.Errorf("several devices are called %s; pick one from the list", name)
}

func (m Mix) devicesCalled(name string, classes ...mixer.Class) []mixer.Control {
	byID := m.where(func(c mixer.Control) bool { return slices.Contains(classes, c.Class) && c.ID == name })
	if len(byID) > 0 {
		return byID
	}
	return m.where(func(c mixer.Control) bool {
		return slices.Contains(classes, c.Class) && strings.EqualFold(c.Name, name)
	})
}

func (m Mix) where(wanted func(mixer.Control) bool) []mixer.Control {
	var found []mixer.Control
	for _, c := range m.Controls {
		if wanted(c) {
			found = append(found, c)
		}
	}
	return found
}

// Entry is a device or an application in a list.
type Entry struct {
	// Target is the name where that is enough, and else the ID.
	Target string
	Name   string
}

// List returns the outputs, the microphones, or the applications that have a sound open, by name.
func (m Mix) List(class mixer.Class) []Entry {
	var entries []Entry
	for _, c := range m.Controls {
		if c.Class != class || c.Monitor {
			continue
		}
		entry := Entry{Target: c.Name, Name: c.Name}
		unclear := c.Name == Output || c.Name == Input || len(m.devicesCalled(c.Name, mixer.Output, mixer.Input)) > 1
		if class != mixer.Stream && unclear {
			entry.Target = c.ID
		}
		if !slices.Contains(entries, entry) {
			entries = append(entries, entry)
		}
	}
	slices.SortStableFunc(entries, func(a, b Entry) int { return strings.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)) })
	return entries
}
