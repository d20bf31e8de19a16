package tray

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"deskglyph/devices"
	"deskglyph/internal/api"
	"deskglyph/internal/engine"
	"deskglyph/ui/internal/kit"
)

// entry is a line of the menu. One with no label is a separator.
type entry struct {
	label          string
	choice, ticked bool
	do             func() error
	children       []entry
}

// menuOf gives the menu for the devices that are working now. Brightness and sleep act on all of them.
func menuOf(e *engine.Engine, open, quit func()) []entry {
	working := slices.DeleteFunc(e.Devices(), func(d api.Device) bool {
		return d.Status != devices.Connected && d.Status != devices.Virtual
	})
	decks := only(working, func(m devices.Model) bool { return !m.OLED })
	lit := only(working, func(m devices.Model) bool { return m.HasKeyScreens() })
	screens := only(working, func(m devices.Model) bool { return m.HasScreen() })
	keyboards := only(working, func(m devices.Model) bool { return m.OLED })

	menu := []entry{{label: "Open", do: func() error { open(); return nil }}, {}}
	for _, sub := range []entry{
		{label: "Brightness", children: shared(lit, func(ds []api.Device) []entry { return brightness(e, ds) })},
		{label: "Sleep timer", children: shared(screens, func(ds []api.Device) []entry { return sleepTimer(e, ds) })},
		sleepOrWake(e, screens),
		{label: "Profiles", children: separate(decks, func(d api.Device) []entry { return profiles(e, d) })},
		{label: "Scenes", children: separate(keyboards, func(d api.Device) []entry { return scenes(e, d) })},
	} {
		if sub.do != nil || len(sub.children) > 0 {
			menu = append(menu, sub)
		}
	}
	if len(working) > 0 {
		menu = append(menu, entry{})
	}
	return append(menu, entry{label: "Quit", do: func() error { quit(); return nil }})
}

func only(all []api.Device, fits func(devices.Model) bool) []api.Device {
	return slices.DeleteFunc(slices.Clone(all), func(d api.Device) bool { return !fits(d.Model) })
}

// shared gives choices for all the devices at once and, where there are several, for each.
func shared(all []api.Device, choices func([]api.Device) []entry) []entry {
	if len(all) == 0 {
		return nil
	}
	entries := choices(all)
	if len(all) > 1 {
		entries = append(entries, entry{})
		entries = append(entries, separate(all, func(d api.Device) []entry { return choices([]api.Device{d}) })...)
	}
	return entries
}

// separate gives one device's choices, or a submenu for each of several.
func separate(all []api.Device, choices func(api.Device) []entry) []entry {
	if len(all) == 1 {
		return choices(all[0])
	}
	var entries []entry
	for _, d := range all {
		label := d.Name
		if d.Virtual {
			label += " (virtual)"
		}
		entries = append(entries, entry{label: label, children: choices(d)})
	}
	return entries
}

// choice is ticked when it holds for every device, and sets them all.
func choice(label string, all []api.Device, holds func(api.Device) bool, set func(id string) error) entry {
	ticked := !slices.ContainsFunc(all, func(d api.Device) bool { return !holds(d) })
	return entry{label: label, choice: true, ticked: ticked, do: each(all, set)}
}

func each(all []api.Device, do func(id string) error) func() error {
	return func() (err error) {
		for _, d := range all {
			err = errors.Join(err, do(d.ID))
		}
		return err
	}
}

func brightness(e *engine.Engine, all []api.Device) []entry {
	var entries []entry
	levels := []int{5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100, all[0].Settings.Brightness}
	slices.Sort(levels)
	for _, percent := range slices.Compact(levels) {
		entries = append(entries, choice(fmt.Sprintf("%d%%", percent), all,
			func(d api.Device) bool { return d.Settings.Brightness == percent },
			func(id string) error { return e.SetBrightness(id, percent) }))
	}
	return entries
}

func sleepTimer(e *engine.Engine, all []api.Device) []entry {
	var entries []entry
	for _, after := range kit.SleepTimes(time.Duration(all[0].Settings.SleepAfter)) {
		entries = append(entries, choice(after.Text, all,
			func(d api.Device) bool { return time.Duration(d.Settings.SleepAfter) == after.Value },
			func(id string) error { return e.SetSleepAfter(id, after.Value) }))
	}
	return entries
}

func sleepOrWake(e *engine.Engine, all []api.Device) entry {
	if len(all) == 0 {
		return entry{}
	}
	if slices.ContainsFunc(all, func(d api.Device) bool { return !d.Asleep }) {
		return entry{label: "Sleep now", do: each(all, e.Sleep)}
	}
	return entry{label: "Wake", do: each(all, e.Wake)}
}

func profiles(e *engine.Engine, deck api.Device) []entry {
	var entries []entry
	for _, p := range e.Document().Profiles {
		if p.Grid == api.GridOf(deck.Model) {
			entries = append(entries, entry{label: kit.Clip(p.Name, kit.MenuRunes), choice: true, ticked: p.ID == deck.Settings.Profile,
				do: func() error { return e.UseProfile(deck.ID, p.ID) }})
		}
	}
	return entries
}

func scenes(e *engine.Engine, keyboard api.Device) []entry {
	var entries []entry
	shown, ok := e.Scene(keyboard.ID)
	for _, s := range e.Document().Scenes {
		entries = append(entries, entry{label: kit.Clip(s.Name, kit.MenuRunes), choice: true, ticked: ok && s.ID == shown.ID,
			do: func() error { return e.ShowScene(keyboard.ID, s.ID) }})
	}
	return entries
}
