package paint

import (
	"runtime/debug"
	"time"

	"deskglyph/internal/lru"
	"deskglyph/internal/render"
)

const (
	// animationBudget is the memory for the finished frames of animations that play from no reel.
	animationBudget = 24 << 20
	frameLifetime   = 20 * time.Second
)

// position is the frame of each of a face's motions.
type position [render.MaxMotions]int

type frameKey[K comparable] struct {
	face K
	at   position
}

// frameCache keeps the frames of short loops, so that they are not decoded and drawn each time round.
type frameCache[K comparable, V any] struct {
	*lru.Cache[frameKey[K], V]
}

func newFrameCache[K comparable, V any]() *frameCache[K, V] {
	return &frameCache[K, V]{lru.NewExpiring[frameKey[K], V](animationBudget, frameLifetime, debug.FreeOSMemory)}
}

// offer keeps a frame of a loop of the given length, where 0 is none, if there is room. It pushes
// out no other: in a loop, the frame that has waited longest is the next one needed.
func (c *frameCache[K, V]) offer(key frameKey[K], frame V, size, loop int) {
	if loop > 0 && size*loop <= animationBudget/4 && c.Used()+size <= animationBudget {
		c.Put(key, frame, size)
	}
}
