package engine

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"time"

	"deskglyph/devices"
	"deskglyph/imaging/mono"
	"deskglyph/internal/profile"
)

func (e *Engine) sceneOf(u *unit) *profile.Scene {
	if reached := e.Document().Scene(u.rotatedTo); reached != nil {
		return reached
	}
	return e.Document().Scene(e.settingsOf(u).Scene)
}

// Scene returns the scene that a keyboard shows, which is also the one that the editor edits.
func (e *Engine) Scene(id string) (scene *profile.Scene, ok bool) {
	err := e.with(id, AnyOLED, func(u *unit) error { scene = e.sceneOf(u); return nil })
	return scene, err == nil
}

// ShowScene shows a scene on a keyboard. A rotation goes on from there.
func (e *Engine) ShowScene(id, sceneID string) error {
	return e.with(id, AnyOLED, func(u *unit) error {
		if e.Document().Scene(sceneID) == nil {
			return errors.New("that scene no longer exists")
		}
		u.stopRotating()
		e.attend(u)
		return e.configure(u, func(d *profile.Device) { d.Scene = sceneID })
	})
}

// ShowFrames shows frames as a scene. Calls with the same name share one scene, so a script that
// runs every minute does not fill the gallery; a scene that the user made is never replaced.
func (e *Engine) ShowFrames(id, name string, frames []profile.Frame) error {
	sceneID := fmt.Sprintf("shown-%.6x", sha256.Sum256([]byte(name)))
	return e.with(id, AnyOLED, func(u *unit) error {
		u.stopRotating()
		return e.edit(Edit{Scope: Scenes, Name: "Show " + name, Merge: sceneID, Device: id}, func(d *profile.Document) error {
			scene := d.Scene(sceneID)
			if scene == nil {
				scene = d.AddScene(profile.Scene{ID: sceneID, Name: name})
			}
			scene.SetFrames(frames)
			device := d.Devices[id]
			device.Scene = sceneID
			d.Devices[id] = device
			return nil
		})
	})
}

// Mirror shows a drawing, under the scene's widgets, in place of the scene's own frames. Nothing is
// saved, and the rotation waits. nil ends it.
func (e *Engine) Mirror(id string, frame *mono.Bitmap) { e.mirror(id, frame, false) }

// MirrorAlone is Mirror without the widgets, for the preview of a picture that is not part of the scene.
func (e *Engine) MirrorAlone(id string, frame *mono.Bitmap) { e.mirror(id, frame, true) }

func (e *Engine) mirror(id string, frame *mono.Bitmap, alone bool) {
	_ = e.with(id, AnyOLED, func(u *unit) error { // a keyboard that has gone has nothing to show
		if frame != nil {
			if u.mirror == nil || alone != u.mirrorAlone {
				u.screen = devices.Pictures
				e.rouse(u)
			} else if !alone && *u.mirror != *frame { // a preview that plays by itself is no sign of the user
				e.attend(u)
			}
			frame = new(*frame)
		}
		u.mirror, u.mirrorAlone, u.sceneSince = frame, alone && frame != nil, time.Now()
		u.repaint.raise()
		return nil
	})
}

func (u *unit) stopRotating() { u.rotatedTo, u.sceneSince = "", time.Now() }

// rotate moves on to the next scene when it is time, and returns the wait until it is time again.
func (e *Engine) rotate(u *unit) time.Duration {
	every := time.Duration(e.settingsOf(u).SceneEvery)
	if every == 0 || u.mirror != nil || e.blank(u) {
		return 0
	}
	every = max(every, time.Second)
	if left := every - time.Since(u.sceneSince); left > 0 {
		return left
	}
	scenes, current := e.Document().Scenes, e.sceneOf(u).ID
	at := slices.IndexFunc(scenes, func(s profile.Scene) bool { return s.ID == current })
	for step := 1; step < len(scenes); step++ {
		if next := scenes[(at+step)%len(scenes)]; !next.Skipped {
			u.rotatedTo = next.ID
			e.changes.announce(DisplayChanged)
			break
		}
	}
	u.sceneSince = time.Now()
	return every
}
