// Package wake tells a goroutine that it has something to look at, and bounds its waits.
package wake

// Signal wakes the goroutine that receives from it. Raising it many times before it is seen is raising it once.
type Signal chan struct{}

// New returns a signal that is not raised.
func New() Signal { return make(Signal, 1) }

// Raise never blocks.
func (s Signal) Raise() {
	select {
	case s <- struct{}{}:
	default:
	}
}
