package app

import (
	"context"
	"log/slog"
	"time"

	"deskglyph/internal/desktop"
	"deskglyph/internal/guard"
	"deskglyph/internal/tray"
	"deskglyph/internal/wake"
)

// menuDelay gathers changes, so that neither the first pictures nor a page change shares the processor with the menu.
const menuDelay = 50 * time.Millisecond

// Tray is a tray.Icon.
type Tray interface {
	SetMenu([]tray.Entry)
	Run(ctx context.Context)
	Rejoin()
	DesktopEnded() <-chan struct{}
}

// runTray shows the icon until the app is to stop.
func (r *resident) runTray(hidden bool) {
	changes := r.engine.Feed.Subscribe(nil)
	defer changes.Cancel()
	r.updateMenu()
	go r.followDesktop(changes.Changed)
	if hidden {
		go r.explainMissingTray(desktop.HasTray)
	}
	r.tray.Run(r.ctx)
}

func (r *resident) followDesktop(changed wake.Signal) {
	for {
		select {
		case <-r.ctx.Done():
			return
		case <-r.tray.DesktopEnded():
			// Keys must not go on running commands for someone who has logged out.
			slog.Info("the desktop has ended")
			r.stop()
		case <-changed:
			if wake.Sleep(r.ctx, menuDelay) {
				r.updateMenu()
			}
		}
	}
}

// updateMenu is called after every press and live value, few of which show in the menu.
func (r *resident) updateMenu() {
	_ = guard.Do("the tray's menu", func() error { // The log has the cause, and the old menu stays.
		now := menu{r.engine, r.engine.Outline()}
		if !now.sameAs(r.menu) {
			r.tray.SetMenu(now.entries(r.open, r.stop))
			r.menu = now
		}
		return nil
	})
}
