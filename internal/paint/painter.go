package paint

import (
	"context"
	"runtime"
	"slices"
	"sync"
	"time"

	"deskglyph/devices"
	"deskglyph/internal/wake"
)

// frameGap keeps animations of different pace from waking the painter more often than a deck can show.
const frameGap = 15 * time.Millisecond

// Painter keeps one deck showing a page. One goroutine calls its methods, and another runs Prepare.
type Painter struct {
	studio   *Studio
	link     *devices.Device
	repaint  wake.Signal
	preparer *preparer

	model devices.Model
	state devices.State
	cells []cell
}

// cell is one key or part of the window.
type cell struct {
	still shot // at its first frames
	shown shot
	image *devices.Image // of shown
}

// NewPainter returns the painter of a deck. repaint is what wakes its caller: the painter gives up
// mere animation while that is raised, and raises it when frames have become ready.
func (s *Studio) NewPainter(link *devices.Device, repaint wake.Signal) *Painter {
	return &Painter{studio: s, link: link, repaint: repaint, preparer: &preparer{studio: s, work: wake.New(), ready: repaint}}
}

// Prepare does the slow work ahead of the painter until ctx ends. Without it, animations stand still.
func (p *Painter) Prepare(ctx context.Context) { p.preparer.run(ctx) }

// Hide shows a state that has no pictures, and drops all work.
func (p *Painter) Hide(state devices.State) {
	p.preparer.follow(Page{})
	p.preparer.expect(nil)
	p.link.Show(state)
}

// Expect names the pages that one press could lead to, likeliest first. They are worked out on Prepare's goroutine.
func (p *Painter) Expect(pages []func() Page) { p.preparer.expect(pages) }

// Show puts a page on the deck, with the rest of a state. It returns the wait until Animate is due; 0 is never.
func (p *Painter) Show(page Page, state devices.State) time.Duration {
	p.model, p.state = page.Model, state
	p.plan(page.shots())
	p.preparer.follow(page)
	return p.paint(true)
}

// Animate moves the page on show to the frames of this moment, and returns what Show does.
func (p *Painter) Animate() time.Duration { return p.paint(false) }

func (p *Painter) paint(fresh bool) time.Duration {
	now := time.Now()
	next, stale := p.animate(now)
	if !p.deliver(stale, fresh) || next == 0 {
		return 0
	}
	return max(max(next, frameGap)-time.Since(now), 1)
}

// plan takes the page's shots, keeping the pictures of those that are as they were.
func (p *Painter) plan(shots []shot) {
	if len(p.cells) != len(shots) {
		p.cells = append(p.cells, make([]cell, max(0, len(shots)-len(p.cells)))...)[:len(shots)]
	}
	for i := range shots {
		if p.cells[i].still != shots[i] {
			p.cells[i] = cell{still: shots[i], shown: shots[i]}
		}
	}
}

// animate moves each cell to its frame of the moment and returns those that lack a picture. A frame
// that would need a whole animation decoded is left to the preparer, and the cell stays as it is.
func (p *Painter) animate(now time.Time) (next time.Duration, stale []*cell) {
	for i := range p.cells {
		c := &p.cells[i]
		due := c.still
		left, timed := p.studio.advance(&due.face, now)
		next = wake.Sooner(next, left)
		if !timed {
			p.preparer.need(c.still)
		}
		if c.image == nil || due != c.shown {
			if cached, ok := p.studio.encoded.Get(due); ok || p.studio.renderer.Ready(&due.face) {
				c.shown, c.image = due, cached
			} else {
				p.preparer.need(c.still)
			}
		}
		if c.image == nil {
			stale = append(stale, c)
		}
	}
	return next, stale
}

// deliver makes the missing pictures and shows them. The link is the limit, so a new page's first
// keys go out while the rest are made. Mere animation gives up, and returns false, as soon as
// something else has changed: a press never waits behind frames.
func (p *Painter) deliver(stale []*cell, fresh bool) bool {
	if window := slices.IndexFunc(stale, func(c *cell) bool { return !c.shown.part.Empty() }); window >= 0 {
		p.encode(stale[window:]) // only keys can be left pending
		stale = stale[:window]
	}
	for batch := range slices.Chunk(stale, 2*runtime.GOMAXPROCS(0)) {
		if !fresh && len(p.repaint) > 0 {
			return false
		}
		if p.encode(batch); fresh && stale[len(stale)-1].image == nil {
			p.show(false)
		}
	}
	p.show(!fresh)
	return true
}

// encode makes the pictures of some cells side by side.
func (p *Painter) encode(cells []*cell) {
	var workers sync.WaitGroup
	for _, c := range cells {
		workers.Go(func() { c.image = p.studio.encode(p.model, &c.shown) })
	}
	workers.Wait()
}

// show hands the worker the keys up to the first that has no picture yet, and the window.
func (p *Painter) show(animation bool) {
	images := make([]*devices.Image, len(p.cells))
	for i := range p.cells {
		images[i] = p.cells[i].image
	}
	state, keys := p.state, min(len(images), p.model.Keys())
	state.Keys, state.Window = images[:keys], images[keys:]
	state.Background = animation
	if first := slices.Index(state.Keys, nil); first >= 0 {
		state.Pending = keys - first
	}
	p.link.Show(state)
}
