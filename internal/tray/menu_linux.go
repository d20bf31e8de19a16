package tray

import "slices"

// rootID is the ID of the menu itself, whose children are its first lines.
const rootID = 0

// menu gives each entry the ID by which a panel knows it.
//
// A line keeps its ID for as long as its parent, label and kind stay, so the panel leaves it in place and
// an open menu stays open. No ID is used twice, so a click on a line that has just gone cannot pick another.
type menu struct {
	lines    map[int32]line
	lastID   int32
	revision uint32 // rises when lines come, go or move
}

type line struct {
	label          string
	choice, ticked bool
	do             func() error
	children       []int32
}

// difference is what a panel must be told after an update.
type difference struct {
	layout bool    // lines came, went or moved
	ticks  []int32 // the lines whose tick changed
}

func (m *menu) update(entries []Entry) difference {
	old := m.lines
	m.lines = make(map[int32]line, len(old))
	var d difference
	m.place(rootID, Entry{Children: entries}, old, &d)
	if d.layout {
		m.revision++
	}
	return d
}

// place records an entry and all below it, and adds to d how they differ from the old lines.
func (m *menu) place(id int32, e Entry, old map[int32]line, d *difference) {
	before, existed := old[id]
	unclaimed := slices.Clone(before.children)
	now := line{label: e.Label, choice: e.Choice, ticked: e.Ticked, do: e.Do}
	for _, child := range e.Children {
		var childID int32
		n := slices.IndexFunc(unclaimed, func(id int32) bool { return old[id].shows(child) })
		if n >= 0 {
			childID = unclaimed[n]
			unclaimed = slices.Delete(unclaimed, n, n+1)
		} else {
			m.lastID++
			childID = m.lastID
		}
		now.children = append(now.children, childID)
		m.place(childID, child, old, d)
	}
	m.lines[id] = now
	if !slices.Equal(before.children, now.children) {
		d.layout = true
	}
	if existed && before.ticked != now.ticked {
		d.ticks = append(d.ticks, id)
	}
}

func (l line) shows(e Entry) bool {
	return l.label == e.Label && l.choice == e.Choice && (len(l.children) > 0) == (len(e.Children) > 0)
}

// family lists a line and all below it, each parent before its children.
func (m *menu) family(id int32) []int32 {
	ids := []int32{id}
	for _, child := range m.lines[id].children {
		ids = append(ids, m.family(child)...)
	}
	return ids
}

func (m *menu) has(id int32) bool {
	_, ok := m.lines[id]
	return ok
}
