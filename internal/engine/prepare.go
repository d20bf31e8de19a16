package engine

import (
	"context"
	"slices"
	"sync"
	"time"

	"deskglyph/internal/profile"
	"deskglyph/internal/wake"
)

const (
	// maxAhead is the number of pages that are kept ready.
	maxAhead = 8
	// aheadDelay leaves the processor to the page that is being sent.
	aheadDelay = 60 * time.Millisecond
)

// preparer does a deck's slow work ahead of its painter: it encodes the animations on show, and
// then the pages that one press could lead to.
type preparer struct {
	e     *Engine
	work  wake.Signal
	ready wake.Signal // the painter's

	mu      sync.Mutex
	view    view // the last one followed
	needed  []shot
	pages   []string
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

// follow turns to the page on show, or with nil drops all work.
func (p *preparer) follow(v *view) {
	p.mu.Lock()
	defer p.mu.Unlock()
	switch {
	case v == nil:
		p.view, p.needed, p.pages = view{}, nil, nil
	case v.profile != p.view.profile || v.page != p.view.page || v.turn != p.view.turn:
		p.view, p.pages, p.changed = *v, v.nextPages(), time.Now()
		if len(p.needed) > 0 {
			onShow := p.view.shots()
			p.needed = slices.DeleteFunc(p.needed, func(s shot) bool { return !slices.Contains(onShow, s) })
		}
		p.work.Raise()
	}
}

// nextPages lists the pages that are one press away, likeliest first.
func (v *view) nextPages() []string {
	var targets, pages []string
	visible := v.profile.Visible(v.page)
	for _, slot := range visible.Slots() {
		targets = append(targets, visible[slot].Targets(profile.GoToPage, profile.OpenFolder)...)
	}
	targets = append(targets, tabFrom(v.profile, v.trail[0], 1), tabFrom(v.profile, v.trail[0], -1), v.trail[0])
	for _, id := range targets {
		if id != v.page && v.profile.Page(id) != nil && !slices.Contains(pages, id) && len(pages) < maxAhead {
			pages = append(pages, id)
		}
	}
	return pages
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
	still, model := p.needed[0], p.view.model
	p.mu.Unlock()

	for _, layer := range still.face.Animations() {
		name := still.face.Layers[layer].Look.Picture
		p.e.notePicture(p.e.renderer.Load(name))
		timeline, _ := p.e.renderer.Timeline(name)
		for s := still; recurs(&s.face) && s.face.Layers[layer].Frame < len(timeline); s.face.Layers[layer].Frame++ {
			if ctx.Err() != nil || !p.stillNeeded(&still) {
				break
			}
			p.e.encode(model, &s)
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
	ahead, wait := p.view, aheadDelay-time.Since(p.changed)
	if wait <= 0 {
		ahead.page, ahead.specs, p.pages = p.pages[0], nil, p.pages[1:]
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
	for _, s := range ahead.shots() {
		if ctx.Err() == nil && recurs(&s.face) {
			p.e.encode(ahead.model, &s)
		}
	}
	return true
}
