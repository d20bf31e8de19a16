package engine

import (
	"errors"
	"slices"
	"time"

	"deskglyph/devices"
	"deskglyph/imaging/mono"
	"deskglyph/internal/api"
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
	err := e.with(id, api.AnyOLED, func(u *unit) error { scene = e.sceneOf(u); return nil })
	return scene, err == nil
}

// ShowScene shows a scene on a keyboard. A rotation goes on from there.
func (e *Engine) ShowScene(id, sceneID string) error {
	return e.with(id, api.AnyOLED, func(u *unit) error {
		if e.Document().Scene(sceneID) == nil {
			return errors.New("that scene no longer exists")
		}
		u.stopRotating()
		e.attend(u)
		return e.configure(u, func(d *profile.Device) { d.Scene = sceneID })
	})
}

// ShowFrames shows frames as a scene. Calls with the same name share one scene, so a script that
// runs every minute does not fill the gallery. One that the user has drawn on is never replaced.
func (e *Engine) ShowFrames(id, name string, frames []profile.Frame) error {
	edit := api.Edit{Scope: api.Scenes, Name: "Show " + name, Merge: "show " + name, Device: id, Scripted: true}
	return e.with(id, api.AnyOLED, func(u *unit) error {
		u.stopRotating()
		return e.edit(edit, func(d *profile.Document) error {
			at := slices.IndexFunc(d.Scenes, func(s profile.Scene) bool { return s.ShownAs != "" && s.ShownAs == name })
			if at < 0 {
				at = len(d.Scenes)
				d.AddScene(profile.Scene{Name: name, ShownAs: name})
			}
			d.Scenes[at].SetFrames(frames)
			device := d.Devices[id]
			device.Scene = d.Scenes[at].ID
			d.Devices[id] = device
			return nil
		})
	})
}

// claimScenes keeps ShowFrames away from the scenes that the user has drawn on or copied.
func claimScenes(before, after *profile.Document) {
	for i := range after.Scenes {
		if scene := &after.Scenes[i]; scene.ShownAs != "" {
			if old := before.Scene(scene.ID); old == nil || !slices.Equal(old.Reels, scene.Reels) {
				scene.ShownAs = ""
			}
		}
	}
}

// Mirror shows a drawing, under the scene's widgets, in place of the scene's own frames. Nothing is
// saved, and the rotation waits. nil ends it.
func (e *Engine) Mirror(id string, frame *mono.Bitmap) { e.mirror(id, frame, false) }

// MirrorAlone is Mirror without the widgets, for the preview of a picture that is not part of the scene.
func (e *Engine) MirrorAlone(id string, frame *mono.Bitmap) { e.mirror(id, frame, true) }

func (e *Engine) mirror(id string, frame *mono.Bitmap, alone bool) {
	_ = e.with(id, api.AnyOLED, func(u *unit) error { // a keyboard that has gone has nothing to show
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
		u.repaint.Raise()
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
			e.changes.announce(api.DisplayChanged)
			break
		}
	}
	u.sceneSince = time.Now()
	return every
}
