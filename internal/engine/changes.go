package engine

import (
	"context"
	"log"
	"slices"
	"sync"
	"sync/atomic"

	"deskglyph/internal/api"
	"deskglyph/internal/wake"
)

type changes struct {
	pending     wake.Signal
	unseen      atomic.Uint32
	mu          sync.Mutex
	subscribers []*func(api.Change)
}

// Subscribe calls changed, on a goroutine of the engine's, until cancel is called.
// Changes that come close together arrive as one.
func (e *Engine) Subscribe(changed func(api.Change)) (cancel func()) {
	c := &e.changes
	c.mu.Lock()
	defer c.mu.Unlock()
	c.subscribers = append(slices.Clip(c.subscribers), &changed)
	return func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.subscribers = slices.DeleteFunc(slices.Clone(c.subscribers), func(f *func(api.Change)) bool { return f == &changed })
	}
}

func (c *changes) announce(change api.Change) {
	c.unseen.Or(uint32(change))
	c.pending.Raise()
}

func (c *changes) deliver(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-c.pending:
		}
		c.mu.Lock()
		subscribers := c.subscribers
		c.mu.Unlock()
		if change := api.Change(c.unseen.Swap(0)); change != 0 {
			for _, changed := range subscribers {
				(*changed)(change)
			}
		}
	}
}

const maxNotices = 20

type notices struct {
	mu     sync.Mutex
	list   []api.Notice
	lastID int
}

// Notices lists the problems that have not been dismissed, oldest first.
func (e *Engine) Notices() []api.Notice {
	e.notices.mu.Lock()
	defer e.notices.mu.Unlock()
	return slices.Clone(e.notices.list)
}

// Dismiss removes a notice.
func (e *Engine) Dismiss(id int) {
	e.notices.mu.Lock()
	defer e.notices.mu.Unlock()
	if i := slices.IndexFunc(e.notices.list, func(n api.Notice) bool { return n.ID == id }); i >= 0 {
		e.notices.list = slices.Delete(e.notices.list, i, i+1)
		e.changes.announce(api.NoticesChanged)
	}
}

// notify logs and lists a problem, unless it is listed already, and returns the notice's ID.
func (e *Engine) notify(device, text string) int {
	n := &e.notices
	n.mu.Lock()
	defer n.mu.Unlock()
	if i := slices.IndexFunc(n.list, func(old api.Notice) bool { return old.Device == device && old.Text == text }); i >= 0 {
		return n.list[i].ID
	}
	log.Print(text)
	if len(n.list) == maxNotices {
		// A failing key must not push out news of the store.
		oldest := max(0, slices.IndexFunc(n.list, func(old api.Notice) bool { return old.Device != "" }))
		n.list = slices.Delete(n.list, oldest, oldest+1)
	}
	n.lastID++
	n.list = append(n.list, api.Notice{ID: n.lastID, Device: device, Text: text})
	e.changes.announce(api.NoticesChanged)
	return n.lastID
}
