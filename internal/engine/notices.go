package engine

import (
	"log/slog"
	"slices"
	"sync"

	"deskglyph/internal/api"
)

const maxNotices = 20

// Notices are the problems that the user has yet to dismiss.
type Notices struct {
	feed *Feed

	mu     sync.Mutex
	list   []api.Notice
	lastID int
}

// List gives the notices, oldest first.
func (n *Notices) List() []api.Notice {
	n.mu.Lock()
	defer n.mu.Unlock()
	return slices.Clone(n.list)
}

// Dismiss removes a notice, if it is there.
func (n *Notices) Dismiss(id int) {
	n.mu.Lock()
	defer n.mu.Unlock()
	if i := slices.IndexFunc(n.list, func(old api.Notice) bool { return old.ID == id }); i >= 0 {
		n.list = slices.Delete(n.list, i, i+1)
		n.feed.announce(api.NoticesChanged)
	}
}

// Notify logs and lists a problem, unless it is listed already, and returns the notice's ID.
// device is empty for a problem of the whole app.
func (n *Notices) Notify(device, text string) int {
	n.mu.Lock()
	defer n.mu.Unlock()
	if i := slices.IndexFunc(n.list, func(old api.Notice) bool { return old.Device == device && old.Text == text }); i >= 0 {
		return n.list[i].ID
	}
	slog.Warn(text)
	if len(n.list) == maxNotices {
		// A failing key must not push out news of the store.
		oldest := max(0, slices.IndexFunc(n.list, func(old api.Notice) bool { return old.Device != "" }))
		n.list = slices.Delete(n.list, oldest, oldest+1)
	}
	n.lastID++
	n.list = append(n.list, api.Notice{ID: n.lastID, Device: device, Text: text})
	n.feed.announce(api.NoticesChanged)
	return n.lastID
}
