package importer

import (
	"fmt"
	"slices"

	"deskglyph/devices"
	"deskglyph/internal/engine"
	"deskglyph/internal/importer/internal/plan"
	"deskglyph/internal/oled"
	"deskglyph/internal/profile"
)

// isBlank reports whether the user has made nothing in a profile. One that does not exist is blank.
func isBlank(p *profile.Profile) bool {
	return p == nil || len(p.Pages) == 1 && p.Pages[0].Name == "" && p.Wallpaper == "" && len(p.Visible(p.Pages[0].ID)) == 0
}

// dropBlankNamesake lets a restored profile keep its name where a first launch has made an empty one like it.
func dropBlankNamesake(d *profile.Document, name string, added *Result) {
	if old, err := d.ProfileNamed(name); err == nil && isBlank(old) && !slices.ContainsFunc(added.Profiles, func(s Summary) bool { return s.ID == old.ID }) {
		d.DeleteProfile(old.ID)
	}
}

// addScenes returns the scenes' new IDs by their old ones. A scene that is already here is not doubled,
// and an edited copy of one that we ship takes the place of the untouched original.
func addScenes(d *profile.Document, scenes []profile.Scene, result *Result, o Options) map[string]string {
	ids, shipped := map[string]string{}, oled.Starters()
	for _, s := range scenes {
		old := s.ID
		s.ID, s.Name = profile.NewID(), plan.Name(s.Name)
		markWidgets(&s, o.Trust)
		here, err := d.SceneNamed(s.Name)
		switch {
		case err == nil && sameScene(*here, s):
		case err == nil && slices.ContainsFunc(shipped, func(starter profile.Scene) bool { return sameScene(starter, *here) }):
			s.ID = here.ID
			*here = s
		default:
			here = d.AddScene(s)
		}
		ids[old] = here.ID
		result.addScene(here)
	}
	return ids
}

func sameScene(a, b profile.Scene) bool {
	return a.Name == b.Name && a.Skipped == b.Skipped && slices.Equal(a.Widgets, b.Widgets) && slices.Equal(a.Frames(), b.Frames())
}

// setUpDevices shows the import on devices that have nothing of the user's yet, with the settings that came with it.
func setUpDevices(d *profile.Document, listed []engine.Device, p *plan.Plan, ids map[string]string, isNew bool) {
	waiting, drafts := slices.Clone(p.Devices), slices.Clone(p.Drafts)
	for _, here := range hardwareFirst(listed) {
		device, known := d.Devices[here.ID]
		if !known || here.Model.OLED && !isNew || !isBlank(d.Profile(device.Profile)) {
			continue
		}
		fits := func(draft plan.Draft) bool { return draft.Grid == engine.GridOf(here.Model) }
		if i := slices.IndexFunc(waiting, func(from profile.Device) bool {
			return from.Model == here.Model.ID || from.Serial != "" && from.Serial == here.Serial
		}); i >= 0 {
			from := waiting[i]
			waiting = slices.Delete(waiting, i, i+1)
			device.Profile, device.Page, device.Scene = ids[from.Profile], from.Page, ids[from.Scene]
			device.Brightness, device.SleepAfter, device.Rotation = from.Brightness, from.SleepAfter, from.Rotation
			device.SceneEvery, device.NoDrift = from.SceneEvery, from.NoDrift
		} else if i := slices.IndexFunc(drafts, fits); i >= 0 {
			device.Profile, device.Page = ids[drafts[i].ID], ""
		}
		drafts = slices.DeleteFunc(drafts, func(draft plan.Draft) bool { return ids[draft.ID] == device.Profile })
		d.Devices[here.ID] = device
	}
	for _, from := range waiting {
		if model, ok := devices.ModelByID(from.Model); ok && !from.Virtual {
			p.Note(fmt.Sprintf("No unused %s is here to take the exported one's settings, such as its sleep timer", model.Name))
		}
	}
}

func hardwareFirst(listed []engine.Device) []engine.Device {
	var hardware, virtual []engine.Device
	for _, device := range listed {
		if device.Virtual {
			virtual = append(virtual, device)
		} else {
			hardware = append(hardware, device)
		}
	}
	return append(hardware, virtual...)
}
