package engine

import (
	"context"
	"image/color"
	"slices"
	"time"

	"deskglyph/devices"
	"deskglyph/internal/live"
	"deskglyph/internal/paint"
	"deskglyph/internal/profile"
)

// maxAhead is the number of pages that are kept ready.
const maxAhead = 8

type deckPainter struct {
	e              *Engine
	painter        *paint.Painter
	view, expected *view
	state          devices.State
	blank          bool
}

func (e *Engine) newDeckPainter(ctx context.Context, u *unit, link *devices.Device) *deckPainter {
	p := &deckPainter{e: e, painter: e.studio.NewPainter(link, u.repaint)}
	if !e.options.OneShot {
		e.tasks.Go(func() { p.painter.Prepare(ctx) })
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
		p.expected = nil
		p.painter.Hide(p.state)
		return nil, 0
	}
	var next time.Duration
	if fresh || v.next > 0 && now.Sub(v.now) >= v.next {
		v.now, v.next, v.specs = now, 0, nil
		p.state.Lights = touchLights(v)
		p.expect(v)
		next = p.painter.Show(v.faces(), p.state)
	} else {
		next = p.painter.Animate()
	}
	if v.next > 0 {
		next = sooner(next, max(v.next-time.Since(v.now), 1))
	}
	return v.specs, next
}

// expect has the painter get ready for the pages that are one press away.
func (p *deckPainter) expect(v *view) {
	if old := p.expected; old != nil && old.profile == v.profile && old.page == v.page && old.turn == v.turn {
		return
	}
	p.expected = v
	var pages []func() paint.Page
	for _, id := range v.nextPages() {
		ahead := *v
		ahead.page = id
		pages = append(pages, ahead.faces)
	}
	p.painter.Expect(pages)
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
