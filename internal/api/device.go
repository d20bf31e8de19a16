package api

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"deskglyph/devices"
	"deskglyph/internal/profile"
)

// Unplugged is the status of a device that is remembered and absent. It can still be edited.
const Unplugged devices.Status = "unplugged"

// Device is a listed device.
type Device struct {
	devices.Info
	Name     string // the model's, numbered where there are several
	Settings profile.Device
	Asleep   bool
	Screen   devices.Screen
	Offered  bool // a virtual device that nobody has asked for or used
}

// Working reports whether the device shows the user's work now.
func (d Device) Working() bool { return d.Status == devices.Connected || d.Status == devices.Virtual }

// rank is the order in which Find prefers devices.
func (d Device) rank() int {
	switch {
	case d.Offered:
		return 3
	case d.Status == Unplugged:
		return 2
	case d.Virtual:
		return 1
	}
	return 0
}

// GridOf is the grid of the profiles that fit a model.
func GridOf(m devices.Model) profile.Grid {
	return profile.Grid{Columns: m.Columns, Rows: m.Rows, Dials: m.Dials}
}

// Need is the kind of device that a command is for.
type Need int

// The kinds of device.
const (
	AnyDevice Need = iota
	AnyDeck
	AnyOLED
)

func (n Need) String() string {
	return [...]string{"device", "Stream Deck", "keyboard with an OLED"}[n]
}

// Fits reports whether a model is of this kind.
func (n Need) Fits(m devices.Model) bool { return n == AnyDevice || m.OLED == (n == AnyOLED) }

// Find picks the device that a serial, a model or an ID names; an empty selector names them all.
// Hardware that is present goes before virtual devices, and those before unplugged hardware.
// Where several fit equally, the error lists them.
func Find(listed []Device, selector string, need Need) (Device, error) {
	all := Only(listed, func(d Device) bool { return d.Status != devices.Unsupported && need.Fits(d.Model) })
	best := Only(all, func(d Device) bool { return strings.EqualFold(d.ID, selector) })
	if len(best) == 0 {
		best = Only(all, func(d Device) bool {
			return selector == "" || strings.EqualFold(d.Serial, selector) || strings.EqualFold(d.Model.ID, selector)
		})
	}
	switch {
	case len(all) == 0:
		return Device{}, fmt.Errorf("no %s is plugged in", need)
	case len(best) == 0:
		return Device{}, fmt.Errorf("no %s matches %q; the choices are %s", need, selector, choices(all))
	}
	rank := slices.MinFunc(best, func(a, b Device) int { return a.rank() - b.rank() }).rank()
	best = Only(best, func(d Device) bool { return d.rank() == rank })
	if len(best) > 1 {
		return Device{}, fmt.Errorf("several devices fit; choose one with --device: %s", choices(best))
	}
	return best[0], nil
}

// Only returns the devices that pass a test, as a new list.
func Only(list []Device, keep func(Device) bool) []Device {
	return slices.DeleteFunc(slices.Clone(list), func(d Device) bool { return !keep(d) })
}

func choices(list []Device) string {
	var names []string
	for _, d := range list {
		names = append(names, fmt.Sprintf("%s (%s)", d.ID, d.Model.ID))
	}
	return strings.Join(names, ", ")
}

// plainDevice has none of Device's methods.
type plainDevice Device

// GobEncode uses JSON, since gob would turn a pointer to zero, such as a sleep timer that is off, into no pointer.
func (d Device) GobEncode() ([]byte, error) { return json.Marshal(plainDevice(d)) }

// GobDecode also restores the part of the model that does not travel.
func (d *Device) GobDecode(data []byte) error {
	var named struct{ Model struct{ ID string } }
	if err := json.Unmarshal(data, &named); err != nil {
		return err
	}
	d.Model, _ = devices.ModelByID(named.Model.ID)
	return json.Unmarshal(data, (*plainDevice)(d))
}
