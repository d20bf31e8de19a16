package tray

import (
	"strings"
	"unicode"
)

// Entry is a line of the menu. One with no Label is a separator, and one with Children opens a submenu.
type Entry struct {
	// Label is shown as it is: no character in it marks an access key.
	Label string
	// Choice gives the line a box, which Ticked fills.
	Choice, Ticked bool
	// Do runs on a goroutine of its own when the line is picked. Its error or panic is logged.
	Do       func() error
	Children []Entry
}

// cleaned returns a deep copy of entries without anything that a desktop cannot show.
func cleaned(entries []Entry) []Entry {
	clean := make([]Entry, len(entries))
	for n, e := range entries {
		if e.Label == "" {
			continue
		}
		e.Label = oneLine(e.Label)
		e.Ticked = e.Choice && e.Ticked
		e.Children = cleaned(e.Children)
		clean[n] = e
	}
	return clean
}

// oneLine turns control characters into spaces, and invalid UTF-8 into U+FFFD.
// D-Bus cannot carry NUL or invalid UTF-8, and Windows takes a tab for the start of a shortcut.
func oneLine(label string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, label)
}
