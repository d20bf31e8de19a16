package layout

import (
	"slices"

	"fyne.io/fyne/v2"

	"deskglyph/internal/api"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
	"deskglyph/ui/internal/layout/internal/clip"
)

// Do implements kit.Editor.
func (e *Editor) Do(command kit.Command) bool {
	if command == kit.Undo || command == kit.Redo {
		e.cancelDrag()
		return command == kit.Undo && e.cancelLoad() // a drop still being read is the last thing that the user did
	}
	if e.trial.on || e.drag != nil {
		return false // a hotkey that is being tried out arrives in this window too
	}
	switch command {
	case kit.Cut:
		if e.copy() {
			e.clear("Cut")
		}
	case kit.Copy:
		e.copy()
	case kit.Paste:
		e.paste()
	case kit.Duplicate:
		if h := e.moveOfSelection(); len(h.slots) > 0 {
			h.send(e.deck.Page, true)
		}
	case kit.Clear:
		e.clear("Clear")
	case kit.SelectAll:
		e.choose(e.shape.Slots()...)
	}
	return true
}

func (e *Editor) copy() bool {
	copied := clip.Of(e.deck.Profile, e.deck.Page, e.selected, e.grid())
	text, err := copied.Text()
	if e.env.Fail(err) || len(copied.Keys) == 0 {
		return false
	}
	fyne.CurrentApp().Clipboard().SetContent(text)
	return true
}

func (e *Editor) paste() {
	text := fyne.CurrentApp().Clipboard().Content()
	copied, ok := clip.Parse(text)
	if !ok {
		e.pasteForeign(text)
		return
	}
	if copied.LookOnly {
		e.pasteLook()
		return
	}
	source := e.env.Client.Document().Profile(copied.Profile)
	var filled []profile.Slot
	if e.edit("Paste", func(p *profile.Profile, page string) (err error) {
		filled, err = copied.Paste(p, source, page, e.selected, e.grid())
		return err
	}) {
		e.choose(filled...)
	}
}

// editSlots makes one undo step of a change to each of some slots.
func (e *Editor) editSlots(at place, slots []profile.Slot, edit api.Edit, change func(p *profile.Profile, at profile.Spot)) bool {
	return e.editAt(at, edit, func(p *profile.Profile, page string) error {
		for _, slot := range slots {
			change(p, profile.Spot{Page: page, Slot: slot})
		}
		return nil
	})
}

func (e *Editor) clear(verb string) {
	used := e.used()
	if len(used) == 0 {
		return
	}
	e.editSlots(e.here(), used, api.Edit{Name: verb}, func(p *profile.Profile, at profile.Spot) {
		p.SetKey(at.Page, at.Slot, profile.Key{})
	})
}

func (e *Editor) allPinned() bool {
	used := e.used()
	return len(used) > 0 && !slices.ContainsFunc(used, func(slot profile.Slot) bool { return !e.pinned(slot) })
}

func (e *Editor) togglePinned() {
	pin, name := !e.allPinned(), "Pin"
	if !pin {
		name = "Unpin"
	}
	e.editSlots(e.here(), e.selected, api.Edit{Name: name}, func(p *profile.Profile, at profile.Spot) { p.SetPinned(at.Page, at.Slot, pin) })
}

// open goes into the cursor's folder or out by its back key, and on any other key edits the label.
func (e *Editor) open() {
	key := e.key(e.cursor)
	if folder := e.deck.Profile.FolderOf(key); folder != nil {
		pages{e}.ShowPage(folder.ID)
	} else if key.Actions[profile.Press].Kind == profile.GoBack && len(e.deck.Trail) > 1 {
		pages{e}.back()
	} else {
		e.panel.editLabel()
	}
}
