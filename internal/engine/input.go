package engine

import (
	"context"
	"errors"
	"fmt"
	"time"

	"deskglyph/devices"
	"deskglyph/internal/api"
	"deskglyph/internal/profile"
)

// holdAfter is how long a key is down before the press counts as a long one.
const holdAfter = 500 * time.Millisecond

var errLocked = errors.New("nothing runs while the desktop is locked")

// press is a key or a dial that is down. It keeps what it was pressed on, so that its release
// goes there whatever has become of the page.
type press struct {
	target
	released  chan struct{}
	undecided *time.Timer // runs until it is known whether the press is a long one
}

// target is the key that a gesture landed on.
type target struct {
	at  place
	key profile.Key
}

func (e *Engine) targetOf(u *unit, slot profile.Slot) target {
	p := e.profileOf(u)
	return target{placeOf(p, u.page(), slot), p.Key(u.page(), slot)}
}

func (e *Engine) hardwareEvent(id string, event devices.Event) {
	_ = e.react(id, func(u *unit) []*run { return e.handle(u, e.geometryOf(u).seenEvent(event)) }) // fails only for a device that has just gone
}

// Input takes an event as if from the hardware, but as the user sees the deck: keys and dials
// count in reading order, and touches are in the turned window.
func (e *Engine) Input(id string, event devices.Event) error {
	return e.react(id, func(u *unit) []*run { return e.handle(u, event) })
}

// react decides under the lock what to run, and starts it outside.
func (e *Engine) react(id string, decide func(u *unit) []*run) error {
	var runs []*run
	err := e.with(id, api.AnyDeck, func(u *unit) error { runs = decide(u); return nil })
	for _, r := range runs {
		e.start(r)
	}
	return err
}

func (e *Engine) handle(u *unit, event devices.Event) []*run {
	slot := profile.KeySlot(event.Index)
	if event.Kind == devices.DialDown || event.Kind == devices.DialUp || event.Kind == devices.DialTurn {
		slot = profile.DialSlot(event.Index)
	}
	if event.Kind == devices.KeyUp || event.Kind == devices.DialUp {
		return e.release(u, slot, event.Interrupted)
	}
	if e.barred() {
		return nil
	}
	waking := u.asleep && e.blank(u) && !e.locked || u.screen != devices.Pictures
	if e.attend(u); waking {
		e.redraw(u)
		return nil
	}
	switch event.Kind {
	case devices.KeyDown, devices.DialDown:
		return e.pressDown(u, slot)
	case devices.DialTurn:
		return e.turn(u, slot, event.Steps)
	case devices.Swipe:
		// The page follows the finger, as on a phone.
		if moved := event.To.Sub(event.At); e.geometryOf(u).turn.Size(moved).X < 0 {
			_ = e.turnPage(u, 1) // there always is a page
		} else {
			_ = e.turnPage(u, -1)
		}
		return nil
	}
	return e.touch(u, event)
}

func (e *Engine) pressDown(u *unit, slot profile.Slot) []*run {
	if u.held[slot] != nil {
		return nil
	}
	p := &press{target: e.targetOf(u, slot), released: make(chan struct{})}
	u.held[slot] = p
	e.changes.announce(api.DisplayChanged)
	if keys := u.info.Model.Keys(); slot.Kind == profile.KeyKind && slot.Index >= keys {
		_ = e.turnPage(u, (slot.Index-keys)*2-1) // the Neo's touch keys: back and forward
		return nil
	}
	if _, long := p.key.Actions[profile.Hold]; !long && p.key.Tile.Source != profile.TimerSource {
		return e.fire(u, p.target, profile.Press, p.released)
	}
	id := u.info.ID
	p.undecided = time.AfterFunc(holdAfter, func() {
		_ = e.react(id, func(u *unit) []*run { // a device that has gone has no press
			if u.held[slot] != p {
				return nil
			}
			p.undecided = nil
			return e.fire(u, p.target, profile.Hold, p.released)
		})
	})
	return nil
}

// release ends a press. One that was interrupted, as by an unplug, was never a tap.
func (e *Engine) release(u *unit, slot profile.Slot, interrupted bool) []*run {
	p := u.held[slot]
	if p == nil {
		return nil
	}
	delete(u.held, slot)
	close(p.released)
	u.active = time.Now()
	e.changes.announce(api.DisplayChanged)
	if p.undecided == nil {
		return nil
	}
	if p.undecided.Stop(); interrupted {
		return nil
	}
	return e.fire(u, p.target, profile.Press, nil)
}

// abandonPresses lets go of what is held and ends the actions under way, running nothing new.
func (u *unit) abandonPresses() {
	for slot, p := range u.held {
		if p.undecided != nil {
			p.undecided.Stop()
		}
		close(p.released)
		delete(u.held, slot)
	}
	if u.runs != nil {
		u.stopRuns()
		u.runs = nil
	}
}

func (e *Engine) turn(u *unit, slot profile.Slot, steps int) (runs []*run) {
	trigger, dial := profile.TurnRight, e.targetOf(u, slot)
	if steps < 0 {
		trigger, steps = profile.TurnLeft, -steps
	}
	for range steps {
		runs = append(runs, e.fire(u, dial, trigger, nil)...)
	}
	return runs
}

// touch goes to the dial below it, or else to the strip as a whole.
func (e *Engine) touch(u *unit, event devices.Event) []*run {
	trigger, otherwise := profile.Tap, profile.Press
	if event.Kind == devices.Hold {
		trigger, otherwise = profile.TouchHold, profile.Hold
	}
	dial := e.targetOf(u, profile.DialSlot(e.geometryOf(u).dialAt(event.At)))
	for _, t := range []target{dial, e.targetOf(u, profile.StripSlot())} {
		if _, ok := t.key.Actions[trigger]; ok {
			return e.fire(u, t, trigger, nil)
		}
		if _, ok := t.key.Actions[otherwise]; ok || t.key.Tile.Source == profile.TimerSource {
			return e.fire(u, t, otherwise, nil)
		}
	}
	return nil
}

// Press taps a key, waking the deck first. It blocks until the action is done, and returns its failure.
func (e *Engine) Press(ctx context.Context, id string, key int) error {
	var runs []*run
	err := e.with(id, api.AnyDeck, func(u *unit) error {
		if keys := u.info.Model.Keys(); key < 0 || key >= keys {
			return fmt.Errorf("there is no key %d: the %s has keys 1 to %d", key+1, u.info.Model.Name, keys)
		}
		if e.barred() {
			return errLocked
		}
		e.attend(u)
		runs = e.fire(u, e.targetOf(u, profile.KeySlot(key)), profile.Press, nil)
		return nil
	})
	if len(runs) == 0 {
		return err
	}
	return e.await(ctx, runs[0])
}

// Test runs an action as if from a key of a deck. It blocks until the action is done.
func (e *Engine) Test(ctx context.Context, id string, a profile.Action) error {
	var r *run
	err := e.with(id, api.AnyDeck, func(u *unit) error {
		if e.barred() {
			return errLocked
		}
		r = e.newRun(u, laneID{}, a)
		return nil
	})
	if err != nil {
		return err
	}
	r.ctx = ctx
	return e.await(ctx, r)
}
