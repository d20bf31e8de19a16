package focus

import (
	"context"
	"errors"
	"time"

	"deskglyph/internal/guard"
	"deskglyph/internal/wake"
)

const (
	// retryPause is the time between tries to reach a desktop that is away.
	retryPause = time.Second
	// gapLimit is how long the focus may be nowhere on its way from one window to the next.
	gapLimit = 100 * time.Millisecond
)

// Focus is where the user is. The zero value is in no application, as on an empty workspace.
type Focus struct {
	App  App
	Own  bool   // it is Deskglyph's window
	Away string // why the desktop cannot tell
}

// lasting marks a reason that only a new environment can mend, so that it is not tried again.
type lasting struct{ error }

// Watch reports the focus, first as it finds it and then at each change, until ctx ends. It blocks.
func Watch(ctx context.Context, report func(Focus)) {
	seen := make(chan Focus)
	go keepFollowing(ctx, func(f Focus) {
		select {
		case seen <- f:
		case <-ctx.Done():
		}
	})
	var reported *Focus
	var gap <-chan time.Time
	for {
		var now Focus
		select {
		case <-ctx.Done():
			return
		case <-gap:
		case now = <-seen:
			if now == (Focus{}) {
				gap = time.After(gapLimit)
				continue
			}
		}
		gap = nil
		if ctx.Err() == nil && (reported == nil || *reported != now) {
			reported = &now
			report(now)
		}
	}
}

func keepFollowing(ctx context.Context, report func(Focus)) {
	for {
		err := guard.Do("following the focus", func() error { return follow(ctx, report) })
		report(Focus{Away: err.Error()})
		if _, lasts := errors.AsType[lasting](err); lasts || !wake.Sleep(ctx, retryPause) {
			return
		}
	}
}

// follow lasts as long as one connection, and always ends in an error.
func follow(ctx context.Context, report func(Focus)) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	d, err := connect(ctx)
	if err != nil {
		return err
	}
	return d.follow(func(w window) {
		app, own := w.app()
		report(Focus{App: app, Own: own})
	})
}
