package engine

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"deskglyph/devices"
	"deskglyph/internal/api"
	"deskglyph/internal/profile"
)

// settleLimit is how long a hung device may hold up the launch.
const settleLimit = 1500 * time.Millisecond

// start looks for hardware and adds the virtual devices.
func (r *roster) start() error {
	e := r.engine
	manager := devices.NewManager(devices.Options{
		Hardware: e.options.Hardware, Bus: e.options.Bus, OnChange: r.sync,
		Released: func(id string) bool { return e.library.Document().Devices[id].Released },
		OnEvent: func(id string, event devices.Event) {
			if deck, err := e.Deck(id); err == nil { // It fails only for a device that has just gone.
				deck.fromHardware(event)
			}
		},
	})
	r.mu.Lock()
	r.manager = manager
	r.mu.Unlock()

	for _, model := range e.options.Virtual {
		if _, err := manager.AddVirtual(model); err != nil {
			return err
		}
	}
	r.restoreVirtual()
	r.sync()
	ctx, cancel := context.WithTimeout(e.ctx, settleLimit)
	defer cancel()
	manager.Settle(ctx)
	r.sync()
	if e.options.OfferVirtual {
		return r.offerVirtual()
	}
	return nil
}

// restoreVirtual brings back the virtual devices that the user added.
func (r *roster) restoreVirtual() {
	known := r.engine.library.Document().Devices
	for _, id := range slices.Sorted(maps.Keys(known)) {
		if !known[id].Kept {
			continue
		}
		if _, err := r.manager.AddVirtual(known[id].Model); err != nil {
			r.engine.Notices.Notify("", err.Error())
		}
	}
}

// offerVirtual gives a user who has no hardware something to try.
func (r *roster) offerVirtual() error {
	present := r.manager.Devices()
	hardware := slices.ContainsFunc(present, func(d *devices.Device) bool {
		return !d.Info().Virtual && d.Info().Status != devices.Unsupported
	})
	if hardware || len(r.engine.options.Virtual) > 0 {
		return nil
	}
	for _, model := range []string{"xl", "apex-gen3"} {
		if slices.ContainsFunc(present, func(d *devices.Device) bool { return d.Info().Model.ID == model }) {
			continue
		}
		d, err := r.plugVirtual(model)
		if err != nil {
			return err
		}
		d.offered.Store(true)
	}
	return nil
}

// withdrawOffersLocked removes the offered devices that nobody has used, once there is hardware.
func (r *roster) withdrawOffersLocked() {
	if !slices.ContainsFunc(r.entries, func(e *entry) bool { return e.info.Status == devices.Connected }) {
		return
	}
	for _, e := range r.entries {
		if e.device != nil && e.device.offered.Swap(false) {
			r.manager.RemoveVirtual(e.info.ID)
		}
	}
}

func (r *roster) plugVirtual(model string) (*Device, error) {
	link, err := r.manager.AddVirtual(model)
	if err != nil {
		return nil, err
	}
	r.sync()
	return r.engine.Device(link.Info().ID)
}

// AddVirtual adds a virtual device that returns at each launch, and gives its ID.
func (e *Engine) AddVirtual(modelID string) (string, error) {
	d, err := e.roster.plugVirtual(modelID)
	if err != nil {
		return "", err
	}
	if e.library.ReadOnly() != nil {
		return d.id, nil
	}
	return d.id, d.configure(func(settings *profile.Device) { settings.Kept = true })
}

// Forget removes a virtual or unplugged device from the list. Its profile stays.
func (e *Engine) Forget(id string) error {
	if _, err := e.Device(id); err != nil {
		return err
	}
	r := e.roster
	defer e.Feed.announce(api.DevicesChanged)
	return e.library.Change(func(d *profile.Document) error {
		r.mu.Lock()
		defer r.mu.Unlock()
		found := r.entryLocked(id)
		if found == nil {
			return nil
		}
		if found.link != nil && !found.info.Virtual {
			return fmt.Errorf("unplug the %s first", found.info.Model.Name)
		}
		r.manager.RemoveVirtual(id)
		found.retire()
		r.entries = slices.DeleteFunc(r.entries, func(other *entry) bool { return other == found })
		delete(d.Devices, id)
		return nil
	})
}
