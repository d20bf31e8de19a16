package engine

import (
	"context"
	"image"
	"image/color"
	"slices"
	"time"

	"deskglyph/devices"
	"deskglyph/internal/guard"
	"deskglyph/internal/live"
	"deskglyph/internal/paint"
	"deskglyph/internal/profile"
	"deskglyph/internal/wake"
)

// maxAhead is the number of pages that are kept ready.
const maxAhead = 8

// deckPainter works out a deck's faces, and leaves the pictures to a paint.Painter.
type deckPainter struct {
	deck    *Deck
	painter *paint.Painter

	view     *view
	expected *view // the one whose next pages the painter was last told
	state    devices.State
	dark     bool

	// Faces are large, so their room is used again. The second page belongs to the goroutine that prepares.
	shown, ahead paint.Page
}

func (d *Deck) newPainter(ctx context.Context, link *devices.Device) painter {
	p := &deckPainter{deck: d, painter: d.engine.pictures.studio.NewPainter(link, d.repaint)}
	if d.engine.options.OneShot {
		return p
	}
	d.engine.tasks.Go(func() {
		err := guard.Do("the animations of a deck", func() error {
			p.painter.Prepare(ctx)
			return nil
		})
		if err != nil {
			d.engine.Notices.Notify(d.id, err.Error())
		}
	})
	return p
}

func (p *deckPainter) lookLocked() {
	d := p.deck
	settings := d.settingsLocked()
	p.view = d.viewLocked()
	p.dark = d.darkLocked()
	p.state = devices.State{Screen: d.screen, Fill: d.fill.NRGBA(), Brightness: settings.Brightness, SleepAfter: time.Duration(settings.SleepAfter)}
	p.state.KeepTimer = d.keepsTimerLocked()
	if p.dark {
		p.state.Screen = devices.Pictures
		p.state.Brightness = 0
	}
}

func (p *deckPainter) paint(fresh bool) ([]live.Spec, time.Duration) {
	v, now := p.view, time.Now()
	if p.dark || p.state.Screen != devices.Pictures {
		p.expected = nil
		p.painter.Hide(p.state)
		return nil, 0
	}
	var next time.Duration
	if fresh || v.next > 0 && now.Sub(v.now) >= v.next {
		v.now = now
		v.next = 0
		v.specs = nil
		p.state.Lights = touchLights(v)
		v.fill(&p.shown)
		next = p.painter.Show(p.shown, p.state)
		p.expect(v)
	} else {
		next = p.painter.Animate()
	}
	if v.next > 0 {
		next = wake.Sooner(next, max(v.next-time.Since(v.now), 1))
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
	for _, ahead := range append(v.nextPages(), v.ruledPages(p.deck.id)...) {
		ahead.specs = nil // Another goroutine must not add to the list of the page on show.
		pages = append(pages, func() paint.Page {
			ahead.fill(&p.ahead)
			return p.ahead
		})
	}
	p.painter.Expect(pages)
}

// nextPages lists the pages that are one press away, likeliest first.
func (v *view) nextPages() (pages []*view) {
	var targets []string
	visible := v.profile.Visible(v.page)
	for _, slot := range visible.Slots() {
		targets = append(targets, visible[slot].Targets(profile.GoToPage, profile.OpenFolder)...)
	}
	targets = append(targets, tabFrom(v.profile, v.trail[0], 1), tabFrom(v.profile, v.trail[0], -1), v.trail[0])
	for i, id := range targets {
		if id != v.page && v.profile.Page(id) != nil && !slices.Contains(targets[:i], id) && len(pages) < maxAhead {
			ahead := *v
			ahead.page = id
			pages = append(pages, &ahead)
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

// fill works out the page as the hardware shows it, in place of another.
func (v *view) fill(page *paint.Page) {
	*page = paint.Page{Model: v.model, Turn: v.turn, Keys: page.Keys[:0], Strip: page.Strip[:0]}
	if !v.model.HasKeyScreens() {
		return
	}
	page.Keys = slices.Grow(page.Keys, v.model.Keys())
	for key := range v.model.Keys() {
		page.Keys = append(page.Keys, v.face(profile.KeySlot(v.seenKey(key))))
	}
	for _, slot := range v.stripSlots() {
		area := image.Rectangle{Max: v.model.Window}
		if slot.Kind == profile.DialKind {
			area = v.turn.Inverse().Rect(v.dialRect(slot.Index), v.strip())
		}
		page.Strip = append(page.Strip, paint.Part{Face: v.face(slot), Area: area})
	}
}
