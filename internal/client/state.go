package client

import (
	"slices"

	"deskglyph/internal/api"
	"deskglyph/internal/profile"
)

// About describes the resident.
func (c *Client) About() api.About { return *c.about.Load() }

// Home is the data folder.
func (c *Client) Home() string { return c.About().Home }

// Document returns the document as it is now. It never changes. A page comes from the resident when
// it is first used; Preload gets that over with.
func (c *Client) Document() *profile.Document { return c.replica.Load().document }

// State returns the devices' state with the document that it belongs to. Do not change it.
func (c *Client) State() (api.State, *profile.Document) {
	r := c.replica.Load()
	return r.State, r.document
}

// Devices lists hardware that is plugged in or remembered, and then the virtual devices.
func (c *Client) Devices() []api.Device { return slices.Clone(c.replica.Load().Devices) }

// Device returns one listed device.
func (c *Client) Device(id string) (api.Device, bool) {
	list := c.replica.Load().Devices
	if i := slices.IndexFunc(list, func(d api.Device) bool { return d.ID == id }); i >= 0 {
		return list[i], true
	}
	return api.Device{}, false
}

// Find is api.Find among the listed devices.
func (c *Client) Find(selector string, need api.Need) (api.Device, error) {
	return api.Find(c.replica.Load().Devices, selector, need)
}

// Deck returns the state of a deck. The window shows the same page as the deck.
func (c *Client) Deck(id string) (api.Deck, bool) {
	r := c.replica.Load()
	state, ok := r.Decks[id]
	return api.Deck{DeckState: state, Profile: r.document.Profile(state.ProfileID)}, ok
}

// Scene returns the scene that a keyboard shows, which is also the one that the editor edits.
func (c *Client) Scene(id string) (*profile.Scene, bool) {
	r := c.replica.Load()
	scene := r.document.Scene(r.Scenes[id])
	return scene, scene != nil
}

// History names the edits that Undo and Redo would take. Empty means none.
func (c *Client) History(scope api.Scope) (undo, redo string) {
	r := c.replica.Load()
	return r.Undo[scope], r.Redo[scope]
}

// Notices lists the problems that have not been dismissed, oldest first.
func (c *Client) Notices() []api.Notice { return slices.Clone(c.replica.Load().Notices) }
