package engine

import (
	"slices"
	"sync"
	"sync/atomic"

	"deskglyph/internal/api"
	"deskglyph/internal/wake"
)

// Feed tells subscribers what has changed. It never waits for one.
type Feed struct {
	mu          sync.Mutex
	subscribers []*Subscription
}

// Subscription gathers changes until they are taken.
type Subscription struct {
	Changed wake.Signal // raised when there is something to take

	feed    *Feed
	unseen  atomic.Uint32
	gesture func(api.Gesture)
}

// Subscribe begins to gather changes. gesture may be nil; it must neither block nor call the engine.
func (f *Feed) Subscribe(gesture func(api.Gesture)) *Subscription {
	s := &Subscription{Changed: wake.New(), feed: f, gesture: gesture}
	f.mu.Lock()
	defer f.mu.Unlock()
	f.subscribers = append(f.subscribers, s)
	return s
}

// Take returns what has changed since it was last called.
func (s *Subscription) Take() api.Change { return api.Change(s.unseen.Swap(0)) }

// Cancel ends the subscription.
func (s *Subscription) Cancel() {
	f := s.feed
	f.mu.Lock()
	defer f.mu.Unlock()
	f.subscribers = slices.DeleteFunc(f.subscribers, func(other *Subscription) bool { return other == s })
}

func (f *Feed) announce(change api.Change) {
	f.mu.Lock()
	defer f.mu.Unlock()
	for _, s := range f.subscribers {
		s.unseen.Or(uint32(change))
		s.Changed.Raise()
	}
}

func (f *Feed) announceGesture(gesture api.Gesture) {
	f.mu.Lock()
	defer f.mu.Unlock()
	for _, s := range f.subscribers {
		if s.gesture != nil {
			s.gesture(gesture)
		}
	}
}
