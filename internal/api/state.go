package api

import (
	"image"

	"deskglyph/devices"
	"deskglyph/internal/live"
	"deskglyph/internal/paint"
	"deskglyph/internal/profile"
	"deskglyph/internal/render"
)

// Change is a set of things that have changed.
type Change uint8

// The things that change. Animation frames are not among them: a preview says when to ask again.
const (
	DevicesChanged  Change = 1 << iota // the list, or a status
	DocumentChanged                    // anything that is stored
	DisplayChanged                     // page, scene, held keys, toggles, failures, sleep, live values
	NoticesChanged
	ConnectionChanged // the client has lost the resident, or has it back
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
	Setting  bool // it changes only settings, so it is no undo step and wakes nothing
}

// State is all that a client knows of the resident, apart from the document.
type State struct {
	Revision   uint64 // of the document
	Devices    []Device
	Decks      map[string]DeckState
	Scenes     map[string]string  // the ID of the scene that each keyboard shows
	Undo, Redo [ScopeCount]string // the names of the steps that they would take; empty for none
	Notices    []Notice
	Readings   map[live.Spec]live.Reading // of the sources that are running
	Plugins    map[string]PluginState     // by ID; one that is absent is idle
	Installed  int64                      // changes with the installed plugins
	Locked     bool                       // the desktop is locked, or its login is not the active one
	Mended     int                        // counts the missing pictures that have come back
}

// DeckState is what a deck is showing, as the user sees it: turned.
type DeckState struct {
	ProfileID       string
	Page            string
	Trail           []string // the page, then the open folders; the last is Page
	Columns, Rows   int
	KeySize, Window image.Point
	Held, Toggled   map[profile.Slot]bool
	Problems        map[profile.Slot]string // a failed action, a broken link, a tile with no source, a missing picture
	Hints           map[profile.Slot]string // what a plugin says that its dial's gestures do, a line for each

	// Only the window is sent these.
	Faces map[profile.Slot]render.Face
	Strip []paint.Part // the dials' parts of the strip, where any dial is in use
}

// Deck is a deck's state with the profile that it names.
type Deck struct {
	DeckState
	Profile *profile.Profile
}

// Gesture is something that was done to a deck that was awake.
type Gesture struct {
	Device string
	Event  devices.Event // as the user sees the deck
}

// SlotOf is the key or dial that an event is about.
func SlotOf(event devices.Event) profile.Slot {
	switch event.Kind {
	case devices.KeyDown, devices.KeyUp:
		return profile.KeySlot(event.Index)
	case devices.DialDown, devices.DialUp, devices.DialTurn:
		return profile.DialSlot(event.Index)
	}
	return profile.StripSlot()
}

// ReleaseOf is the event of a key or a dial coming up.
func ReleaseOf(slot profile.Slot) devices.Event {
	if slot.Kind == profile.DialKind {
		return devices.Event{Kind: devices.DialUp, Index: slot.Index}
	}
	return devices.Event{Kind: devices.KeyUp, Index: slot.Index}
}
