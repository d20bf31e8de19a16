package paint

import (
	"errors"
	"image"
	"runtime/debug"
	"time"
	"unsafe"

	"deskglyph/devices"
	"deskglyph/internal/lru"
	"deskglyph/internal/pictures"
	"deskglyph/internal/profile"
	"deskglyph/internal/render"
	"deskglyph/internal/wake"
)

const encodedBudget = 96 << 20

// Options say where the pictures are and how their animations are timed.
type Options struct {
	Home     string // the data folder
	Pictures pictures.Folder
	// Epoch is when every animation was at its first frame. They share one clock, so that those of
	// equal pace wake a painter together, and the window keeps step with the deck.
	Epoch time.Time
	// Unreadable is told of a picture that cannot be drawn, perhaps many times, with no lock held.
	Unreadable func(*render.PictureError)
}

// Studio holds the pictures that all decks share. It is safe for concurrent use.
type Studio struct {
	options  Options
	renderer *render.Renderer
	encoded  *lru.Cache[shot, *devices.Image]
}

// NewStudio returns a studio that has read nothing yet.
func NewStudio(o Options) *Studio {
	return &Studio{o, render.New(o.Pictures.Path, debug.FreeOSMemory), lru.New[shot, *devices.Image](encodedBudget)}
}

// Forget lets go of all that is known about every picture, as when a missing one is back.
func (s *Studio) Forget() {
	s.renderer.Forget()
	s.encoded.Clear()
}

// Close is called once, after the painters have stopped.
func (s *Studio) Close() { s.Forget() }

// encode returns the picture of a shot as the device takes it.
func (s *Studio) encode(model devices.Model, shot *shot) *devices.Image {
	if cached, ok := s.encoded.Get(*shot); ok {
		return cached
	}
	picture, valid := s.draw(shot.face, shot.face.Size)
	picture = shot.turn.Inverse().Image(picture)
	var encoded *devices.Image
	if shot.part.Empty() {
		encoded = model.EncodeKey(picture)
	} else {
		encoded = model.EncodeWindow(picture, shot.part)
	}
	if valid && recurs(&shot.face) {
		s.encoded.Put(*shot, encoded, encoded.Size()+2*int(unsafe.Sizeof(*shot)))
	}
	return encoded
}

// draw draws a face. Unless valid, it has just found a picture unreadable, and must not be cached.
func (s *Studio) draw(face render.Face, size image.Point) (picture *image.RGBA, valid bool) {
	picture, err := s.renderer.Draw(face, size)
	s.report(err)
	return picture, err == nil || face.Broken
}

func (s *Studio) report(err error) {
	if bad, ok := errors.AsType[*render.PictureError](err); ok {
		s.options.Unreadable(bad)
	}
}

// advance sets the animated layers of a face to the frames of this moment, and returns how long
// they last. It is not timed while an animation has yet to be loaded.
func (s *Studio) advance(face *render.Face, now time.Time) (next time.Duration, timed bool) {
	timed = true
	for i := range face.Layers {
		layer := &face.Layers[i]
		if !profile.IsAnimated(layer.Look.Picture) {
			continue
		}
		timeline, known := s.renderer.Timeline(layer.Look.Picture)
		timed = timed && known
		if known && len(timeline) > 1 {
			var left time.Duration
			layer.Frame, left = timeline.At(max(now.Sub(s.options.Epoch), 0))
			next = wake.Sooner(next, left)
		}
	}
	return next, timed
}
