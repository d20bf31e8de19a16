package engine

import (
	"sync"

	"deskglyph/internal/library"
	"deskglyph/internal/profile"
)

// toggles flips toggles, and flips them back when their actions fail. Their states are in the
// document, so they last and every deck agrees on them. The library's lock guards it.
type toggles struct {
	library *library.Library
	latest  map[string]*flip // by the key's ID
}

// flip is one press of a toggle. A program can fail long after it was started, and after later presses.
type flip struct {
	back   bool // the state to return to on failure
	failed bool
	next   *flip
}

// flip changes a toggle's look. It returns whether the second one was showing, and what to call if the action fails.
func (t *toggles) flip(keyID string) (wasSecond bool, failed func()) {
	f := &flip{}
	t.library.Note(func(d *profile.Document) {
		wasSecond = d.Toggled[keyID]
		f.back = wasSecond
		d.SetToggled(keyID, !wasSecond)
		if last := t.latest[keyID]; last != nil {
			last.next = f
		}
		t.latest[keyID] = f
	})
	return wasSecond, sync.OnceFunc(func() {
		t.library.Note(func(d *profile.Document) { f.takeBack(d, keyID) })
	})
}

// takeBack leaves the state to a later press that has not failed, if there is one.
func (f *flip) takeBack(d *profile.Document, keyID string) {
	f.failed = true
	later := f.next
	for later != nil && later.failed {
		later = later.next
	}
	if later == nil {
		d.SetToggled(keyID, f.back)
	} else {
		later.back = f.back
	}
}
