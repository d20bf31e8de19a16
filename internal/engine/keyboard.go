package engine

import (
	"errors"
	"slices"
	"time"

	"deskglyph/devices"
	"deskglyph/internal/api"
	"deskglyph/internal/profile"
)

// Keyboard is an OLED with its passing state: what is not stored.
type Keyboard struct {
	*Device

	dozing     bool   // it is dark for as long as the desktop is idle
	rotatedTo  string // the scene that the rotation has reached; empty for the stored one
	sceneSince time.Time
	mirror     *api.Mirror // nil unless a drawing is shown in place of the scene's frames
}

func (k *Keyboard) sceneLocked() *profile.Scene {
	if reached := k.document.Scene(k.rotatedTo); reached != nil {
		return reached
	}
	return k.document.Scene(k.settingsLocked().Scene)
}

func (k *Keyboard) sceneID() string { return k.where().Scene }

func (k *Keyboard) whereLocked() profile.Where {
	return profile.Where{Device: k.id, Scene: k.sceneLocked().ID}
}

func (k *Keyboard) returnLocked(profile.Where) { k.stopRotatingLocked() }

func (k *Keyboard) followLocked(before *profile.Document) {
	if before == nil {
		return
	}
	if was, is := before.Devices[k.id], k.settingsLocked(); was.Scene != is.Scene || was.SceneEvery != is.SceneEvery {
		k.stopRotatingLocked()
	}
}

func (k *Keyboard) darkLocked() bool { return k.asleep || k.dozing || k.blankedLocked() }

// timeIdleLocked needs no timer: a keyboard follows the desktop's idle time, in its painter.
func (k *Keyboard) timeIdleLocked() {
	if k.dozing {
		k.dozing = false
		k.redraw()
	}
}

// letGoLocked has nothing to end: the painter stops the widgets' commands.
func (k *Keyboard) letGoLocked() {}

// ShowScene shows a scene. A rotation goes on from there.
func (k *Keyboard) ShowScene(id string) error {
	if k.engine.library.Document().Scene(id) == nil {
		return errors.New("that scene no longer exists")
	}
	err := k.configure(func(settings *profile.Device) { settings.Scene = id })
	k.returnTo(profile.Where{})
	return err
}

// Mirror shows a drawing in place of the scene's own frames, or ends that. Nothing is saved, and the rotation waits.
func (k *Keyboard) Mirror(call api.Mirror) {
	k.mu.Lock()
	defer k.mu.Unlock()
	old := k.mirror
	k.mirror, k.sceneSince = &call, time.Now()
	switch {
	case !call.On:
		k.mirror = nil
	case old == nil || old.Alone != call.Alone:
		k.screen = devices.Pictures
		k.wakeLocked()
	case !call.Alone && old.Frame != call.Frame: // A preview that plays by itself is no sign of the user.
		k.showPicturesLocked()
	}
	k.repaint.Raise()
}

func (k *Keyboard) stopRotatingLocked() {
	k.rotatedTo, k.sceneSince = "", time.Now()
	k.redraw()
}

// rotateLocked moves on to the next scene when it is time, and returns the wait until it is time again.
func (k *Keyboard) rotateLocked() time.Duration {
	every := time.Duration(k.settingsLocked().SceneEvery)
	if every == 0 || k.mirror != nil || k.darkLocked() {
		return 0
	}
	every = max(every, time.Second)
	if left := every - time.Since(k.sceneSince); left > 0 {
		return left
	}
	scenes, current := k.document.Scenes, k.sceneLocked().ID
	at := slices.IndexFunc(scenes, func(s profile.Scene) bool { return s.ID == current })
	for step := 1; step < len(scenes); step++ {
		if next := scenes[(at+step)%len(scenes)]; !next.Skipped {
			k.rotatedTo = next.ID
			k.engine.Feed.announce(api.DisplayChanged)
			break
		}
	}
	k.sceneSince = time.Now()
	return every
}
