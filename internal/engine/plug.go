package engine

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"deskglyph/devices"
	"deskglyph/internal/api"
	"deskglyph/internal/profile"
)

func (e *Engine) startDevices() error {
	manager := devices.NewManager(devices.Options{
		Hardware: e.options.Hardware, Bus: e.options.Bus,
		Released: func(id string) bool { return e.Document().Devices[id].Released },
		OnChange: e.syncDevices, OnEvent: e.hardwareEvent,
	})
	e.mu.Lock()
	e.manager = manager
	e.mu.Unlock()

	for _, model := range e.options.Virtual {
		if _, err := manager.AddVirtual(model); err != nil {
			return err
		}
	}
	e.restoreVirtual()
	e.syncDevices()
	ctx, cancel := context.WithTimeout(e.ctx, settleLimit)
	defer cancel()
	manager.Settle(ctx)
	e.syncDevices()
	if e.options.OfferVirtual {
		return e.offerVirtual()
	}
	return nil
}

// restoreVirtual brings back the virtual devices that the user added.
func (e *Engine) restoreVirtual() {
	known := e.Document().Devices
	for _, id := range slices.Sorted(maps.Keys(known)) {
		if known[id].Kept {
			if _, err := e.manager.AddVirtual(known[id].Model); err != nil {
				e.notify("", err.Error())
			}
		}
	}
}

func (e *Engine) offerVirtual() error {
	present := e.manager.Devices()
	hardware := slices.ContainsFunc(present, func(d *devices.Device) bool {
		return !d.Info().Virtual && d.Info().Status != devices.Unsupported
	})
	if hardware || len(e.options.Virtual) > 0 {
		return nil
	}
	for _, model := range []string{"xl", "apex-gen3"} {
		if slices.ContainsFunc(present, func(d *devices.Device) bool { return d.Info().Model.ID == model }) {
			continue
		}
		id, err := e.plugVirtual(model)
		if err == nil {
			err = e.with(id, api.AnyDevice, func(u *unit) error { u.offered = true; return nil })
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (e *Engine) plugVirtual(model string) (string, error) {
	device, err := e.manager.AddVirtual(model)
	if err != nil {
		return "", err
	}
	e.syncDevices()
	return device.Info().ID, nil
}

// AddVirtual adds a virtual device that returns at each launch, and gives its ID.
func (e *Engine) AddVirtual(modelID string) (string, error) {
	id, err := e.plugVirtual(modelID)
	if err == nil && e.store.ReadOnly() == nil {
		err = e.Configure(id, func(d *profile.Device) { d.Kept = true })
	}
	return id, err
}

// Forget removes a virtual or unplugged device from the list. Its profile stays.
func (e *Engine) Forget(id string) error {
	err := e.with(id, api.AnyDevice, func(u *unit) error {
		if u.link != nil && !u.info.Virtual {
			return fmt.Errorf("unplug the %s first", u.info.Model.Name)
		}
		return e.store.ReadOnly()
	})
	if err != nil {
		return err
	}
	e.manager.RemoveVirtual(id)
	e.mu.Lock()
	defer e.mu.Unlock()
	if u := e.unit(id); u != nil {
		u.retire()
		e.units = slices.DeleteFunc(e.units, func(other *unit) bool { return other == u })
	}
	document := e.Document().Clone()
	delete(document.Devices, id)
	e.publish(document)
	e.changes.announce(api.DevicesChanged)
	return nil
}

// syncDevices makes the units match what is plugged in and what is remembered.
func (e *Engine) syncDevices() {
	for _, id := range e.syncUnits() {
		// On a goroutine of its own, as this may be a worker's, which RemoveVirtual would wait for.
		go e.manager.RemoveVirtual(id)
	}
}

// syncUnits returns the offered devices that hardware has made needless.
func (e *Engine) syncUnits() (needless []string) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.manager == nil || e.closed {
		return nil
	}
	document, links := e.Document().Clone(), map[string]*devices.Device{}
	hardware := false
	for _, link := range e.manager.Devices() {
		u := e.adopt(link, document)
		links[u.info.ID] = link
		hardware = hardware || u.info.Status == devices.Connected
	}
	for _, id := range slices.Sorted(maps.Keys(document.Devices)) {
		known := document.Devices[id]
		if model, ok := devices.ModelByID(known.Model); ok && !known.Virtual && e.unit(id) == nil {
			e.units = append(e.units, newUnit(devices.Info{ID: id, Model: model, Serial: known.Serial}))
		}
	}
	e.units = slices.DeleteFunc(e.units, func(u *unit) bool {
		id := u.info.ID
		if links[id] != nil {
			if u.offered && hardware {
				needless, u.offered = append(needless, id), false
			}
			return false
		}
		u.retire()
		if u.untried { // it may come back under another ID, and should then find its settings
			document.Awaited = slices.Insert(document.Awaited, 0, document.Devices[id])
			delete(document.Devices, id)
		}
		_, remembered := document.Devices[id]
		u.info.Status, u.info.Problem = api.Unplugged, ""
		return !remembered || u.info.Virtual
	})
	if assigned := e.assign(document); assigned || !maps.Equal(document.Devices, e.Document().Devices) {
		e.publish(document)
	}
	for _, u := range e.units {
		if known := document.Devices[u.info.ID]; u.isDeck() {
			u.followProfile(document.Profile(known.Profile), known.Page)
		}
		e.connect(u, links[u.info.ID])
	}
	e.changes.announce(api.DevicesChanged)
	return needless
}

// adopt finds or makes the unit of a device that is present, and remembers the device.
func (e *Engine) adopt(link *devices.Device, document *profile.Document) *unit {
	info := link.Info()
	u := e.unit(info.ID)
	if u == nil {
		u = newUnit(info)
		e.units = append(e.units, u)
	}
	if u.info = info; !u.supported() {
		return u
	}
	known, ok := document.Devices[info.ID]
	if !ok && info.Virtual {
		known.Brightness = profile.DefaultBrightness
	} else if !ok {
		known, u.untried = document.Welcome(info.Model.ID), true
	}
	if info.Status == devices.Connected || info.Virtual {
		u.untried = false
	}
	known.Model, known.Serial, known.Virtual = info.Model.ID, info.Serial, info.Virtual
	document.Devices[info.ID] = known
	return u
}

// connect starts painting a device that has arrived.
func (e *Engine) connect(u *unit, link *devices.Device) {
	if link != u.link {
		u.retire()
		u.link, u.screen = link, devices.Pictures
		e.rouse(u)
		if u.supported() {
			var ctx context.Context
			ctx, u.stopPaint = context.WithCancel(e.ctx)
			e.tasks.Go(func() { e.keepPainting(ctx, u, link) })
		}
	}
	u.repaint.Raise()
}

func (e *Engine) linkOf(id string) (link *devices.Device, err error) {
	err = e.with(id, api.AnyDevice, func(u *unit) error {
		if link = u.link; link == nil {
			return fmt.Errorf("the %s is %w", u.info.Model.Name, errUnplugged)
		}
		return nil
	})
	return link, err
}

var errUnplugged = errors.New("unplugged")
