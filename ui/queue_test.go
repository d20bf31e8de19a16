package ui

import (
	"slices"
	"sync"
	"testing"
)

// newQueue returns a queue, and the turns that it has asked Fyne for.
func newQueue() (*queue, chan func()) {
	turns := make(chan func(), 8)
	return &queue{post: func(f func()) { turns <- f }}, turns
}

func TestOneTurnRunsWhatWaitsAndWhatCameMeanwhile(t *testing.T) {
	q, turns := newQueue()
	var ran []string
	q.do(func() {
		ran = append(ran, "first")
		q.do(func() { ran = append(ran, "meanwhile") })
	})
	q.do(func() { ran = append(ran, "second") })

	(<-turns)()
	if want := []string{"first", "second", "meanwhile"}; !slices.Equal(ran, want) {
		t.Errorf("ran %v, want %v", ran, want)
	}
}

func TestEndlessWorkLeavesFyneItsTurnsAndGoesOn(t *testing.T) {
	const turnsTaken = 100
	var turns []func()
	q := &queue{post: func(f func()) { turns = append(turns, f) }}
	ran := 0
	var again func()
	again = func() {
		ran++
		q.do(again)
	}
	q.do(again)

	for range turnsTaken {
		if len(turns) != 1 {
			t.Fatalf("after %d functions, %d turns are asked for, want 1", ran, len(turns))
		}
		turn := turns[0]
		turns = nil
		turn()
	}
	if ran < turnsTaken {
		t.Errorf("%d functions ran in %d turns", ran, turnsTaken)
	}
}

func TestNothingRunsOnceTheWindowHasEnded(t *testing.T) {
	q, turns := newQueue()
	q.do(q.stop)
	q.do(func() { t.Error("a function ran after the end") })
	(<-turns)()

	q.do(func() {})
	if len(turns) != 0 {
		t.Error("Fyne was given a function after the end")
	}
}

func TestEachGoroutinesFunctionsAllRunInOrder(t *testing.T) {
	const senders, each = 4, 500
	q, turns := newQueue()
	var next [senders]int
	ran := 0
	var sending sync.WaitGroup
	for sender := range senders {
		sending.Go(func() {
			for i := range each {
				q.do(func() {
					if next[sender] != i {
						t.Errorf("sender %d: function %d ran in the place of %d", sender, i, next[sender])
					}
					next[sender]++
					ran++
				})
			}
		})
	}
	for ran < senders*each {
		(<-turns)()
	}
	sending.Wait()
}
