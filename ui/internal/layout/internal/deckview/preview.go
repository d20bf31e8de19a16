package deckview

import (
	"context"
	"image"
	"time"

	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
)

// frameTime is the least time between two frames of animation in the window.
const frameTime = time.Second / 30

// request asks for a slot's picture at a size in pixels.
type request struct {
	slot profile.Slot
	size image.Point
}

// previewer gets pictures from the engine on a goroutine of its own. It sleeps unless something is animated.
type previewer struct {
	env      *kit.Env
	deviceID string
	show     func(profile.Slot, image.Image) // called on Fyne's thread
	requests chan []request                  // holds only the newest
	stop     context.CancelFunc
}

func startPreviewer(env *kit.Env, deviceID string, show func(profile.Slot, image.Image)) *previewer {
	ctx, stop := context.WithCancel(context.Background())
	p := &previewer{env: env, deviceID: deviceID, show: show, requests: make(chan []request, 1), stop: stop}
	go p.run(ctx)
	return p
}

// want replaces what is asked for. Only Fyne's thread calls it, so it never waits.
func (p *previewer) want(requests []request) {
	select {
	case <-p.requests:
	default:
	}
	p.requests <- requests
}

func (p *previewer) run(ctx context.Context) {
	var wanted []request
	var again <-chan time.Time
	for {
		select {
		case <-ctx.Done():
			return
		case wanted = <-p.requests:
		case <-again:
		}
		began := time.Now()
		var due time.Time
		wanted, due = p.draw(ctx, wanted)
		again = nil
		if len(wanted) > 0 {
			again = time.After(max(time.Until(due), frameTime-time.Since(began)))
		}
	}
}

// draw shows the pictures, and returns the requests whose pictures move and when the first is due.
// It waits for the window, so frames are skipped and never queued when that is slow.
func (p *previewer) draw(ctx context.Context, wanted []request) (moving []request, due time.Time) {
	if len(wanted) == 0 { // The view has no size yet. Waiting for the window would hold up the first pictures.
		return nil, due
	}
	pictures := make([]image.Image, len(wanted))
	for i, r := range wanted {
		if ctx.Err() != nil {
			return nil, due
		}
		var next time.Duration
		pictures[i], next = p.env.Client.Preview(p.deviceID, r.slot, r.size)
		if next > 0 {
			if at := time.Now().Add(next); len(moving) == 0 || at.Before(due) {
				due = at
			}
			moving = append(moving, r)
		}
	}
	shown := make(chan struct{})
	p.env.Do(func() {
		defer close(shown)
		for i, r := range wanted {
			if ctx.Err() == nil {
				p.show(r.slot, pictures[i])
			}
		}
	})
	select {
	case <-shown:
	case <-ctx.Done():
	}
	return moving, due
}
