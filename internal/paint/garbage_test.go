package paint

import (
	"runtime"
	"testing"
)

var litter []byte

func forcedCollections() uint32 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.NumForcedGC
}

func TestGarbageIsGivenBackOnlyOnceItHasPiledUp(t *testing.T) {
	var g garbage
	litter = make([]byte, 3<<20)
	g.giveBack()
	before := forcedCollections()
	for range 30 {
		litter = make([]byte, 100<<10)
		g.giveBack()
	}
	runtime.KeepAlive(litter)
	if got := forcedCollections() - before; got != 1 {
		t.Errorf("got %d collections for 3 MB of garbage in 30 parts, want 1", got)
	}
}
