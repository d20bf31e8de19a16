package live

import (
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	"deskglyph/internal/guard"
	"deskglyph/internal/wake"
)

// remembered bounds the last readings kept of sources that have stopped. They spare a page that
// comes back from showing dashes for a moment.
const remembered = 64

// Hub runs each watched source once for all its watchers. It is safe for concurrent use.
type Hub struct {
	find    func(Spec) (Source, error)
	running sync.WaitGroup

	mu     sync.Mutex
	closed bool
	feeds  map[Spec]*feed
	last   map[Spec]Reading
}

type feed struct {
	source   Source
	cancel   context.CancelFunc
	watchers map[*func()]struct{}
	reading  Reading
}

// NewHub returns a hub on which nothing runs yet. find says how a spec is read, or why it cannot be.
func NewHub(find func(Spec) (Source, error)) *Hub {
	return &Hub{find: find, feeds: map[Spec]*feed{}, last: map[Spec]Reading{}}
}

// Watch runs a source until stop is called, and calls changed whenever its reading changes.
// Neither Watch nor stop blocks. changed comes from another goroutine, with no lock held;
// a call that is under way may finish after stop has returned.
func (h *Hub) Watch(s Spec, changed func()) (stop func()) {
	source, err := h.find(s)
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.closed || err != nil || source.Run == nil {
		return func() {}
	}
	f := h.feeds[s]
	if f == nil {
		f = &feed{source: source, watchers: map[*func()]struct{}{}, reading: h.resting(s)}
		h.feeds[s] = f
		h.start(f)
	}
	f.watchers[&changed] = struct{}{}
	return sync.OnceFunc(func() {
		h.mu.Lock()
		defer h.mu.Unlock()
		delete(f.watchers, &changed)
		if len(f.watchers) > 0 {
			return
		}
		f.cancel()
		delete(h.feeds, s)
		if len(h.last) >= remembered {
			clear(h.last)
		}
		h.last[s] = f.reading
	})
}

func (h *Hub) start(f *feed) {
	ctx, cancel := context.WithCancel(context.Background())
	f.cancel = cancel
	publish := func(r Reading) {
		for _, changed := range h.store(ctx, f, r) {
			// A watcher's panic is logged, and is no fault of the source.
			_ = guard.Do("showing a live value", func() error {
				(*changed)()
				return nil
			})
		}
	}
	h.running.Go(func() {
		err := guard.Do(f.source.work(), func() error {
			f.source.Run(ctx, publish)
			return nil
		})
		if err != nil {
			publish(Failed("", err))
		}
	})
}

// store records a reading and returns whom to tell.
func (h *Hub) store(ctx context.Context, f *feed, r Reading) []*func() {
	h.mu.Lock()
	defer h.mu.Unlock()
	r.Level = min(max(r.Level, 0), 1)
	if r.HasLevel && f.source.Graphs {
		kept := f.reading.History[max(len(f.reading.History)+1-historyLength, 0):]
		r.History = slices.Concat(kept, []float64{r.Level})
	}
	if ctx.Err() != nil || r.Equal(f.reading) {
		return nil
	}
	f.reading = r
	return slices.Collect(maps.Keys(f.watchers))
}

// Read returns the latest reading without waiting or starting anything. Before the first one,
// Text is Dash and there is no Problem. Clocks can be read without being watched.
func (h *Hub) Read(s Spec) Reading {
	h.mu.Lock()
	defer h.mu.Unlock()
	if f := h.feeds[s]; f != nil {
		return f.reading
	}
	return h.resting(s)
}

// resting returns the reading of a source that is not running.
func (h *Hub) resting(s Spec) Reading {
	source, err := h.find(s)
	if err != nil {
		return Failed("", err)
	}
	if source.Instant != nil {
		return source.readNow()
	}
	if r, ok := h.last[s]; ok {
		return r
	}
	return Reading{Text: Dash}
}

// Refresh sets the clocks right. Call it after a resume or a jump of the time, which timers sleep through.
func (h *Hub) Refresh() {
	h.restart(func(_ Spec, source Source) bool { return source.Instant != nil })
}

// Restart starts every running source anew, for the same watchers. Call it when the environment has changed.
func (h *Hub) Restart() {
	h.restart(func(Spec, Source) bool { return true })
}

// ReadAgain starts one source anew, so that one which polls looks at once.
func (h *Hub) ReadAgain(spec Spec) {
	h.restart(func(running Spec, _ Source) bool { return running == spec })
}

func (h *Hub) restart(wanted func(Spec, Source) bool) {
	h.mu.Lock()
	defer h.mu.Unlock()
	for s, f := range h.feeds {
		if wanted(s, f.source) && !h.closed {
			f.cancel()
			h.start(f)
		}
	}
}

// Close stops every source and gives running commands a moment to be killed.
func (h *Hub) Close() {
	h.mu.Lock()
	h.closed = true
	for _, f := range h.feeds {
		f.cancel()
	}
	h.mu.Unlock()
	wake.Within(time.Second, h.running.Wait)
}
