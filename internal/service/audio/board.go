package audio

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"deskglyph/internal/service/audio/sound"
	"deskglyph/internal/wake"
)

const (
	// mostVoices bounds the sounds that play at once.
	mostVoices = 16
	// progressEvery is how much of a sound plays between two reports of its progress.
	progressEvery = 100 * time.Millisecond
)

// Speaker plays a source to its end, as speaker.Play does.
type Speaker func(ctx context.Context, device string, rate int, source sound.Source) error

// Again says what playing a sound does to its earlier plays.
type Again int

const (
	// Restart ends them and starts anew.
	Restart Again = iota
	// Overlap lets them go on.
	Overlap
	// Stop ends them, and starts only if there were none.
	Stop
)

// Cue is a sound as a key plays it.
type Cue struct {
	// Key tells whose plays belong together.
	Key  string
	Path string
	// Device is the ID of an output, or empty for the default.
	Device string
	// Percent is the volume, on the scale of the system's mixer.
	Percent int
	Again   Again
}

// Progress describes the newest play of a key.
type Progress struct {
	Playing bool
	// Length is 0 where it is not known.
	Elapsed, Length time.Duration
}

// Board is the soundboard. It is safe for concurrent use, and holds nothing open while it is silent.
type Board struct {
	speaker Speaker
	running sync.WaitGroup

	mu       sync.Mutex
	closed   bool
	voices   []*voice
	watchers map[wake.Signal]string
}

// voice is one play of a sound.
type voice struct {
	key      string
	stop     context.CancelFunc
	progress Progress
}

// NewBoard returns a silent board.
func NewBoard(speaker Speaker) *Board {
	return &Board{speaker: speaker, watchers: map[wake.Signal]string{}}
}

// Play starts a sound and returns once the output has taken its first samples, so that the key is
// free for the next press. A failure after that goes to failed, and the sound outlives asking.
func (b *Board) Play(asking context.Context, cue Cue, failed func(error)) error {
	ctx, stop := context.WithCancel(context.Background())
	v := &voice{key: cue.Key, stop: stop}
	admitted, err := b.admit(v, cue.Again)
	if !admitted {
		stop()
		return err
	}
	result := make(chan error, 1)
	go func() {
		defer b.running.Done()
		started := false
		err := b.perform(ctx, v, cue, func() {
			started = true
			result <- nil
		})
		if ctx.Err() != nil {
			err = nil
		}
		b.end(func(other *voice) bool { return other == v })
		if !started {
			result <- err
		} else if err != nil {
			failed(err)
		}
	}()
	select {
	case err := <-result:
		return err
	case <-asking.Done():
		b.end(func(other *voice) bool { return other == v })
		return asking.Err()
	}
}

func (b *Board) admit(v *voice, again Again) (bool, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.closed {
		return false, errClosed
	}
	if again != Overlap {
		ended := b.endLocked(func(other *voice) bool { return other.key == v.key })
		if ended && again == Stop {
			return false, nil
		}
	}
	if len(b.voices) >= mostVoices {
		return false, fmt.Errorf("%d sounds are playing already", mostVoices)
	}
	b.voices = append(b.voices, v)
	b.running.Add(1)
	return true, nil
}

func (b *Board) perform(ctx context.Context, v *voice, cue Cue, started func()) error {
	file, err := sound.Open(ctx, cue.Path)
	if err != nil {
		return err
	}
	defer file.Close()
	started = sync.OnceFunc(started)
	// Mixers put loudness on a cubic scale, on which 50% sounds about half as loud.
	level := float32(min(max(cue.Percent, 0), 100)) / 100
	source := &meter{file: file, gain: level * level * level, report: func(elapsed time.Duration) {
		b.mu.Lock()
		defer b.mu.Unlock()
		v.progress = Progress{Playing: true, Elapsed: elapsed, Length: file.Length()}
		b.tellLocked(v.key)
		started()
	}}
	return b.speaker(ctx, cue.Device, file.Rate, source)
}

// StopAll ends every sound.
func (b *Board) StopAll() {
	b.end(func(*voice) bool { return true })
}

func (b *Board) end(chosen func(*voice) bool) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.endLocked(chosen)
}

func (b *Board) endLocked(chosen func(*voice) bool) (ended bool) {
	b.voices = slices.DeleteFunc(b.voices, func(v *voice) bool {
		if !chosen(v) {
			return false
		}
		v.stop()
		b.tellLocked(v.key)
		ended = true
		return true
	})
	return ended
}

func (b *Board) tellLocked(key string) {
	for changed, watched := range b.watchers {
		if watched == key || watched == "" {
			changed.Raise()
		}
	}
}

// Watch calls show with the progress of a key, and again as it changes, until ctx ends. An empty key stands for all.
func (b *Board) Watch(ctx context.Context, key string, show func(Progress)) {
	changed := wake.New()
	b.mu.Lock()
	b.watchers[changed] = key
	b.mu.Unlock()
	defer func() {
		b.mu.Lock()
		defer b.mu.Unlock()
		delete(b.watchers, changed)
	}()
	for {
		show(b.progress(key))
		select {
		case <-changed:
		case <-ctx.Done():
			return
		}
	}
}

func (b *Board) progress(key string) Progress {
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, v := range slices.Backward(b.voices) {
		if v.progress.Playing && (v.key == key || key == "") {
			return v.progress
		}
	}
	return Progress{}
}

// Close ends every sound, and gives their decoders a moment to be killed.
func (b *Board) Close() {
	b.mu.Lock()
	b.closed = true
	b.mu.Unlock()
	b.StopAll()
	wake.Within(time.Second, b.running.Wait)
}
