package paint

import (
	"context"
	"errors"
	"runtime/debug"
	"sync"
	"time"
	"unsafe"

	"deskglyph/devices"
	"deskglyph/imaging"
	"deskglyph/internal/lru"
	"deskglyph/internal/pictures"
	"deskglyph/internal/render"
	"deskglyph/internal/wake"
)

const (
	stillBudget = 8 << 20
	// A command spends no longer than this on warming the cache, and as long again on a slow disk.
	warmLimit = 400 * time.Millisecond
)

// Options say where the pictures are and how their animations are timed.
type Options struct {
	Home     string // the data folder
	Pictures pictures.Folder
	// Epoch is when every animation was at its first frame. They share one clock, so that those of
	// equal pace wake a painter together, and the window keeps step with the deck.
	Epoch time.Time
	// Unreadable is told of a picture that cannot be drawn, perhaps many times. It may call Forget, but no Painter.
	Unreadable func(*render.PictureError)
}

// report passes on an error that is about a picture.
func (o Options) report(err error) {
	if bad, ok := errors.AsType[*render.PictureError](err); ok {
		o.Unreadable(bad)
	}
}

// Studio holds the pictures that all decks share. It is safe for concurrent use.
type Studio struct {
	options  Options
	renderer *render.Renderer
	stills   *lru.Cache[target, *devices.Image]
	disk     *disk

	// These two serve only animations that the disk cannot hold.
	players *players
	frames  *frameCache[target, *devices.Image]

	unprepared sync.Map // the painters whose Prepare has not been called
}

// NewStudio returns a studio that has read nothing yet.
func NewStudio(o Options) *Studio {
	renderer := render.New(o.Pictures.Path, debug.FreeOSMemory)
	return &Studio{
		options: o, renderer: renderer, stills: lru.New[target, *devices.Image](stillBudget), disk: newDisk(o),
		players: newPlayers(o, renderer), frames: newFrameCache[target, *devices.Image](),
	}
}

// Forget lets go of all that is known about every picture, as when a missing one is back.
func (s *Studio) Forget() {
	s.renderer.Forget()
	s.stills.Clear()
	s.frames.Clear()
}

// Close is called once, after the painters have stopped. For those that ran without Prepare, as in a
// single command, it first does the quick part of that work, so that the next launch finds it done.
func (s *Studio) Close() {
	ctx, cancel := context.WithTimeout(context.Background(), warmLimit)
	defer cancel()
	for key := range s.unprepared.Range {
		if painter := key.(*Painter); painter.claim() {
			painter.preparer.warm(ctx)
			painter.stop()
		}
	}
	s.players.close()
	wake.Within(warmLimit, s.disk.close)
	s.Forget()
}

// still returns a target's picture with each animation at its first frame: from memory, from the
// disk, or else drawn.
func (s *Studio) still(model devices.Model, t *target) *devices.Image {
	if cached, ok := s.stills.Get(*t); ok {
		return cached
	}
	var key string
	if worthSaving(&t.face) {
		key = s.disk.key(*t, picturesOf(&t.face)...)
		saved, _ := s.disk.Get(key) // Nothing restores from an entry that is missing or damaged.
		if restored := t.restore(model, saved); restored != nil {
			s.remember(t, restored)
			return restored
		}
	}
	picture, err := s.renderer.Draw(t.face, t.face.Size)
	s.options.report(err)
	if t.face.Overlay.Passing { // A plugin may replace it ten times a second.
		return t.encode(model, picture, imaging.Quick)
	}
	encoded := t.encode(model, picture, imaging.Fine)
	if worthCaching(&t.face) && (err == nil || t.face.Broken) {
		s.remember(t, encoded)
	}
	if key != "" && err == nil && encoded != nil {
		s.disk.saveSoon(key, encoded.Saved())
	}
	return encoded
}

func (s *Studio) remember(t *target, encoded *devices.Image) {
	s.stills.Put(*t, encoded, cost(encoded))
}

// cost is the memory that a cached picture takes, with the two copies of its key.
func cost(encoded *devices.Image) int { return encoded.Size() + 2*int(unsafe.Sizeof(target{})) }
