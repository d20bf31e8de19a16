package engine

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"time"

	"deskglyph/internal/action"
	"deskglyph/internal/profile"
)

const (
	repeatAfter = 400 * time.Millisecond
	repeatEvery = 80 * time.Millisecond
	alertTime   = 1500 * time.Millisecond // a failure shows on its key for this long
	launchGrace = 400 * time.Millisecond  // a program that fails this soon fails the Press or Test that began it
	maxWaiting  = 256                     // runs in a lane; a hard spin of a dial fits
)

// run is one carrying out of an action.
type run struct {
	ctx      context.Context
	unit     *unit
	device   string
	lane     laneID
	action   profile.Action
	refusal  error
	released <-chan struct{}
	repeat   bool

	outcome  chan error // takes the first failure
	done     chan struct{}
	launched sync.WaitGroup
}

// A lane runs the actions of one key in order, so that a slow one holds up that key alone.
// A dial's turns have a lane apart from its press, which may be holding a hotkey.
type laneID struct {
	at      place
	pressed bool
}

type lane struct{ waiting []*run }

// failure is the last thing that went wrong with a key.
type failure struct {
	cause string
	when  time.Time
}

func (e *Engine) newRun(u *unit, lane laneID, a profile.Action) *run {
	if u.runs == nil {
		u.runs, u.stopRuns = context.WithCancel(e.ctx)
	}
	return &run{ctx: u.runs, unit: u, device: u.info.ID, lane: lane, action: a, outcome: make(chan error, 1), done: make(chan struct{})}
}

// fire works a key's toggle and timer, and returns the run that its trigger calls for, if any.
func (e *Engine) fire(u *unit, t target, trigger profile.Trigger, released <-chan struct{}) []*run {
	a := t.key.Actions[trigger]
	toggles := trigger == profile.Press && t.key.Toggled != nil
	if again, ok := t.key.Actions[profile.PressAgain]; ok && toggles && u.toggled[t.at] {
		a = again
	}
	r := e.newRun(u, laneID{t.at, trigger == profile.Press || trigger == profile.Hold}, a)
	r.released, r.repeat = released, t.key.Repeat && released != nil
	switch {
	case t.key.Untrusted && len(a.Commands()) > 0:
		r.refusal = errors.New("this came from an imported file, and stays off until you accept it")
		return []*run{r}
	case t.key.Needs != "" && len(t.key.Actions) == 0:
		r.refusal = fmt.Errorf("this was %q in another app, and needs an action here", t.key.Needs)
		return []*run{r}
	}
	if _, failed := u.failures[t.at]; failed || toggles || t.key.Tile.Source == profile.TimerSource {
		e.redraw(u)
	}
	delete(u.failures, t.at)
	if toggles {
		u.toggled[t.at] = !u.toggled[t.at]
	}
	if t.key.Tile.Source == profile.TimerSource {
		u.timers[t.at] = u.timers[t.at].after(trigger, t.key.Tile, time.Now())
	}
	if a.Kind == "" {
		return nil
	}
	return []*run{r}
}

// start does an instant action here and now, so that the next press sees its effect, and puts any
// other in its lane.
func (e *Engine) start(r *run) {
	if r.refusal != nil || action.Instant(r.action) && !r.repeat {
		e.perform(r)
		return
	}
	e.mu.Lock()
	defer e.mu.Unlock()
	l, busy := r.unit.lanes[r.lane]
	switch {
	case e.closed || busy && len(l.waiting) >= maxWaiting:
		close(r.done)
	case busy:
		l.waiting = append(l.waiting, r)
	default:
		r.unit.lanes[r.lane] = &lane{}
		e.tasks.Go(func() {
			for next := r; next != nil; next = e.nextInLane(next) {
				e.perform(next)
			}
		})
	}
}

func (e *Engine) nextInLane(last *run) (next *run) {
	e.mu.Lock()
	defer e.mu.Unlock()
	l := last.unit.lanes[last.lane]
	if len(l.waiting) == 0 {
		delete(last.unit.lanes, last.lane)
		return nil
	}
	next, l.waiting = l.waiting[0], l.waiting[1:]
	return next
}

func (e *Engine) perform(r *run) {
	defer close(r.done)
	if r.refusal != nil {
		e.fail(r, r.refusal)
		return
	}
	env := action.Env{
		Desktop: e.desktop, Deck: deckControl{e, r.device}, Released: r.released,
		// Nothing waits for these goroutines at Quit: the programs outlive us.
		Launched: func(wait func() error) { r.launched.Go(func() { e.fail(r, wait()) }) },
	}
	if r.repeat {
		env.Released = nil
	}
	for pause := repeatAfter; ; pause = repeatEvery {
		if err := action.Perform(r.ctx, env, r.action); err != nil || !r.repeat {
			e.fail(r, err)
			return
		}
		select {
		case <-time.After(pause):
		case <-r.released:
			return
		}
	}
}

// fail shows what went wrong, if anything did, on the key and in the window.
func (e *Engine) fail(r *run, err error) {
	if err == nil || errors.Is(err, context.Canceled) {
		return
	}
	select {
	case r.outcome <- err:
	default:
	}
	e.mu.Lock()
	defer e.mu.Unlock()
	at := r.lane.at
	if e.closed || at == (place{}) { // a Test shows its own outcome
		return
	}
	r.unit.failures[at] = failure{err.Error(), time.Now()}
	name := at.slot.String()
	e.notify(r.device, fmt.Sprintf("%s%s: %v", strings.ToUpper(name[:1]), name[1:], err))
	e.redraw(r.unit)
}

// await starts a run and returns its failure, allowing what it launched a moment to fail too.
func (e *Engine) await(ctx context.Context, r *run) error {
	e.start(r)
	select {
	case <-r.done:
	case <-ctx.Done():
		return ctx.Err()
	}
	exited := make(chan struct{})
	go func() { r.launched.Wait(); close(exited) }()
	select {
	case <-exited:
	case <-time.After(launchGrace):
	}
	select {
	case err := <-r.outcome:
		return err
	default:
		return nil
	}
}
