package paint

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	"deskglyph/devices"
	"deskglyph/internal/guard"
	"deskglyph/internal/wake"
)

const (
	// aheadDelay leaves the processor to the page that is being sent.
	aheadDelay = 60 * time.Millisecond
	freeAfter  = time.Second
	// mostWarmed is the number of pictures in the longest recording that a single command makes.
	mostWarmed = 120
)

// preparer does a deck's slow work ahead of its painter: it encodes the pages that one press could
// lead to, and records the reels of the animations on show.
type preparer struct {
	studio *Studio
	work   wake.Signal
	ready  wake.Signal // the painter's

	// Only the goroutine that prepares uses these.
	recordings []*recording
	garbage    garbage

	mu      sync.Mutex
	model   devices.Model
	wanted  map[reelID]bool
	ended   map[reelID]bool // since the painter last asked
	pages   []func() Page
	changed time.Time
}

// want names the reels to record, and drops the work on any others.
func (p *preparer) want(model devices.Model, ids map[reelID]bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	maps.DeleteFunc(ids, func(id reelID, _ bool) bool { return p.ended[id] })
	if !maps.Equal(p.wanted, ids) {
		p.model = model
		p.wanted = ids
		p.changed = time.Now()
		p.work.Raise()
	}
}

// takeEnded returns the reels whose recording has ended, whole or not.
func (p *preparer) takeEnded() map[reelID]bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	ended := p.ended
	p.ended = nil
	return ended
}

func (p *preparer) end(ids []reelID) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, id := range ids {
		if p.ended == nil {
			p.ended = map[reelID]bool{}
		}
		p.ended[id] = true
		delete(p.wanted, id)
		p.ready.Raise()
	}
}

func (p *preparer) expect(pages []func() Page) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.pages = pages
	p.changed = time.Now()
	p.work.Raise()
}

func (p *preparer) run(ctx context.Context) {
	defer p.abandon()
	for ctx.Err() == nil {
		if wait := p.delay(); wait > 0 {
			wake.Sleep(ctx, wait)
		} else if !p.preparePage(ctx) && !p.recordFrame() {
			p.waitForWork(ctx)
		}
	}
}

// waitForWork waits for more work. If none comes soon it gives memory back, since playing needs a fraction
// of what a launch or a recording took.
func (p *preparer) waitForWork(ctx context.Context) {
	quiet := time.NewTimer(freeAfter)
	defer quiet.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-p.work:
			return
		case <-quiet.C:
			p.garbage.giveBack()
		}
	}
}

// warm does the quick part of run's work, and returns.
func (p *preparer) warm(ctx context.Context) {
	defer p.abandon()
	for ctx.Err() == nil {
		next := p.nextRecording()
		if next != nil && next.remaining() <= mostWarmed {
			p.end(next.step())
		} else if !p.preparePage(ctx) {
			return
		}
	}
}

func (p *preparer) abandon() {
	for _, r := range p.recordings {
		r.drop(func(*track) bool { return true })
	}
	p.recordings = nil
}

func (p *preparer) delay() time.Duration {
	p.mu.Lock()
	defer p.mu.Unlock()
	return aheadDelay - time.Since(p.changed)
}

// recordFrame reports whether there was a frame to record.
func (p *preparer) recordFrame() bool {
	next := p.nextRecording()
	if next != nil {
		p.end(next.step())
	}
	return next != nil
}

// nextRecording brings the recordings in line with what is wanted, and returns the one nearest its
// end, so that a short animation never waits for a long one.
func (p *preparer) nextRecording() *recording {
	p.mu.Lock()
	model := p.model
	wanted := maps.Clone(p.wanted)
	p.mu.Unlock()

	for _, r := range p.recordings {
		r.drop(func(t *track) bool { return !wanted[t.id] })
		for _, t := range r.tracks {
			delete(wanted, t.id)
		}
	}
	p.recordings = slices.DeleteFunc(p.recordings, func(r *recording) bool { return len(r.tracks) == 0 })
	p.begin(model, wanted)
	if len(p.recordings) == 0 {
		return nil
	}
	return slices.MinFunc(p.recordings, func(a, b *recording) int { return cmp.Compare(a.remaining(), b.remaining()) })
}

// begin starts a recording for each animation that the reels show.
func (p *preparer) begin(model devices.Model, reels map[reelID]bool) {
	byPicture := map[string][]reelID{}
	for id := range reels {
		byPicture[id.motion.Picture] = append(byPicture[id.motion.Picture], id)
	}
	for _, ids := range byPicture {
		r, err := p.studio.newRecording(model, ids)
		if err != nil {
			p.studio.options.report(err)
			p.end(ids)
			continue
		}
		p.recordings = append(p.recordings, r)
	}
}

// preparePage encodes the next of the pages ahead, and reports whether there was one.
func (p *preparer) preparePage(ctx context.Context) bool {
	p.mu.Lock()
	if len(p.pages) == 0 {
		p.mu.Unlock()
		return false
	}
	next := p.pages[0]
	p.pages = p.pages[1:]
	p.mu.Unlock()

	_ = guard.Do("preparing a page", func() error { // The painter draws what is missing.
		ahead := next()
		for i := range ahead.targets() {
			t := ahead.target(i)
			if ctx.Err() == nil && worthCaching(&t.face) {
				p.studio.still(ahead.Model, &t)
			}
		}
		return nil
	})
	return true
}
