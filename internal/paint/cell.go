package paint

import (
	"image"
	"slices"
	"sync"
	"time"

	"deskglyph/devices"
	"deskglyph/imaging"
	"deskglyph/internal/guard"
	"deskglyph/internal/render"
	"deskglyph/internal/wake"
)

// mostComposed bounds the bytes of frames that one cell keeps.
const mostComposed = 256 << 10

// cell is one key or part of the strip. One goroutine at a time uses it.
type cell struct {
	studio  *Studio
	model   *devices.Model
	target  target
	motions []render.Motion
	reels   []*reel       // one for each motion
	stack   *render.Stack // drawn when first needed

	// A clock's face lasts for many loops, so the frames that were put together for it are kept.
	composed      map[position]*devices.Image
	composedBytes int

	image    *devices.Image
	shown    position
	moving   bool // the image is of shown, and no mere still
	panicked bool // it stays black until its face changes
}

// reelIDs lists the reels that the cell plays from. A face that lasts and has one motion is
// encoded once; any other is put together for each frame.
func (c *cell) reelIDs() []reelID {
	if len(c.motions) == 1 && worthSaving(&c.target.face) {
		return []reelID{{c.motions[0], c.target}}
	}
	var ids []reelID
	for _, motion := range c.motions {
		ids = append(ids, reelID{motion: motion})
	}
	return ids
}

// advance moves the cell to the frame of the moment where that is cheap, and otherwise returns the
// work that does. The wait is until the next frame; 0 is never.
func (c *cell) advance(now time.Time) (work func(), wait time.Duration) {
	switch {
	case c.panicked || len(c.reels) == 0:
	case slices.ContainsFunc(c.reels, (*reel).failsTooOften):
		work, wait = c.fromPlayers(now)
	case !slices.ContainsFunc(c.reels, func(r *reel) bool { return r.entry == nil }):
		work, wait = c.fromReels(now)
	}
	if work != nil || c.image != nil {
		return work, wait
	}
	if remembered, ok := c.studio.stills.Get(c.target); ok {
		c.image = remembered
	} else {
		work = c.showStill
	}
	return work, wait
}

// do runs the work from advance. The cell has a picture afterwards, whatever happens.
func (c *cell) do(work func()) {
	err := guard.Do("drawing a key", func() error {
		work()
		if c.image == nil {
			c.showStill()
		}
		return nil
	})
	if err != nil {
		c.panicked = true
		c.image = c.target.encode(*c.model, render.Blank(c.target.face.Size), imaging.Quick)
	}
}

func (c *cell) showStill() { c.image = c.studio.still(*c.model, &c.target) }

func (c *cell) shows(at position) bool { return c.moving && c.shown == at }

// showFrame keeps the old picture in place of a damaged frame, which is nil.
func (c *cell) showFrame(at position, frame *devices.Image) {
	if frame != nil {
		c.image = frame
		c.shown = at
		c.moving = true
	}
}

func (c *cell) fromReels(now time.Time) (work func(), wait time.Duration) {
	var at position
	for i, r := range c.reels {
		frame, left := r.timeline.At(now.Sub(c.studio.options.Epoch))
		at[i] = frame
		wait = wake.Sooner(wait, left)
	}
	switch {
	case c.shows(at):
		return nil, wait
	case c.reels[0].id.encoded():
		c.showFrame(at, c.reels[0].image(*c.model, at[0]))
		return nil, wait
	case c.composed[at] != nil:
		c.showFrame(at, c.composed[at])
		return nil, wait
	}
	return func() { c.composeReels(at) }, wait
}

// scratch holds the pictures of one frame while it is put together. Making them anew kept the collector busy.
type scratch struct {
	pictures [render.MaxMotions]*image.RGBA
	face     image.RGBA
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}

func (c *cell) composeReels(at position) {
	room := scratches.Get().(*scratch)
	defer scratches.Put(room)
	pictures := room.pictures[:len(c.reels)]
	for i, r := range c.reels {
		pictures[i] = r.pixels(at[i], pictures[i])
	}
	if slices.Contains(pictures, nil) {
		return
	}
	c.sheets().ComposeOn(&room.face, pictures)
	frame := c.target.encode(*c.model, &room.face, imaging.Quick)
	c.showFrame(at, frame)
	if frame != nil && c.composedBytes+cost(frame) <= mostComposed {
		c.composed[at] = frame
		c.composedBytes += cost(frame)
	}
}

func (c *cell) fromPlayers(now time.Time) (work func(), wait time.Duration) {
	s := c.studio
	m := s.players.moment(&c.target.face, c.motions, now)
	if cached, ok := s.frames.Get(frameKey[target]{c.target, m.at}); ok && m.known {
		c.showFrame(m.at, cached)
		return nil, m.wait
	}
	frames, at := s.players.frames(c.motions, m)
	wait = m.wait
	if frames == nil || at != m.at {
		wait = wake.Sooner(wait, lookAgain)
	}
	if frames == nil || c.shows(at) {
		return nil, wait
	}
	return func() {
		c.showFrame(at, c.target.encode(*c.model, compose(c.sheets(), c.motions, frames), imaging.Quick))
		s.frames.offer(frameKey[target]{c.target, at}, c.image, cost(c.image), m.loop)
	}, wait
}

func (c *cell) sheets() *render.Stack {
	if c.stack == nil {
		stack, err := c.studio.renderer.Stack(c.target.face, c.motions)
		c.studio.options.report(err)
		c.stack = stack
	}
	return c.stack
}
