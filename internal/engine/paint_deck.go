package engine

import (
	"context"
	"image/color"
	"runtime"
	"slices"
	"sync"
	"time"

	"deskglyph/devices"
	"deskglyph/internal/live"
	"deskglyph/internal/wake"
)

// frameGap keeps animations of different pace from waking the painter more often than a deck can show.
const frameGap = 15 * time.Millisecond

type deckPainter struct {
	e        *Engine
	unit     *unit
	link     *devices.Device
	preparer *preparer

	view  *view
	state devices.State
	blank bool
	cells []cell
}

// cell is one key or part of the window.
type cell struct {
	still shot // at its first frames
	shown shot
	image *devices.Image // of shown
}

func (e *Engine) newDeckPainter(ctx context.Context, u *unit, link *devices.Device) *deckPainter {
	p := &deckPainter{e: e, unit: u, link: link, preparer: &preparer{e: e, work: wake.New(), ready: u.repaint}}
	if !e.options.OneShot {
		e.tasks.Go(func() { p.preparer.run(ctx) })
	}
	return p
}

func (p *deckPainter) look(u *unit) {
	settings := p.e.settingsOf(u)
	p.view, p.blank = p.e.viewOf(u), p.e.blank(u)
	p.state = devices.State{Screen: u.screen, Fill: u.fill.NRGBA(), Brightness: settings.Brightness, SleepAfter: time.Duration(settings.SleepAfter)}
	if p.blank {
		p.state.Screen, p.state.Brightness = devices.Pictures, 0
	}
}

func (p *deckPainter) paint(fresh bool) ([]live.Spec, time.Duration) {
	v, now := p.view, time.Now()
	if p.blank || p.state.Screen != devices.Pictures {
		p.preparer.follow(nil)
		p.link.Show(p.state)
		return nil, 0
	}
	if fresh || v.next > 0 && now.Sub(v.now) >= v.next {
		v.now, v.next, v.specs, fresh = now, 0, nil, true
		p.plan(v.shots())
		p.preparer.follow(v)
	}
	next, stale := p.animate(now)
	if !p.deliver(stale, fresh) {
		return v.specs, 0
	}
	if next > 0 {
		next = max(max(next, frameGap)-time.Since(now), 1)
	}
	if v.next > 0 {
		next = sooner(next, max(v.next-time.Since(v.now), 1))
	}
	return v.specs, next
}

// plan takes the page's shots, keeping the pictures of those that are as they were.
func (p *deckPainter) plan(shots []shot) {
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
func (p *deckPainter) animate(now time.Time) (next time.Duration, stale []*cell) {
	for i := range p.cells {
		c := &p.cells[i]
		due := c.still
		left, timed := p.e.advance(&due.face, now)
		next = sooner(next, left)
		if !timed {
			p.preparer.need(c.still)
		}
		if c.image == nil || due != c.shown {
			if cached, ok := p.e.encoded.Get(due); ok || p.e.renderer.Ready(&due.face) {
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
func (p *deckPainter) deliver(stale []*cell, fresh bool) bool {
	if window := slices.IndexFunc(stale, func(c *cell) bool { return !c.shown.part.Empty() }); window >= 0 {
		p.encode(stale[window:]) // only keys can be left pending
		stale = stale[:window]
	}
	for batch := range slices.Chunk(stale, 2*runtime.GOMAXPROCS(0)) {
		if !fresh && len(p.unit.repaint) > 0 {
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
func (p *deckPainter) encode(cells []*cell) {
	var workers sync.WaitGroup
	for _, c := range cells {
		workers.Go(func() { c.image = p.e.encode(p.view.model, &c.shown) })
	}
	workers.Wait()
}

// show hands the worker the keys up to the first that has no picture yet, and the window.
func (p *deckPainter) show(animation bool) {
	images := make([]*devices.Image, len(p.cells))
	for i := range p.cells {
		images[i] = p.cells[i].image
	}
	state, keys := p.state, min(len(images), p.view.model.Keys())
	state.Keys, state.Window = images[:keys], images[keys:]
	state.Background, state.Lights = animation, touchLights(p.view)
	if first := slices.Index(state.Keys, nil); first >= 0 {
		state.Pending = keys - first
	}
	p.link.Show(state)
}

// touchLights lights the Neo's touch keys where there are pages to turn.
func touchLights(v *view) []color.NRGBA {
	if v.model.TouchKeys == 0 {
		return nil
	}
	light := color.NRGBA{A: 255}
	if len(v.profile.Tabs()) > 1 {
		light = color.NRGBA{150, 150, 150, 255}
	}
	return slices.Repeat([]color.NRGBA{light}, v.model.TouchKeys)
}
