package ui

import (
	"sync"
	"sync/atomic"
)

// queue hands functions to Fyne's thread in batches. Fyne chooses at random between one waiting function and
// a whole frame, so a window that draws slowly would get through only about one function a frame.
type queue struct {
	post    func(func()) // fyne.Do
	posted  atomic.Bool  // a turn has been asked for, and has not ended
	stopped atomic.Bool

	mu      sync.Mutex
	waiting []func()
}

// do runs a function on Fyne's thread, later and in order. Any goroutine may call it.
func (q *queue) do(f func()) {
	q.mu.Lock()
	q.waiting = append(q.waiting, f)
	q.mu.Unlock()
	q.askForTurn()
}

func (q *queue) askForTurn() {
	q.mu.Lock()
	needed := len(q.waiting) > 0
	q.mu.Unlock()
	if needed && !q.stopped.Load() && !q.posted.Swap(true) {
		q.post(q.takeTurn)
	}
}

// takeTurn runs a second batch, so that what came during a slow function, such as the pictures of a window that
// was being opened, is in the next frame. It leaves the rest for later, so that input and drawing get their turn.
func (q *queue) takeTurn() {
	q.runBatch()
	q.runBatch()
	q.posted.Store(false)
	q.askForTurn()
}

func (q *queue) runBatch() {
	q.mu.Lock()
	batch := q.waiting
	q.waiting = nil
	q.mu.Unlock()
	for _, f := range batch {
		if !q.stopped.Load() {
			f()
		}
	}
}

// stop drops what is waiting and what comes later. Once Fyne has ended, it would run that on the caller's goroutine.
func (q *queue) stop() { q.stopped.Store(true) }
