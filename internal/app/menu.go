package app

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"time"

	"deskglyph/devices"
	"deskglyph/internal/api"
	"deskglyph/internal/engine"
	"deskglyph/internal/tray"
	"deskglyph/internal/wording"
)

// menu makes the tray's menu for one moment.
type menu struct {
	engine *engine.Engine
	now    engine.Snapshot
}

func (m menu) sameAs(other menu) bool {
	return m.now.Document == other.now.Document && maps.Equal(m.now.Scenes, other.now.Scenes) && reflect.DeepEqual(m.now.Devices, other.now.Devices)
}

// entries covers the devices that are working now. Brightness and sleep act on all of them.
func (m menu) entries(open, quit func()) []tray.Entry {
	working := api.Only(m.now.Devices, api.Device.Working)
	decks := api.Only(working, func(d api.Device) bool { return !d.Model.OLED })
	lit := api.Only(working, func(d api.Device) bool { return d.Model.HasKeyScreens() })
	screens := api.Only(working, func(d api.Device) bool { return d.Model.HasScreen() })
	keyboards := api.Only(working, func(d api.Device) bool { return d.Model.OLED })

	entries := []tray.Entry{command("Open", open), {}}
	for _, sub := range []tray.Entry{
		{Label: "Brightness", Children: shared(lit, m.brightness)},
		{Label: "Sleep timer", Children: shared(screens, m.sleepTimer)},
		m.sleepOrWake(screens),
		{Label: "Profiles", Children: separate(decks, m.profiles)},
		{Label: "Scenes", Children: separate(keyboards, m.scenes)},
	} {
		if sub.Do != nil || len(sub.Children) > 0 {
			entries = append(entries, sub)
		}
	}
	if len(working) > 0 {
		entries = append(entries, tray.Entry{})
	}
	return append(entries, command("Quit", quit))
}

func command(label string, do func()) tray.Entry {
	return tray.Entry{Label: label, Do: func() error {
		do()
		return nil
	}}
}

// choicesFor gives the entries of a submenu that acts on some devices.
type choicesFor func([]api.Device) []tray.Entry

// shared gives choices for all the devices at once and, where there are several, for each.
func shared(all []api.Device, choices choicesFor) []tray.Entry {
	if len(all) <= 1 {
		return separate(all, choices)
	}
	return slices.Concat(choices(all), []tray.Entry{{}}, separate(all, choices))
}

// separate gives one device's choices, or a submenu for each of several.
func separate(all []api.Device, choices choicesFor) []tray.Entry {
	if len(all) == 1 {
		return choices(all)
	}
	var entries []tray.Entry
	for i, d := range all {
		label := d.Name
		if d.Virtual {
			label += " (virtual)"
		}
		entries = append(entries, tray.Entry{Label: label, Children: choices(all[i : i+1])})
	}
	return entries
}

// choice is ticked when it holds for every device.
func choice(label string, all []api.Device, holds func(api.Device) bool, do func() error) tray.Entry {
	return tray.Entry{Label: wording.Clip(label, wording.MenuRunes), Choice: true, Ticked: len(api.Only(all, holds)) == len(all), Do: do}
}

// each does something to every device, when it is clicked.
func each[D engine.Handle](all []api.Device, find func(id string) (D, error), do func(D) error) func() error {
	return func() (err error) {
		for _, d := range all {
			err = errors.Join(err, engine.On(find, d.ID, do))
		}
		return err
	}
}

func (m menu) brightness(all []api.Device) (entries []tray.Entry) {
	levels := []int{5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100, all[0].Settings.Brightness}
	slices.Sort(levels)
	for _, percent := range slices.Compact(levels) {
		entries = append(entries, choice(fmt.Sprintf("%d%%", percent), all,
			func(d api.Device) bool { return d.Settings.Brightness == percent },
			each(all, m.engine.Deck, func(d *engine.Deck) error { return d.SetBrightness(percent) })))
	}
	return entries
}

func (m menu) sleepTimer(all []api.Device) (entries []tray.Entry) {
	for _, after := range wording.SleepTimes(time.Duration(all[0].Settings.SleepAfter)) {
		entries = append(entries, choice(wording.Duration(after), all,
			func(d api.Device) bool { return time.Duration(d.Settings.SleepAfter) == after },
			each(all, m.engine.Device, func(d *engine.Device) error { return d.SetSleepAfter(after) })))
	}
	return entries
}

func (m menu) sleepOrWake(all []api.Device) tray.Entry {
	if len(all) == 0 {
		return tray.Entry{}
	}
	if slices.ContainsFunc(all, func(d api.Device) bool { return !d.Asleep }) {
		return tray.Entry{Label: "Sleep now", Do: each(all, m.engine.Device, (*engine.Device).Sleep)}
	}
	return tray.Entry{Label: "Wake", Do: each(all, m.engine.Device, func(d *engine.Device) error { return d.ShowScreen(devices.Pictures, "") })}
}

func (m menu) profiles(one []api.Device) (entries []tray.Entry) {
	for _, p := range m.now.Document.Profiles {
		if p.Grid == api.GridOf(one[0].Model) {
			entries = append(entries, choice(p.Name, one,
				func(d api.Device) bool { return d.Settings.Profile == p.ID },
				each(one, m.engine.Deck, func(d *engine.Deck) error { return d.UseProfile(p.ID) })))
		}
	}
	return entries
}

func (m menu) scenes(one []api.Device) (entries []tray.Entry) {
	for _, s := range m.now.Document.Scenes {
		entries = append(entries, choice(s.Name, one,
			func(d api.Device) bool { return m.now.Scenes[d.ID] == s.ID },
			each(one, m.engine.Keyboard, func(k *engine.Keyboard) error { return k.ShowScene(s.ID) })))
	}
	return entries
}
