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

	mu      sync.Mutex // Only stopping contends for it. Take it before the preparer's.
	stopped bool
	model   devices.Model
	state   devices.State
	cells   []*cell
	reels   map[reelID]*reel
}

// job is the work that gives a cell its next picture.
type job struct {
	cell *cell
	work func()
}

// NewPainter returns the painter of a deck. repaint is what wakes its caller to call Show: the painter
// gives up mere animation while that is raised, and raises it when frames have become ready.
func (s *Studio) NewPainter(link *devices.Device, repaint wake.Signal) *Painter {
	p := &Painter{studio: s, link: link, repaint: repaint, reels: map[reelID]*reel{}}
	p.preparer = &preparer{studio: s, work: wake.New(), ready: repaint}
	s.unprepared.Store(p, true)
	return p
}

// Prepare does the slow work ahead of the painter until ctx ends, and the painter with it.
// Without it, an animation that is not in the cache stands still.
func (p *Painter) Prepare(ctx context.Context) {
	if p.claim() {
		defer p.stop()
		p.preparer.run(ctx)
	}
}

// claim reports whether the caller is the first to take on the preparer's work.
func (p *Painter) claim() bool {
	_, first := p.studio.unprepared.LoadAndDelete(p)
	return first
}

// stop closes the reels for good.
func (p *Painter) stop() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.stopped = true
	p.planLocked(Page{})
}

// Hide shows a state that has no pictures, and drops all work.
func (p *Painter) Hide(state devices.State) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.planLocked(Page{})
	p.preparer.expect(nil)
	p.link.Show(state)
}

// Expect names the pages that one press could lead to, likeliest first. They are worked out on Prepare's
// goroutine, which is done with each before it asks for the next.
func (p *Painter) Expect(pages []func() Page) { p.preparer.expect(pages) }

// Show puts a page on the deck, with the rest of a state. It returns the wait until Animate is due; 0 is never.
func (p *Painter) Show(page Page, state devices.State) time.Duration {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.stopped {
		return 0
	}
	p.model = page.Model
	p.state = state
	p.planLocked(page)
	p.showNewCellsLocked()
	return p.animateLocked()
}

// Animate moves the page on show to the frames of this moment, and returns what Show does.
func (p *Painter) Animate() time.Duration {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.animateLocked()
}

// showNewCellsLocked makes the missing pictures and shows them. The link is the limit, so a new page's
// first keys go out while the rest are made.
func (p *Painter) showNewCellsLocked() {
	var keys, strip []job
	now := time.Now()
	for i, c := range p.cells {
		if c.image != nil {
			continue
		}
		switch work, _ := c.advance(now); {
		case work == nil:
		case i < p.model.Keys():
			keys = append(keys, job{c, work})
		default:
			strip = append(strip, job{c, work})
		}
	}
	runJobs(strip) // Only keys can be left pending.
	for batch := range slices.Chunk(keys, batchSize()) {
		runJobs(batch)
		if keys[len(keys)-1].cell.image == nil {
			p.showLocked(false)
		}
	}
	p.showLocked(false)
}

// animateLocked gives up as soon as something else has changed: a press never waits behind frames.
func (p *Painter) animateLocked() time.Duration {
	if len(p.reels) == 0 {
		return 0
	}
	var jobs []job
	var next time.Duration
	now := time.Now()
	for _, c := range p.cells {
		work, wait := c.advance(now)
		next = wake.Sooner(next, wait)
		if work != nil {
			jobs = append(jobs, job{c, work})
		}
	}
	for batch := range slices.Chunk(jobs, batchSize()) {
		if len(p.repaint) > 0 {
			return 0
		}
		if len(jobs) > batchSize() {
			runJobs(batch)
			continue
		}
		for _, j := range batch { // Waking other threads would cost more than a few frames do.
			j.cell.do(j.work)
		}
	}
	p.showLocked(true)
	for _, r := range p.reels {
		if r.damaged.Load() {
			p.repaint.Raise() // Show has it recorded again.
		}
	}
	if next == 0 {
		return 0
	}
	return max(max(next, frameGap)-time.Since(now), 1)
}

func batchSize() int { return 2 * runtime.GOMAXPROCS(0) }

// runJobs makes the pictures of some cells side by side.
func runJobs(jobs []job) {
	var workers sync.WaitGroup
	for _, j := range jobs {
		workers.Go(func() { j.cell.do(j.work) })
	}
	workers.Wait()
}

// showLocked hands the worker the keys up to the first that has no picture yet, and the strip.
func (p *Painter) showLocked(animation bool) {
	images := make([]*devices.Image, len(p.cells))
	for i, c := range p.cells {
		images[i] = c.image
	}
	state := p.state
	keys := min(len(images), p.model.Keys())
	state.Keys = images[:keys]
	state.Window = images[keys:]
	state.Background = animation
	if first := slices.Index(state.Keys, nil); first >= 0 {
		state.Pending = keys - first
	}
	p.link.Show(state)
}
