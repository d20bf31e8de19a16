package engine

import (
	"errors"
	"fmt"
	"slices"

	"deskglyph/devices"
	"deskglyph/internal/api"
	"deskglyph/internal/oled"
	"deskglyph/internal/profile"
)

// assign gives every listed deck a profile that fits it and every keyboard a scene, and reports
// whether it had to.
func (e *Engine) assign(d *profile.Document) (changed bool) {
	for _, u := range e.units {
		device, known := d.Devices[u.info.ID]
		switch grid, p := api.GridOf(u.info.Model), d.Profile(device.Profile); {
		case !known:
			continue
		case u.isDeck() && p == nil:
			device.Profile, device.Page = spareProfile(d, u.info), ""
		case u.isDeck() && p.Grid != grid:
			device.Profile = fittedCopy(d, p, u.info.Model)
		case u.isOLED() && d.Scene(device.Scene) == nil:
			device.Scene = firstScene(d, device.Scene == "")
		default:
			continue
		}
		d.Devices[u.info.ID], changed = device, true
	}
	return changed
}

// spareProfile finds a profile of the right size that no deck uses, or makes one. For hardware, one
// that only virtual decks use is spare: a layout made ahead of time is there when the deck arrives.
func spareProfile(d *profile.Document, info devices.Info) string {
	taken := map[string]bool{}
	for _, other := range d.Devices {
		taken[other.Profile] = taken[other.Profile] || !other.Virtual || info.Virtual
	}
	grid := api.GridOf(info.Model)
	if i := slices.IndexFunc(d.Profiles, func(p profile.Profile) bool { return p.Grid == grid && !taken[p.ID] }); i >= 0 {
		return d.Profiles[i].ID
	}
	return d.AddProfile(profile.NewProfile(info.Model.Name, grid)).ID
}

// fittedCopy finds or makes the copy of a profile that is laid out for a model.
func fittedCopy(d *profile.Document, p *profile.Profile, model devices.Model) string {
	grid := api.GridOf(model)
	id := fmt.Sprintf("%s-%dx%dx%d", p.ID, grid.Columns, grid.Rows, grid.Dials)
	if old := d.Profile(id); old != nil && old.Grid == grid {
		return id
	}
	fitted := p.FittedTo(grid)
	fitted.ID, fitted.Name = id, fmt.Sprintf("%s (%d×%d)", p.Name, grid.Columns, grid.Rows)
	return d.AddProfile(fitted).ID
}

func firstScene(d *profile.Document, newcomer bool) string {
	if len(d.Scenes) == 0 && newcomer {
		d.Scenes = oled.Starters()
	}
	if len(d.Scenes) == 0 {
		d.AddScene(profile.NewScene("Untitled"))
	}
	return d.Scenes[0].ID
}

// UseProfile shows a profile on a deck. One made for another size of deck stays as it is, and the
// deck gets a fitted copy.
func (e *Engine) UseProfile(id, profileID string) error {
	return e.with(id, api.AnyDeck, func(u *unit) error {
		if e.Document().Profile(profileID) == nil {
			return errors.New("that profile no longer exists")
		}
		if e.settingsOf(u).Profile == profileID {
			return nil
		}
		return e.configure(u, func(d *profile.Device) { d.Profile, d.Page = profileID, "" })
	})
}
