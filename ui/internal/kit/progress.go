package kit

import (
	"sync/atomic"
	"time"
)

const progressDelay = 200 * time.Millisecond // quicker work shows no progress at all

// Progress is a note of work under way. Its methods may be called from any goroutine.
type Progress struct {
	env   *Env
	note  *note
	ended bool

	cancelled atomic.Bool
}

// Progress shows that work has begun, if it lasts more than a moment.
func (e *Env) Progress(title string) *Progress {
	p := &Progress{env: e, note: &note{text: title, working: true}}
	e.working.Add(1)
	time.AfterFunc(progressDelay, func() {
		e.Do(func() {
			if !p.ended {
				e.stage.notes.add(p.note)
			}
		})
	})
	return p
}

// Busy reports whether any work that shows its progress is under way.
func (e *Env) Busy() bool { return e.working.Load() > 0 }

// CancellableProgress is Progress with a Cancel button. The work asks Cancelled as it goes, and before it changes anything.
func (e *Env) CancellableProgress(title string) *Progress {
	p := e.Progress(title)
	p.note.buttons = []*Button{NewButton("Cancel", nil, p.Cancel)}
	return p
}

// StoppableProgress is Progress with a Cancel button for work that may be partly done, and says itself how it ended.
func (e *Env) StoppableProgress(title string, stop func()) *Progress {
	p := e.Progress(title)
	p.note.buttons = []*Button{NewButton("Cancel", nil, stop)}
	return p
}

// Cancel asks the work to stop, and says so.
func (p *Progress) Cancel() {
	p.cancelled.Store(true)
	p.Done()
	p.env.Do(func() { p.env.Toast("Cancelled. Nothing was changed.") })
}

// Cancelled reports whether Cancel has been called.
func (p *Progress) Cancelled() bool { return p.cancelled.Load() }

// Set shows how much is done.
func (p *Progress) Set(done, total int) {
	p.env.Do(func() {
		p.note.done = min(float32(done)/float32(max(total, 1)), 1)
		p.env.stage.notes.show()
	})
}

// Done takes the note away.
func (p *Progress) Done() {
	p.env.Do(func() {
		if !p.ended {
			p.env.working.Add(-1)
		}
		p.ended = true
		p.env.stage.notes.remove(p.note)
	})
}
