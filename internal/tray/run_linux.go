package tray

import (
	"context"
	"log/slog"

	"deskglyph/internal/wake"
)

func (i *Icon) run(ctx context.Context) {
	for ctx.Err() == nil {
		i.showUntilRejoin(ctx)
	}
}

// showUntilRejoin shows the icon on the bus that the environment names now.
// It never waits for that bus, so one that hangs holds up neither a move nor the end of the process.
func (i *Icon) showUntilRejoin(ctx context.Context) {
	ctx, leave := context.WithCancel(ctx)
	defer leave()
	// What was said before this moment is about a bus that the icon has left.
	discard(i.rejoin)
	discard(i.ended)

	// Each connection has its own signals, so that one that is leaving cannot take or give another's.
	changed := wake.New()
	closed := wake.New()
	go func() {
		c, err := connect(ctx, i)
		if err != nil {
			if ctx.Err() == nil {
				slog.Info("no tray icon, as there is no session bus", "error", err)
			}
			return
		}
		c.serve(changed)
		closed.Raise()
	}()
	for {
		select {
		case <-i.changed:
			changed.Raise()
		case <-closed:
			if ctx.Err() == nil && len(i.rejoin) == 0 {
				i.ended.Raise()
			}
		case <-i.rejoin:
			return
		case <-ctx.Done():
			return
		}
	}
}

func discard(signal wake.Signal) {
	select {
	case <-signal:
	default:
	}
}
