package paint

import (
	"slices"

	"deskglyph/devices"
	"deskglyph/internal/render"
)

// planLocked takes a page, keeping the cells and reels that are as they were.
func (p *Painter) planLocked(page Page) {
	for len(p.cells) < page.targets() {
		p.cells = append(p.cells, new(cell))
	}
	p.cells = slices.Delete(p.cells, page.targets(), len(p.cells))
	reels := map[reelID]*reel{}
	for i, c := range p.cells {
		t := page.target(i)
		var motions []render.Motion
		if !t.face.Alert && !t.face.Overlay.Done { // It is gone before a reel could be recorded.
			motions = p.studio.renderer.Motions(&t.face)
		}
		if c.target != t || !slices.Equal(c.motions, motions) {
			*c = cell{studio: p.studio, model: &p.model, target: t, motions: motions, composed: map[position]*devices.Image{}}
			for _, id := range c.reelIDs() {
				c.reels = append(c.reels, p.reelLocked(id))
			}
		}
		for _, r := range c.reels {
			reels[r.id] = r
		}
	}
	for id, r := range p.reels {
		if reels[id] == nil {
			r.close()
		}
	}
	p.reels = reels
	p.orderReelsLocked()
}

func (p *Painter) reelLocked(id reelID) *reel {
	if p.reels[id] == nil {
		p.reels[id] = &reel{id: id}
		p.reels[id].open(p.studio.disk)
	}
	return p.reels[id]
}

// orderReelsLocked opens the reels that have been recorded, and asks for those that are missing or damaged.
func (p *Painter) orderReelsLocked() {
	ended := p.preparer.takeEnded()
	missing := map[reelID]bool{}
	for id, r := range p.reels {
		switch {
		case r.damaged.Swap(false):
			r.close()
			r.failures++
			p.studio.disk.Remove(id.key(p.studio.disk))
		case r.entry == nil && ended[id]:
			if !r.open(p.studio.disk) {
				r.failures++
			}
		}
		if r.entry == nil && !r.failsTooOften() {
			missing[id] = true
		}
	}
	p.preparer.want(p.model, missing)
}
