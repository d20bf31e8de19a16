//go:build !linux

package speaker

import (
	"io"
	"sync"

	"deskglyph/internal/service/audio/sound"
)

// encoder gives oto a source as bytes. oto reads on a goroutine of its own.
type encoder struct {
	mu     sync.Mutex
	source sound.Source
	frames [2048]sound.Frame
}

func (e *encoder) Read(into []byte) (int, error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.source == nil {
		return 0, io.EOF
	}
	n, err := e.source.Read(e.frames[:min(len(into)/sound.FrameSize, len(e.frames))])
	return len(sound.AppendFrames(into[:0], e.frames[:n])), err
}

// detach makes sure that the source is not read after its file is closed.
func (e *encoder) detach() {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.source = nil
}
