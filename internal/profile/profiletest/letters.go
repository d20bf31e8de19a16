// Package profiletest writes a page of keys as letters, for tests that move keys about.
package profiletest

import (
	"cmp"
	"strings"

	"deskglyph/internal/profile"
)

// Deck makes a profile from rows of one-letter labels, with a dot for an empty key.
func Deck(rows ...string) (p *profile.Profile, page string, grid profile.Grid) {
	grid = profile.Grid{Columns: len(rows[0]), Rows: len(rows)}
	p = new(profile.NewProfile("Test", grid))
	page = p.Pages[0].ID
	for i, letter := range strings.Join(rows, "") {
		if letter != '.' {
			p.SetKey(page, profile.KeySlot(i), profile.Key{Look: profile.Look{Label: string(letter)}})
		}
	}
	return p, page, grid
}

// Labels reads a page back as Deck takes it, with the rows joined.
func Labels(p *profile.Profile, page string) (text string) {
	for i := range p.Grid.Keys() {
		text += cmp.Or(p.Key(page, profile.KeySlot(i)).Look.Label, ".")
	}
	return text
}

// Keys returns the slots of keys, which count from 0.
func Keys(indexes ...int) (slots []profile.Slot) {
	for _, i := range indexes {
		slots = append(slots, profile.KeySlot(i))
	}
	return slots
}
