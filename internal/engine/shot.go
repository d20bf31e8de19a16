package engine

import (
	"errors"
	"image"
	"maps"
	"time"
	"unsafe"

	"deskglyph/devices"
	"deskglyph/internal/profile"
	"deskglyph/internal/render"
)

// shot is a face as one model takes it. Encoded pictures are cached under it.
type shot struct {
	face  render.Face
	model string
	turn  render.Turn
	part  image.Rectangle // of the hardware's window; empty for a key
}

// shots lists the page's keys in the hardware's order, and then the parts of the window.
func (v *view) shots() []shot {
	if v.model.KeySize.X == 0 {
		return nil
	}
	var shots []shot
	for key := range v.model.Keys() {
		shots = append(shots, shot{face: v.face(profile.KeySlot(v.seenKey(key))), model: v.model.ID, turn: v.turn})
	}
	for _, slot := range v.windowSlots() {
		part := image.Rectangle{Max: v.model.Window}
		if slot.Kind == profile.DialKind {
			part = v.turn.Inverse().Rect(v.dialRect(slot.Index), v.window())
		}
		shots = append(shots, shot{v.face(slot), v.model.ID, v.turn, part})
	}
	return shots
}

// recurs reports whether a face is worth caching. A live value, or two animations over one another,
// would fill the cache with pictures that never come again.
func recurs(face *render.Face) bool {
	return face.Value == render.Value{} && len(face.Animations()) < 2
}

// encode returns the picture of a shot as the device takes it.
func (e *Engine) encode(model devices.Model, s *shot) *devices.Image {
	if cached, ok := e.encoded.Get(*s); ok {
		return cached
	}
	picture, sound := e.draw(s.face, s.face.Size)
	picture = s.turn.Inverse().Image(picture)
	var encoded *devices.Image
	if s.part.Empty() {
		encoded = model.EncodeKey(picture)
	} else {
		encoded = model.EncodeWindow(picture, s.part)
	}
	if sound && recurs(&s.face) {
		e.encoded.Put(*s, encoded, encoded.Size()+2*int(unsafe.Sizeof(*s)))
	}
	return encoded
}

// draw draws a face. Unless sound, it has just found a picture unreadable, and must not be cached.
func (e *Engine) draw(face render.Face, size image.Point) (picture *image.RGBA, sound bool) {
	picture, err := e.renderer.Draw(face, size)
	e.notePicture(err)
	return picture, err == nil || face.Broken
}

// notePicture tells the user, once, of a picture that cannot be read.
func (e *Engine) notePicture(err error) {
	bad, ok := errors.AsType[*render.PictureError](err)
	if !ok {
		return
	}
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.badPictures[bad.Name] != "" {
		return
	}
	known := map[string]string{bad.Name: bad.Error()}
	maps.Copy(known, e.badPictures)
	e.badPictures = known
	e.notify("", bad.Error())
	for _, u := range e.units {
		e.redraw(u)
	}
}

// advance sets the animated layers of a face to the frames of this moment, and returns how long
// they last. All animations share one clock, so those of equal pace wake the painter together.
// It is not timed while an animation has yet to be loaded.
func (e *Engine) advance(face *render.Face, now time.Time) (next time.Duration, timed bool) {
	timed = true
	for i := range face.Layers {
		layer := &face.Layers[i]
		if !profile.IsAnimated(layer.Look.Picture) {
			continue
		}
		timeline, known := e.renderer.Timeline(layer.Look.Picture)
		if timed = timed && known; known && len(timeline) > 1 {
			var left time.Duration
			layer.Frame, left = timeline.At(now.Sub(e.started))
			next = sooner(next, left)
		}
	}
	return next, timed
}
