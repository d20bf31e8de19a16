package layout

import (
	"deskglyph/internal/api"
	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
)

// place is a page of a profile, remembered for work that ends after the deck may have moved on.
type place struct{ profile, page string }

func (e *Editor) here() place { return place{e.deck.Profile.ID, e.deck.Page} }

// subject is the keys that an edit is meant for.
type subject struct {
	place
	slots  []profile.Slot
	second bool // a toggle's second look
}

// selection is the selected keys of the page on show.
func (e *Editor) selection() subject {
	return subject{e.here(), e.selected, e.panel.look.subject.second}
}

// restyle makes one undo step of a change to the look of some keys.
func (e *Editor) restyle(keys subject, edit api.Edit, change func(*profile.Look)) {
	e.editSlots(keys.place, keys.slots, edit, func(p *profile.Profile, at profile.Spot) {
		key := p.Key(at.Page, at.Slot)
		if active, told := kinds.ActiveLook(key); told && keys.second {
			key.Toggled = &active // An imported key may have come with one look only.
			p.SetKey(at.Page, at.Slot, key)
		}
		p.Restyle(at, keys.second, change)
	})
}

// staysBehind gives the profile of the inspector's keys if the deck has left their page in the middle of an edit.
// A press or a command can turn the page at any time, and the rest of a word must not land on another key.
func (p *panel) staysBehind() *profile.Profile {
	at := p.look.subject.place
	if at == p.e.here() || !p.inUse() {
		return nil
	}
	if layout := p.e.env.Client.Document().Profile(at.profile); layout != nil && layout.Page(at.page) != nil {
		return layout
	}
	return nil
}

func (p *panel) inUse() bool {
	on := p.e.env.Window.Canvas()
	dragging := p.look.padding.Dragging() || p.look.size.Dragging() || p.look.placing.pad.Dragging()
	return on.Focused() == p.look.label || p.action.TakesKeys() || on.Overlays().Top() != nil || dragging
}

// catchUp shows the selection as it now is, once the click that left a field has had its effect.
func (p *panel) catchUp() {
	p.e.env.Do(func() {
		if p.e.visible {
			p.show()
		}
	})
}
