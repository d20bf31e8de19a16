package engine

import (
	"context"
	"slices"
	"time"

	"deskglyph/devices"
	"deskglyph/internal/api"
	"deskglyph/internal/live"
)

// painter works out what one device should show. Only its own goroutine uses it.
type painter interface {
	// look reads the unit, under the lock.
	look(u *unit)
	// paint hands the worker a state. It returns the live sources on show, and how long it is
	// until the picture changes by itself; 0 is never. Unless fresh, nothing else has changed.
	paint(fresh bool) (specs []live.Spec, next time.Duration)
}

// keepPainting keeps a device up to date. It sleeps whenever nothing on it moves.
func (e *Engine) keepPainting(ctx context.Context, u *unit, link *devices.Device) {
	var p painter = &oledPainter{e: e, unit: u, link: link}
	if !link.Info().Model.OLED {
		p = e.newDeckPainter(ctx, u, link)
	}
	watches := map[live.Spec]func(){}
	defer e.watchOnly(u, watches, nil)
	timer := time.NewTimer(0)
	defer timer.Stop()
	for fresh := true; ; {
		var waiters []chan struct{}
		var specs []live.Spec
		var next time.Duration
		wanted := true
		if fresh {
			waiters, wanted = e.lookAt(ctx, u, p)
		}
		if wanted {
			specs, next = p.paint(fresh)
		}
		if fresh {
			e.watchOnly(u, watches, specs)
		}
		for _, waiter := range waiters {
			close(waiter)
		}
		if timer.Stop(); next > 0 && !e.options.OneShot {
			timer.Reset(next)
		}
		select {
		case <-ctx.Done():
			return
		case <-u.repaint:
			fresh = true
		case <-timer.C:
			fresh = false
		}
	}
}

// lookAt has the painter read its unit, if that is to be painted, and takes over those who wait for it.
func (e *Engine) lookAt(ctx context.Context, u *unit, p painter) (waiters []chan struct{}, wanted bool) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if ctx.Err() != nil {
		u.repaint.Raise() // it was meant for the painter that has taken over
		return nil, false
	}
	waiters, u.waiters = u.waiters, nil
	if wanted = u.working() && (!e.options.OneShot || len(waiters) > 0); wanted {
		p.look(u)
	}
	return waiters, wanted
}

// watchOnly runs the given live sources for a unit, and no others.
func (e *Engine) watchOnly(u *unit, watches map[live.Spec]func(), specs []live.Spec) {
	for _, spec := range specs {
		if watches[spec] == nil && !e.options.OneShot {
			watches[spec] = e.hub.Watch(spec, func() { e.redraw(u) })
			u.repaint.Raise() // another device may have had a reading since the paint
		}
	}
	for spec, stop := range watches {
		if !slices.Contains(specs, spec) {
			stop()
			delete(watches, spec)
		}
	}
}

// Painted blocks until a device shows the current state. For one that is unplugged it returns nil.
func (e *Engine) Painted(ctx context.Context, id string) error {
	handed := make(chan struct{})
	err := e.with(id, api.AnyDevice, func(u *unit) error {
		if u.link == nil {
			close(handed)
		} else {
			u.waiters = append(u.waiters, handed)
			u.repaint.Raise()
		}
		return nil
	})
	if err != nil {
		return err
	}
	select {
	case <-handed:
		return e.Inspect(ctx, id)
	case <-ctx.Done():
		return ctx.Err()
	}
}
