package engine

import (
	"time"

	"deskglyph/internal/profile"
)

// doubleWithin is how soon after a release a second press makes a double one. Only a key that has an action for that waits.
const doubleWithin = 300 * time.Millisecond

// tap is a short press that may yet be the first of two.
type tap struct {
	at    place
	timer *time.Timer
}

// tapLocked acts on a short press, unless a second one may follow.
func (d *Deck) tapLocked(t target) []*run {
	if _, waits := t.key.Actions[profile.Double]; !waits {
		return d.fireLocked(t, profile.Press, nil)
	}
	first := &tap{at: t.at}
	d.taps[t.at] = first
	first.timer = time.AfterFunc(doubleWithin, func() {
		d.react(func() []*run {
			if d.taps[t.at] != first {
				return nil
			}
			delete(d.taps, t.at)
			return d.fireLocked(t, profile.Press, nil)
		})
	})
	return nil
}

// secondTapLocked reports whether a press completes a double one.
func (d *Deck) secondTapLocked(at place) bool {
	first := d.taps[at]
	if first != nil {
		first.timer.Stop()
		delete(d.taps, at)
	}
	return first != nil
}
