package layout

import (
	"image"
	"slices"

	"fyne.io/fyne/v2"

	"deskglyph/internal/api"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
	"deskglyph/ui/internal/layout/internal/deckview"
)

// haul is keys that are being moved or copied.
type haul struct {
	*Editor
	from  place
	slots []profile.Slot
}

func (e *Editor) haulSelected() haul { return haul{e, e.here(), e.used()} }

// dragKeys begins a drag of the selection by one of its slots.
func (e *Editor) dragKeys(grabbed profile.Slot) {
	h := e.haulSelected()
	copying := func() bool {
		return (e.pointer.held|kit.Modifiers())&(fyne.KeyModifierShortcutDefault|fyne.KeyModifierAlt) != 0
	}
	picture := e.view.Picture(grabbed)
	if picture == nil {
		picture = e.panel.look.sample.Image
	}
	e.drag = &drag{
		ghost: e.newGhost(picture, 0, len(h.slots)), opens: true,
		aim: func(at fyne.Position) aim { return h.aim(at, grabbed, copying()) },
		lifted: func() []profile.Slot {
			if copying() || e.here() != h.from {
				return nil
			}
			return h.slots
		},
	}
}

func (h haul) aim(at fyne.Position, grabbed profile.Slot, copying bool) aim {
	verb, tip := "Move", " · hold "+kit.Ctrl()+" to copy"
	if copying {
		verb, tip = "Copy", ""
	}
	if h.here().profile != h.from.profile {
		return aim{}
	}
	if hit, ok := h.view.At(at); ok {
		to, fits := h.grid().Shift(h.slots, grabbed, h.dropSlot(hit, grabbed.Kind != profile.StripKind))
		switch {
		case !fits || !slices.Contains(h.shape.Slots(), to[0]):
			return aim{hint: "There is no room here"}
		case h.here() == h.from && slices.Equal(to, h.slots):
			return aim{hint: "Drag to another key, or onto a page’s tab" + tip}
		case !copying && len(to) == 1 && !h.key(to[0]).IsZero():
			verb = "Swap"
		}
		return aim{slots: to, hint: verb + tip, land: func() { h.land(verb, to, copying) }}
	}
	switch tab := h.tabs.At(at); {
	case tab.Add:
		return aim{tab: tab, hint: verb + " to a new page" + tip, land: func() { h.send("", copying) }}
	case tab.Page != "" && (tab.Page != h.from.page || copying):
		return aim{tab: tab, hint: verb + " to " + h.deck.Profile.Title(tab.Page) + tip, land: func() { h.send(tab.Page, copying) }}
	default:
		return aim{tab: tab}
	}
}

// dropSlot is where something lands: over the window, on the dial below if it is meant for one.
func (*Editor) dropSlot(hit deckview.Hit, forDial bool) profile.Slot {
	if forDial && hit.Dial.Kind != "" {
		return hit.Dial
	}
	return hit.Slot
}

// land puts the keys in given slots of the page on show.
func (h haul) land(verb string, to []profile.Slot, copying bool) {
	page, put := h.deck.Page, (*profile.Profile).MoveKeys
	if copying {
		put = (*profile.Profile).CopyKeys
	}
	if h.editAt(h.from, api.Edit{Name: verb + " keys"}, func(p *profile.Profile, from string) error {
		return p.KeepingWayOut(page, func() error { put(p, from, h.slots, page, to); return nil })
	}) {
		if at := slices.Index(h.slots, h.cursor); at >= 0 {
			h.cursor = to[at]
		}
		h.choose(to...)
	}
}

// send puts the keys in free slots of a page, or with no ID of a new one, and shows them there.
func (h haul) send(page string, copying bool) {
	name := "Move keys"
	if copying {
		name = "Copy keys"
	}
	var places []profile.Slot
	if h.editAt(h.from, api.Edit{Name: name}, func(p *profile.Profile, from string) (err error) {
		if page == "" {
			page = p.AddPage("")
		}
		places, err = p.SendKeys(from, h.slots, page, copying)
		return err
	}) {
		pages{h.Editor}.ShowPage(page)
		h.choose(places...)
	}
}

// nudge moves the selection one place in a direction.
func (e *Editor) nudge(direction image.Point) {
	h := e.haulSelected()
	if len(h.slots) == 0 {
		return
	}
	if next, ok := e.shape.Beside(h.slots[0], direction); ok && next.Kind == h.slots[0].Kind {
		if to, fits := e.grid().Shift(h.slots, h.slots[0], next); fits {
			h.land("Move", to, false)
		}
	}
}
