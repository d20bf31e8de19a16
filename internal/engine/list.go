package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"deskglyph/devices"
	"deskglyph/internal/api"
)

// Devices lists hardware that is plugged in or remembered, and then the virtual devices.
func (e *Engine) Devices() []api.Device {
	e.mu.Lock()
	defer e.mu.Unlock()
	var hardware, virtual []api.Device
	for _, u := range e.units {
		d := api.Device{Info: u.info, Settings: e.settingsOf(u), Asleep: e.blank(u), Screen: u.screen, Offered: u.offered}
		if u.link != nil {
			d.Details = u.link.Info().Details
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
func named(list []api.Device) []api.Device {
	slices.SortFunc(list, func(a, b api.Device) int {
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
func (e *Engine) Device(id string) (api.Device, bool) {
	list := e.Devices()
	if i := slices.IndexFunc(list, func(d api.Device) bool { return d.ID == id }); i >= 0 {
		return list[i], true
	}
	return api.Device{}, false
}

// Find picks the device that a serial, a model or an ID names; an empty selector names them all.
// Hardware that is present goes before virtual devices, and those before unplugged hardware.
// Where several fit equally, the error lists them.
func (e *Engine) Find(selector string, need api.Need) (api.Device, error) {
	return api.Find(e.Devices(), selector, need)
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
