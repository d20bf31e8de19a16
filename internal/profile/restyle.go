package profile

// LookOf is a key's look, or if asked for and the key is a toggle, its second one.
func LookOf(k Key, second bool) Look {
	if second && k.Toggled != nil {
		return *k.Toggled
	}
	return k.Look
}

// Restyle changes the look that LookOf gives. A folder that bears its key's label follows that label.
func (p *Profile) Restyle(at Spot, second bool, change func(*Look)) {
	k := p.Key(at.Page, at.Slot)
	look := LookOf(k, second)
	change(&look)
	if second && k.Toggled != nil {
		k.Toggled = &look
	} else {
		if folder := p.FolderOf(k); folder != nil && folder.Name == k.Look.Label {
			folder.Name = look.Label
		}
		k.Look = look
	}
	p.SetKey(at.Page, at.Slot, k)
}

// SpreadFrom finds places for several pictures from a first slot, adding pages as needed.
// From a dial or the strip they go to the dials, and the places may be too few.
func (p *Profile) SpreadFrom(first Spot, count int) ([]Spot, error) {
	if first.Slot.Kind == KeyKind {
		return p.Spread(first.Page, first.Slot.Index, count)
	}
	if count == 1 || p.Grid.Dials == 0 {
		return []Spot{first}, nil
	}
	var dials []Slot
	for i := first.Slot.Index; i < p.Grid.Dials && len(dials) < count; i++ {
		dials = append(dials, DialSlot(i))
	}
	return OnPage(first.Page, dials), nil
}

// OnPage gives the spots of some slots on one page.
func OnPage(page string, slots []Slot) []Spot {
	spots := make([]Spot, len(slots))
	for i, slot := range slots {
		spots[i] = Spot{Page: page, Slot: slot}
	}
	return spots
}
