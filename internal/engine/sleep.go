package engine

import (
	"time"

	"deskglyph/devices"
	"deskglyph/internal/api"
)

// Sleep darkens a device until a press, an edit or Wake.
func (e *Engine) Sleep(id string) error {
	return e.with(id, api.AnyDevice, func(u *unit) error {
		u.asleep = true
		e.redraw(u)
		return nil
	})
}

// Wake brings a device's pictures and brightness back.
func (e *Engine) Wake(id string) error { return e.ShowScreen(id, devices.Pictures) }

// blank reports whether a unit is dark, from sleep or because the desktop is locked.
func (e *Engine) blank(u *unit) bool {
	if !u.info.Model.OLED && u.info.Model.KeySize.X == 0 {
		return false // a pedal has nothing to darken, and must not lose a press to waking
	}
	return u.asleep || u.dozing || e.locked && !e.Document().Settings.ShowWhenLocked
}

// barred reports whether the lock keeps actions and commands from running.
func (e *Engine) barred() bool { return e.locked && !e.Document().Settings.RunWhenLocked }

// rouse notes that the user is there: the device wakes and its idle time starts again.
func (e *Engine) rouse(u *unit) {
	if u.asleep || u.dozing {
		u.asleep, u.dozing = false, false
		e.redraw(u)
	}
	u.active = time.Now()
	e.armIdleTimer(u)
}

// armIdleTimer times a deck's sleep. A keyboard follows the desktop's idle time, in its painter.
func (e *Engine) armIdleTimer(u *unit) {
	if u.idleTimer != nil {
		u.idleTimer.Stop()
	}
	limit := time.Duration(e.settingsOf(u).SleepAfter)
	if limit == 0 || !u.isDeck() || u.link == nil || e.options.OneShot {
		return
	}
	u.idleTimer = time.AfterFunc(limit-time.Since(u.active), func() {
		e.mu.Lock()
		defer e.mu.Unlock()
		if len(u.held) > 0 {
			u.active = time.Now()
		}
		if limit := time.Duration(e.settingsOf(u).SleepAfter); limit == 0 || time.Since(u.active) < limit {
			e.armIdleTimer(u)
			return
		}
		u.asleep = true
		e.redraw(u)
	})
}

func (e *Engine) setLocked(locked bool) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.locked == locked || e.closed {
		return
	}
	e.locked = locked
	for _, u := range e.units {
		if e.barred() {
			u.abandonPresses()
		}
		if !locked {
			e.rouse(u)
		}
		e.redraw(u)
	}
}

// resumed sends everything again, as a device can lose its pictures in a suspend with no error.
func (e *Engine) resumed() {
	e.manager.Resend()
	e.hub.Refresh()
}
