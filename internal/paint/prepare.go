package paint

import (
	"context"
	"slices"
	"sync"
	"time"

	"deskglyph/devices"
	"deskglyph/internal/wake"
)

// aheadDelay leaves the processor to the page that is being sent.
const aheadDelay = 60 * time.Millisecond

// preparer does a deck's slow work ahead of its painter: it encodes the animations on show, and
// then the pages that one press could lead to.
type preparer struct {
	studio *Studio
	work   wake.Signal
	ready  wake.Signal // the painter's

	mu      sync.Mutex
	model   devices.Model
	needed  []shot
	pages   []func() Page
	changed time.Time
}

// need asks for the animations of a shot.
func (p *preparer) need(s shot) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if !slices.Contains(p.needed, s) {
		p.needed = append(p.needed, s)
		p.work.Raise()
	}
}

// follow drops the work for animations that are not on the page.
func (p *preparer) follow(page Page) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.model = page.Model
	if len(p.needed) > 0 {
		onShow := page.shots()
		p.needed = slices.DeleteFunc(p.needed, func(s shot) bool { return !slices.Contains(onShow, s) })
	}
}

func (p *preparer) expect(pages []func() Page) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.pages, p.changed = pages, time.Now()
	p.work.Raise()
}

func (p *preparer) run(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-p.work:
		}
		for ctx.Err() == nil && (p.prepareAnimation(ctx) || p.preparePage(ctx)) {
		}
	}
}

// prepareAnimation encodes every frame of the first shot needed, so that the decoded animation can
// leave memory. It reports whether there was one.
func (p *preparer) prepareAnimation(ctx context.Context) bool {
	p.mu.Lock()
	if len(p.needed) == 0 {
		p.mu.Unlock()
		return false
	}
	still, model := p.needed[0], p.model
	p.mu.Unlock()

	for _, layer := range still.face.Animations() {
		name := still.face.Layers[layer].Look.Picture
		p.studio.report(p.studio.renderer.Load(name))
		timeline, _ := p.studio.renderer.Timeline(name)
		for s := still; recurs(&s.face) && s.face.Layers[layer].Frame < len(timeline); s.face.Layers[layer].Frame++ {
			if ctx.Err() != nil || !p.stillNeeded(&still) {
				break
			}
			p.studio.encode(model, &s)
		}
	}
	p.mu.Lock()
	p.needed = slices.DeleteFunc(p.needed, func(s shot) bool { return s == still })
	p.mu.Unlock()
	p.ready.Raise()
	return true
}

func (p *preparer) stillNeeded(s *shot) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Contains(p.needed, *s)
}

// preparePage encodes the next of the pages ahead, and reports whether there was one.
func (p *preparer) preparePage(ctx context.Context) bool {
	p.mu.Lock()
	if len(p.pages) == 0 {
		p.mu.Unlock()
		return false
	}
	next, wait := p.pages[0], aheadDelay-time.Since(p.changed)
	if wait <= 0 {
		p.pages = p.pages[1:]
	}
	p.mu.Unlock()

	if wait > 0 {
		select {
		case <-time.After(wait):
		case <-p.work:
		case <-ctx.Done():
		}
		return true
	}
	ahead := next()
	for _, s := range ahead.shots() {
		if ctx.Err() == nil && recurs(&s.face) {
			p.studio.encode(ahead.Model, &s)
		}
	}
	return true
}
