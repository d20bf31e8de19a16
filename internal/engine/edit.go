package engine

import (
	"cmp"
	"fmt"
	"maps"
	"reflect"

	"deskglyph/devices"
	"deskglyph/internal/api"
	"deskglyph/internal/profile"
)

// Document returns the document as it is now. It never changes. A page is read from the disk when
// it is first used; Preload gets that over with.
func (e *Engine) Document() *profile.Document { return e.document.Load() }

// Edit changes the document, wholly or on an error not at all, and saves it in the background.
// change must not call the engine.
func (e *Engine) Edit(edit api.Edit, change func(*profile.Document) error) error {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.edit(edit, change)
}

// EditProfile edits the profile that a deck shows. change gets the ID of the page on show.
func (e *Engine) EditProfile(id string, edit api.Edit, change func(p *profile.Profile, pageID string) error) error {
	edit.Scope, edit.Device = api.Layouts, id
	return e.with(id, api.AnyDeck, func(u *unit) error {
		return e.edit(edit, func(d *profile.Document) error { return change(d.Profile(u.shown), u.page()) })
	})
}

// EditScene edits the scene that a keyboard shows.
func (e *Engine) EditScene(id string, edit api.Edit, change func(s *profile.Scene) error) error {
	edit.Scope, edit.Device = api.Scenes, id
	return e.with(id, api.AnyOLED, func(u *unit) error {
		return e.edit(edit, func(d *profile.Document) error { return change(d.Scene(e.sceneOf(u).ID)) })
	})
}

func (e *Engine) edit(edit api.Edit, change func(*profile.Document) error) error {
	before, u := e.Document(), e.unit(edit.Device)
	step := profile.Step{Name: edit.Name, Merge: edit.Merge, Where: profile.Where{Device: edit.Device}}
	if u != nil && u.isDeck() {
		step.Where.Profile, step.Where.Page = u.shown, u.page()
	} else if u != nil && u.isOLED() {
		step.Where.Scene = e.sceneOf(u).ID
	}
	err := e.change(func(d *profile.Document) error {
		err := change(d)
		if !edit.Scripted {
			claimScenes(before, d)
		}
		return err
	})
	if err != nil {
		return err
	}
	e.histories[edit.Scope].Record(step, before, e.Document())
	if u != nil {
		e.attend(u)
	}
	return nil
}

// change is an edit that the history does not hear of.
func (e *Engine) change(change func(*profile.Document) error) error {
	if e.closed {
		return errClosed
	}
	document := e.Document().Clone()
	if err := cmp.Or(e.store.ReadOnly(), change(document)); err != nil {
		return err
	}
	if err := document.Check(); err != nil {
		return fmt.Errorf("the change was not made: %w", err)
	}
	e.assign(document)
	e.publish(document)
	return nil
}

// publish makes a document the current one.
func (e *Engine) publish(document *profile.Document) {
	before := e.document.Swap(document)
	for _, u := range e.units {
		was, is := before.Devices[u.info.ID], document.Devices[u.info.ID]
		if u.isDeck() {
			u.followProfile(document.Profile(is.Profile), is.Page)
			maps.DeleteFunc(u.failures, func(at place, _ failure) bool {
				return !reflect.DeepEqual(keyAt(before, at), keyAt(document, at))
			})
		}
		if was.Scene != is.Scene || was.SceneEvery != is.SceneEvery {
			u.stopRotating()
		}
		if was.SleepAfter != is.SleepAfter {
			e.armIdleTimer(u)
		}
		u.repaint.Raise()
	}
	e.saver.dirty.Raise()
	e.changes.announce(api.DocumentChanged | api.DisplayChanged)
}

func keyAt(d *profile.Document, at place) profile.Key {
	if p := d.Profile(at.profile); p != nil {
		return p.Key(at.page, at.slot)
	}
	return profile.Key{}
}

// attend wakes a device that the user is working on, and has it show its pictures again.
func (e *Engine) attend(u *unit) {
	u.offered, u.screen = false, devices.Pictures
	e.rouse(u)
}

// History names the edits that Undo and Redo would take. Empty means none.
func (e *Engine) History(scope api.Scope) (undo, redo string) {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.histories[scope].Names()
}

// Undo takes the last edit back and shows where it was made. It reports whether there was one.
func (e *Engine) Undo(scope api.Scope) bool { return e.travel(scope, (*profile.History).Undo) }

// Redo is the reverse of Undo.
func (e *Engine) Redo(scope api.Scope) bool { return e.travel(scope, (*profile.History).Redo) }

func (e *Engine) travel(scope api.Scope, move func(*profile.History, *profile.Document) (profile.Step, bool)) bool {
	e.mu.Lock()
	defer e.mu.Unlock()
	before := e.Document()
	document := before.Clone()
	step, moved := move(&e.histories[scope], document)
	if !moved {
		return false
	}
	where := step.Where
	if device, known := document.Devices[where.Device]; known && device == before.Devices[where.Device] {
		if document.Profile(where.Profile) != nil {
			device.Profile = where.Profile
		}
		if document.Scene(where.Scene) != nil {
			device.Scene = where.Scene
		}
		document.Devices[where.Device] = device
	}
	e.assign(document)
	e.publish(document)
	if u := e.unit(where.Device); u != nil {
		if u.isDeck() {
			_ = e.goTo(u, where.Page) // the page may have gone with the step
		}
		u.stopRotating()
		e.attend(u)
	}
	return true
}
