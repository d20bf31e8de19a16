package tray

import (
	"maps"
	"slices"
	"strings"

	"github.com/godbus/dbus/v5"
)

// layout is a line and those below it, as com.canonical.dbusmenu sends them.
type layout struct {
	ID         int32
	Properties properties
	Children   []dbus.Variant
}

// lineProperties is a line alone.
type lineProperties struct {
	ID         int32
	Properties properties
}

// layout goes depth levels below a line, or all the way if depth is negative.
func (m *menu) layout(id, depth int32, wanted []string) layout {
	l := layout{ID: id, Properties: m.properties(id, wanted)}
	if depth == 0 {
		return l
	}
	for _, child := range m.lines[id].children {
		l.Children = append(l.Children, dbus.MakeVariant(m.layout(child, max(depth, 0)-1, wanted)))
	}
	return l
}

// group describes those of the lines that exist, in the order asked for.
func (m *menu) group(ids []int32, wanted []string) []lineProperties {
	var group []lineProperties
	for _, id := range ids {
		if m.has(id) {
			group = append(group, lineProperties{id, m.properties(id, wanted)})
		}
	}
	return group
}

// properties returns the wanted properties of a line, or all if none is named. Defaults are left out.
func (m *menu) properties(id int32, wanted []string) properties {
	l := m.lines[id]
	all := properties{}
	if l.label != "" {
		// A single underscore would mark an access key.
		all["label"] = dbus.MakeVariant(strings.ReplaceAll(l.label, "_", "__"))
	} else if id != rootID {
		all["type"] = dbus.MakeVariant("separator")
	}
	if l.choice {
		state := int32(0)
		if l.ticked {
			state = 1
		}
		all["toggle-type"] = dbus.MakeVariant("checkmark")
		all["toggle-state"] = dbus.MakeVariant(state)
	}
	if len(l.children) > 0 || id == rootID {
		all["children-display"] = dbus.MakeVariant("submenu")
	}
	if len(wanted) > 0 {
		maps.DeleteFunc(all, func(key string, _ dbus.Variant) bool { return !slices.Contains(wanted, key) })
	}
	return all
}

// defaults holds what a line has where properties says nothing.
func defaults() properties {
	return properties{
		"type":             dbus.MakeVariant("standard"),
		"label":            dbus.MakeVariant(""),
		"enabled":          dbus.MakeVariant(true),
		"visible":          dbus.MakeVariant(true),
		"icon-name":        dbus.MakeVariant(""),
		"toggle-type":      dbus.MakeVariant(""),
		"toggle-state":     dbus.MakeVariant(int32(-1)),
		"children-display": dbus.MakeVariant(""),
	}
}
