package app

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"deskglyph/internal/api"
	"deskglyph/internal/client"
	"deskglyph/internal/wake"
)

const (
	// firstRetry leaves the window a moment to say that the resident has gone.
	firstRetry = 500 * time.Millisecond
	lastRetry  = 30 * time.Second
)

// WindowFunc shows the window until it is closed or ctx ends. It calls the client's Shown for each
// value that it takes from show. It is called on the main goroutine.
type WindowFunc func(ctx context.Context, c *client.Client, show <-chan api.Show) error

// RunWindow is the life of the window's process.
func (a *App) RunWindow(ctx context.Context) error {
	ctx, leave := context.WithCancel(ctx)
	defer leave()
	forbidNewBus()
	show := make(chan api.Show)
	c := client.New(client.Options{Role: api.Window, Goodbye: leave, Show: func(s api.Show) {
		go func() { // The toolkit may still be starting.
			select {
			case show <- s:
			case <-ctx.Done():
			}
		}()
	}})
	if err := a.Connect(ctx, c); err != nil {
		return err
	}
	defer c.Close()
	go a.stayConnected(ctx, c)
	return a.Window(ctx, c, show)
}

// stayConnected finds the resident again whenever it is lost, and starts one if it has died.
func (a *App) stayConnected(ctx context.Context, c *client.Client) {
	for pause := firstRetry; ; {
		began := time.Now()
		select {
		case <-ctx.Done():
			return
		case <-c.Lost():
		}
		if time.Since(began) > lastRetry {
			pause = firstRetry
		}
		for !c.Connected() && wake.Sleep(ctx, pause) {
			pause = min(2*pause, lastRetry) // One that dies as it starts is not started in a tight loop.
			if err := a.reconnect(ctx, c); err != nil {
				slog.Warn("cannot reach the resident", "error", err)
			}
		}
	}
}

func (a *App) reconnect(ctx context.Context, c *client.Client) error {
	err := a.Connect(ctx, c)
	if !errors.Is(err, ErrNotRunning) {
		return err
	}
	unkept := api.Only(c.Devices(), func(d api.Device) bool { return !d.Settings.Kept })
	if err := a.StartResident(virtualModels(unkept)); err != nil {
		return err
	}
	const looks, interval = 50, 100 * time.Millisecond
	for range looks {
		if errors.Is(err, ErrNotRunning) && wake.Sleep(ctx, interval) {
			err = a.Connect(ctx, c)
		}
	}
	return err
}
