// Package api is what the resident and its clients say to each other.
package api

import (
	"image"

	"deskglyph/internal/profile"
)

// Change is a set of things that have changed.
type Change uint8

// The things that change. Animation frames are not among them: a preview says when to ask again.
const (
	DevicesChanged  Change = 1 << iota // the list, or a status
	DocumentChanged                    // anything that is stored
	DisplayChanged                     // page, scene, held keys, toggles, failures, sleep, live values
	NoticesChanged
)

// Notice is a problem that the user should hear of.
type Notice struct {
	ID     int
	Device string // empty where it is about the whole app
	Text   string
}

// Scope names an undo history.
type Scope int

// Layouts and scenes are undone apart.
const (
	Layouts Scope = iota
	Scenes
	ScopeCount
)

// Edit describes an edit for the undo history.
type Edit struct {
	Scope  Scope
	Name   string // "Swap keys"
	Merge  string // edits in a row with the same non-empty Merge are one step: typing, a slider
	Device string // where it is made, if anywhere; that device wakes

	Scripted bool // made by a command, which may replace the scene again
}

// Deck is what a deck is showing.
type Deck struct {
	Profile         *profile.Profile
	Page            string
	Trail           []string // the page, then the open folders; the last is Page
	Columns, Rows   int      // as the user sees the deck, turned
	KeySize, Window image.Point
	Held, Toggled   map[profile.Slot]bool
	Problems        map[profile.Slot]string // a failed action, a tile with no source, a missing picture
}
