package paint

import (
	"runtime/debug"
	"runtime/metrics"
)

// worthCollecting is in bytes. A collection takes more CPU time than a page change, which leaves little.
const worthCollecting = 2 << 20

// garbage returns memory to the system, which an idle Go program would put off for minutes.
type garbage struct {
	allocated uint64 // by the whole process, at the last collection
}

// giveBack does nothing unless enough has been allocated since it last did.
func (g *garbage) giveBack() {
	sample := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
	metrics.Read(sample)
	if now := sample[0].Value.Uint64(); now-g.allocated >= worthCollecting {
		g.allocated = now
		debug.FreeOSMemory()
	}
}
