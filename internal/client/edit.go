package client

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"deskglyph/internal/api"
	"deskglyph/internal/profile"
)

// maxAttempts bounds the runs of an edit that others keep overtaking. One of them wins each round.
const maxAttempts = 1000

var errPageGone = errors.New("that page has been deleted")

// Edit changes the document, wholly or on an error not at all. The resident saves it in the background.
//
// change works on a copy of the replica. If the document has moved on by the time that its result
// arrives, it is run again on the newer one, so it must start afresh each time and make no request.
func (c *Client) Edit(edit api.Edit, change func(*profile.Document) error) error {
	c.editing.Lock()
	defer c.editing.Unlock()
	defer c.sending.Store(nil)
	for range maxAttempts {
		if err := c.attempt(edit, change); !errors.Is(err, api.ErrStale) {
			return err
		}
	}
	return api.ErrStale
}

func (c *Client) attempt(edit api.Edit, change func(*profile.Document) error) error {
	r := c.replica.Load()
	after := r.document.Clone()
	if err := change(after); err != nil {
		return err
	}
	patch, err := profile.DiffWithParts(r.document, after)
	if err != nil {
		return err
	}
	c.sending.Store(after)
	_, err = r.link.ask(context.Background(), api.Apply{Edit: edit, Revision: r.Revision, Patch: patch})
	return err
}

// EditPage is Edit for one page of a profile, which it makes sure is still there. Every editor of keys goes through it.
func (c *Client) EditPage(edit api.Edit, profileID, pageID string, change func(*profile.Profile) error) error {
	edit.Scope = api.Layouts
	return c.Edit(edit, func(d *profile.Document) error {
		p := d.Profile(profileID)
		if p == nil || p.Page(pageID) == nil {
			return errPageGone
		}
		return change(p)
	})
}

// Configure changes the stored settings of a device.
func (c *Client) Configure(id string, change func(*profile.Device)) error {
	return c.Edit(api.Edit{Device: id, Setting: true}, func(d *profile.Document) error {
		settings, known := d.Devices[id]
		if !known {
			return fmt.Errorf("there is no device %q", id)
		}
		change(&settings)
		d.Devices[id] = settings
		return nil
	})
}

// SetSettings changes the settings of the whole app.
func (c *Client) SetSettings(change func(*profile.Settings)) error {
	return c.Edit(api.Edit{Setting: true}, func(d *profile.Document) error {
		change(&d.Settings)
		return nil
	})
}

// ShowFrames shows frames as a scene. Calls with the same name share one scene, so a script that
// runs every minute does not fill the gallery. One that the user has drawn on is never replaced.
func (c *Client) ShowFrames(id, name string, frames []profile.Frame) error {
	edit := api.Edit{Scope: api.Scenes, Name: "Show " + name, Merge: "show " + name, Device: id, Scripted: true}
	return c.Edit(edit, func(d *profile.Document) error {
		settings, known := d.Devices[id]
		if !known {
			return fmt.Errorf("there is no device %q", id)
		}
		at := slices.IndexFunc(d.Scenes, func(s profile.Scene) bool { return s.ShownAs != "" && s.ShownAs == name })
		if at < 0 {
			at = len(d.Scenes)
			d.AddScene(profile.Scene{Name: name, ShownAs: name})
		}
		d.Scenes[at].SetFrames(frames)
		settings.Scene = d.Scenes[at].ID
		d.Devices[id] = settings
		return nil
	})
}

// Undo takes the last edit back and shows where it was made. It reports whether there was one.
func (c *Client) Undo(scope api.Scope) bool { return c.step(api.Undo{Scope: scope}) }

// Redo is the reverse of Undo.
func (c *Client) Redo(scope api.Scope) bool { return c.step(api.Undo{Scope: scope, Redo: true}) }

func (c *Client) step(call api.Undo) bool {
	reply, _ := c.ask(context.Background(), call) // It fails only with the connection, which the window tells of.
	return reply.Done
}

// Saved blocks until every edit so far is on the disk.
func (c *Client) Saved() error { return c.do(api.Save{}) }
