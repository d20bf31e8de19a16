package engine

import (
	"fmt"
	"slices"
	"time"

	"deskglyph/devices"
	"deskglyph/internal/api"
	"deskglyph/internal/profile"
)

// maxSleepAfter is well within what a deck's own timer can count.
const maxSleepAfter = 30 * 24 * time.Hour

// Configure changes the stored settings of a device.
func (e *Engine) Configure(id string, change func(*profile.Device)) error {
	return e.with(id, api.AnyDevice, func(u *unit) error { return e.configure(u, change) })
}

func (e *Engine) configure(u *unit, change func(*profile.Device)) error {
	u.offered = false
	return e.change(func(d *profile.Document) error {
		device := d.Devices[u.info.ID]
		change(&device)
		d.Devices[u.info.ID] = device
		return nil
	})
}

// SetSettings changes the settings of the whole app.
func (e *Engine) SetSettings(change func(*profile.Settings)) error {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.change(func(d *profile.Document) error { change(&d.Settings); return nil })
}

// SetBrightness sets a deck's brightness, and wakes it so that the change is seen.
func (e *Engine) SetBrightness(id string, percent int) error {
	if percent < 0 || percent > 100 {
		return fmt.Errorf("a brightness of %d is out of range: give 0 to 100", percent)
	}
	return e.adjustBrightness(id, func(int) int { return percent })
}

func (e *Engine) adjustBrightness(id string, from func(old int) int) error {
	return e.with(id, api.AnyDeck, func(u *unit) error {
		if u.info.Model.KeySize.X == 0 {
			return fmt.Errorf("the %s has no screen", u.info.Model.Name)
		}
		e.rouse(u)
		return e.configure(u, func(d *profile.Device) { d.Brightness = from(d.Brightness) })
	})
}

// SetSleepAfter sets the idle time after which a device goes dark. 0 is never.
func (e *Engine) SetSleepAfter(id string, idle time.Duration) error {
	if idle < 0 || idle > maxSleepAfter || (idle > 0 && idle < time.Second) {
		return fmt.Errorf("a sleep timer of %v is out of range: give 1s to %v, or turn it off", idle, maxSleepAfter)
	}
	return e.with(id, api.AnyDevice, func(u *unit) error {
		u.active = time.Now()
		return e.configure(u, func(d *profile.Device) { d.SleepAfter = profile.Duration(idle) })
	})
}

// SetRotation says how far a deck is turned clockwise.
func (e *Engine) SetRotation(id string, degrees int) error {
	if !slices.Contains([]int{0, 90, 180, 270}, degrees) {
		return fmt.Errorf("a deck cannot be turned by %d degrees: give 0, 90, 180 or 270", degrees)
	}
	return e.with(id, api.AnyDeck, func(u *unit) error {
		u.abandonPresses() // their releases would come from other slots
		return e.configure(u, func(d *profile.Device) { d.Rotation = degrees })
	})
}

// SetReleased hands a device to other programs, or takes it back.
func (e *Engine) SetReleased(id string, released bool) error {
	var link *devices.Device
	err := e.with(id, api.AnyDevice, func(u *unit) error {
		link = u.link
		e.rouse(u)
		return e.configure(u, func(d *profile.Device) { d.Released = released })
	})
	if err == nil && link != nil {
		link.SetReleased(released)
	}
	return err
}

// ShowScreen shows one of a device's own screens, until a press, an edit, Wake or devices.Pictures.
func (e *Engine) ShowScreen(id string, screen devices.Screen) error {
	return e.showScreen(id, screen, "")
}

// Fill is ShowScreen for a plain colour over the whole of a deck.
func (e *Engine) Fill(id string, c profile.Color) error { return e.showScreen(id, devices.Filled, c) }

func (e *Engine) showScreen(id string, screen devices.Screen, c profile.Color) error {
	return e.with(id, api.AnyDevice, func(u *unit) error {
		model := u.info.Model
		fillable := screen == devices.Filled && model.Fill
		if screen != devices.Pictures && !fillable && !slices.Contains(model.Screens, screen) {
			return fmt.Errorf("the %s has no %s screen", model.Name, screen)
		}
		u.screen, u.fill = screen, c
		e.rouse(u)
		e.redraw(u)
		return nil
	})
}
