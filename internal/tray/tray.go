package tray

import (
	"context"
	"sync/atomic"

	"deskglyph/internal/wake"
)

// Icon is the app's icon in the tray, with its menu.
type Icon struct {
	open    func()
	entries atomic.Pointer[[]Entry]
	changed wake.Signal
	rejoin  wake.Signal
	ended   wake.Signal
}

// New returns an icon that Run will show. A click on it calls open, on a goroutine of its own.
// On macOS a click opens the menu instead.
func New(open func()) *Icon {
	i := &Icon{open: open, changed: wake.New(), rejoin: wake.New(), ended: wake.New()}
	i.entries.Store(new([]Entry))
	return i
}

// SetMenu replaces the menu with a copy of entries. It may be called from any goroutine, before Run too,
// and never blocks. The desktop is told only what differs.
func (i *Icon) SetMenu(entries []Entry) {
	entries = cleaned(entries)
	i.entries.Store(&entries)
	i.changed.Raise()
}

// Run shows the icon until ctx ends. Call it once, on the main goroutine.
// On Windows it also returns when the system asks the app to close, as taskkill does.
func (i *Icon) Run(ctx context.Context) {
	i.run(ctx)
}

// Rejoin moves the icon to the session bus that the process's environment names now. It never blocks,
// and does nothing off Linux.
func (i *Icon) Rejoin() {
	i.rejoin.Raise()
}

// DesktopEnded receives when the session bus that the icon was on has closed from the other side.
// Run goes on, and waits for Rejoin. Off Linux it never receives.
func (i *Icon) DesktopEnded() <-chan struct{} {
	return i.ended
}
