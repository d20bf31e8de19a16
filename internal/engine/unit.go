package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"deskglyph/devices"
	"deskglyph/imaging/mono"
	"deskglyph/internal/api"
	"deskglyph/internal/profile"
	"deskglyph/internal/wake"
)

// unit is a listed device with its passing state: what is not stored. Engine.mu guards it.
type unit struct {
	info      devices.Info
	link      *devices.Device // nil while unplugged
	offered   bool            // a virtual device that nobody has asked for or used
	untried   bool            // first seen in this run and never opened, so its ID may be a guess
	repaint   wake.Signal
	waiters   []chan struct{} // closed when the next paint is with the worker
	stopPaint context.CancelFunc

	screen    devices.Screen
	fill      profile.Color
	asleep    bool
	dozing    bool      // a keyboard is dark for as long as the desktop is idle
	active    time.Time // of the last press or edit
	idleTimer *time.Timer

	trail    []string // the page, then the open folders
	shown    string   // the profile that the trail is in
	held     map[profile.Slot]*press
	toggled  map[place]bool
	failures map[place]failure
	timers   map[place]stopwatch
	lanes    map[laneID]*lane
	runs     context.Context // of the actions under way; nil until there is one
	stopRuns context.CancelFunc

	rotatedTo   string // the scene that the rotation has reached; empty for the stored one
	sceneSince  time.Time
	mirror      *mono.Bitmap
	mirrorAlone bool // the scene's widgets are left off it
}

// place is a slot of a page of a profile. A pinned key has no page.
type place struct {
	profile, page string
	slot          profile.Slot
}

func placeOf(p *profile.Profile, page string, slot profile.Slot) place {
	if p.IsPinned(page, slot) {
		page = ""
	}
	return place{p.ID, page, slot}
}

func newUnit(info devices.Info) *unit {
	return &unit{
		info: info, repaint: wake.New(), active: time.Now(), sceneSince: time.Now(),
		held: map[profile.Slot]*press{}, toggled: map[place]bool{}, failures: map[place]failure{},
		timers: map[place]stopwatch{}, lanes: map[laneID]*lane{},
	}
}

func (u *unit) supported() bool { return u.info.Status != devices.Unsupported && u.info.Model.ID != "" }
func (u *unit) isDeck() bool    { return u.supported() && !u.info.Model.OLED }
func (u *unit) isOLED() bool    { return u.supported() && u.info.Model.OLED }

// working reports whether the device is open, or is about to be again.
func (u *unit) working() bool {
	return u.link != nil && slices.Contains([]devices.Status{devices.Connected, devices.Virtual, devices.Connecting, devices.Failing}, u.info.Status)
}

// retire ends all that the unit does.
func (u *unit) retire() {
	u.abandonPresses()
	if u.stopPaint != nil {
		u.stopPaint()
	}
	if u.idleTimer != nil {
		u.idleTimer.Stop()
	}
	for _, waiter := range u.waiters {
		close(waiter)
	}
	u.link, u.stopPaint, u.waiters = nil, nil, nil
}

func (e *Engine) unit(id string) *unit {
	if i := slices.IndexFunc(e.units, func(u *unit) bool { return u.info.ID == id }); i >= 0 {
		return e.units[i]
	}
	return nil
}

var errClosed = errors.New("the app is closing")

// with runs do on a unit of the kind needed, under the lock.
func (e *Engine) with(id string, need api.Need, do func(u *unit) error) error {
	e.mu.Lock()
	defer e.mu.Unlock()
	u := e.unit(id)
	switch {
	case e.closed:
		return errClosed
	case u == nil:
		return fmt.Errorf("there is no device %q", id)
	case !u.supported():
		return fmt.Errorf("the device %04x:%04x is not supported", u.info.VendorID, u.info.ProductID)
	case !need.Fits(u.info.Model):
		return fmt.Errorf("the %s is not a %s", u.info.Model.Name, need)
	}
	return do(u)
}

// redraw tells the painter and the window that a unit should look different.
func (e *Engine) redraw(u *unit) {
	u.repaint.Raise()
	e.changes.announce(api.DisplayChanged)
}

func (e *Engine) settingsOf(u *unit) profile.Device { return e.Document().Devices[u.info.ID] }
