package edits

import "deskglyph/internal/profile"

// LookOf is a key's look, or if asked for and the key is a toggle, its second one.
func LookOf(k profile.Key, second bool) profile.Look {
	if second && k.Toggled != nil {
		return *k.Toggled
	}
	return k.Look
}

// Restyle changes the look that LookOf gives. A folder that bears its key's label follows that label.
func Restyle(p *profile.Profile, at profile.Spot, second bool, change func(*profile.Look)) {
	k := p.Key(at.Page, at.Slot)
	look := LookOf(k, second)
	change(&look)
	if second && k.Toggled != nil {
		k.Toggled = &look
	} else {
		if folder := FolderOf(p, k); folder != nil && folder.Name == k.Look.Label {
			folder.Name = look.Label
		}
		k.Look = look
	}
	p.SetKey(at.Page, at.Slot, k)
}

// Fill finds places for several pictures from a first slot, adding pages as needed.
// From a dial or the strip they go to the dials, and the places may be too few.
func Fill(p *profile.Profile, first profile.Spot, count int) ([]profile.Spot, error) {
	if first.Slot.Kind == profile.KeyKind {
		return p.Spread(first.Page, first.Slot.Index, count)
	}
	if count == 1 || p.Grid.Dials == 0 {
		return []profile.Spot{first}, nil
	}
	var dials []profile.Slot
	for i := first.Slot.Index; i < p.Grid.Dials && len(dials) < count; i++ {
		dials = append(dials, profile.DialSlot(i))
	}
	return onPage(first.Page, dials), nil
}
