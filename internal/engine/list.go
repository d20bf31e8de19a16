package engine

import (
	"context"
	"errors"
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

	rank int
}

// The order in which Find prefers devices.
const (
	rankPresent = iota
	rankVirtual
	rankUnplugged
	rankOffered
)

// Devices lists hardware that is plugged in or remembered, and then the virtual devices.
func (e *Engine) Devices() []Device {
	e.mu.Lock()
	defer e.mu.Unlock()
	var hardware, virtual []Device
	for _, u := range e.units {
		d := Device{Info: u.info, Settings: e.settingsOf(u), Asleep: e.blank(u), Screen: u.screen}
		if u.link != nil {
			d.Details = u.link.Info().Details
		}
		switch {
		case u.offered:
			d.rank = rankOffered
		case d.Virtual:
			d.rank = rankVirtual
		case u.link == nil:
			d.rank = rankUnplugged
		}
		if d.Virtual {
			virtual = append(virtual, d)
		} else {
			hardware = append(hardware, d)
		}
	}
	return append(named(hardware), named(virtual)...)
}

// named sorts devices so that each keeps its place and number from one launch to the next.
func named(list []Device) []Device {
	slices.SortFunc(list, func(a, b Device) int {
		return strings.Compare(fmt.Sprint(a.Model.OLED, a.Model.Name, a.ID), fmt.Sprint(b.Model.OLED, b.Model.Name, b.ID))
	})
	seen := map[string]int{}
	for i := range list {
		d := &list[i]
		if d.Name = d.Model.Name; d.Name == "" {
			d.Name = fmt.Sprintf("Device %04x:%04x", d.VendorID, d.ProductID)
		}
		if seen[d.Name]++; seen[d.Name] > 1 {
			d.Name = fmt.Sprintf("%s (%d)", d.Name, seen[d.Name])
		}
	}
	return list
}

// Device returns one listed device.
func (e *Engine) Device(id string) (Device, bool) {
	list := e.Devices()
	if i := slices.IndexFunc(list, func(d Device) bool { return d.ID == id }); i >= 0 {
		return list[i], true
	}
	return Device{}, false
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

func (n Need) fits(m devices.Model) bool { return n == AnyDevice || m.OLED == (n == AnyOLED) }

// Find picks the device that a serial, a model or an ID names; an empty selector names them all.
// Hardware that is present goes before virtual devices, and those before unplugged hardware.
// Where several fit equally, the error lists them.
func (e *Engine) Find(selector string, need Need) (Device, error) {
	all := slices.DeleteFunc(e.Devices(), func(d Device) bool {
		return d.Status == devices.Unsupported || !need.fits(d.Model)
	})
	best := slices.DeleteFunc(slices.Clone(all), func(d Device) bool { return !strings.EqualFold(d.ID, selector) })
	if len(best) == 0 {
		best = slices.DeleteFunc(slices.Clone(all), func(d Device) bool {
			return selector != "" && !strings.EqualFold(d.Serial, selector) && !strings.EqualFold(d.Model.ID, selector)
		})
	}
	switch {
	case len(all) == 0:
		return Device{}, fmt.Errorf("no %s is plugged in", need)
	case len(best) == 0:
		return Device{}, fmt.Errorf("no %s matches %q; the choices are %s", need, selector, choices(all))
	}
	rank := slices.MinFunc(best, func(a, b Device) int { return a.rank - b.rank }).rank
	if best = slices.DeleteFunc(best, func(d Device) bool { return d.rank != rank }); len(best) > 1 {
		return Device{}, fmt.Errorf("several devices fit; choose one with --device: %s", choices(best))
	}
	return best[0], nil
}

func choices(list []Device) string {
	var names []string
	for _, d := range list {
		names = append(names, fmt.Sprintf("%s (%s)", d.ID, d.Model.ID))
	}
	return strings.Join(names, ", ")
}

// Inspect blocks until a device's details have been read, and paints nothing.
func (e *Engine) Inspect(ctx context.Context, id string) error {
	link, err := e.linkOf(id)
	if errors.Is(err, errUnplugged) {
		return nil
	}
	if err != nil {
		return err
	}
	return link.Flush(ctx)
}

// RawGetters blocks while it reads every getter of a device, for a bug report.
func (e *Engine) RawGetters(ctx context.Context, id string) ([]devices.RawGetter, error) {
	link, err := e.linkOf(id)
	if err != nil {
		return nil, err
	}
	return link.RawGetters(ctx)
}
