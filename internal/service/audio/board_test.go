package audio

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"deskglyph/internal/service/audio/audiotest"
	"deskglyph/internal/service/audio/sound"
	"deskglyph/internal/wake"
)

// room plays sounds at their own pace.
type room struct {
	playing atomic.Int32
	heard   atomic.Value
	broken  atomic.Bool
}

func (r *room) play(ctx context.Context, _ string, rate int, source sound.Source) error {
	r.playing.Add(1)
	defer r.playing.Add(-1)
	frames := make([]sound.Frame, rate/50)
	for !r.broken.Load() {
		_, err := source.Read(frames)
		r.heard.Store(frames[0])
		if err == io.EOF || !wake.Sleep(ctx, time.Second/50) {
			return nil
		}
	}
	return errors.New("unplugged")
}

// withBoard gives a cue of two seconds at half of full scale.
func withBoard(t *testing.T, test func(t *testing.T, b *Board, r *room, cue Cue)) {
	path := filepath.Join(t.TempDir(), "horn.wav")
	must(t, os.WriteFile(path, audiotest.WAV(1, 1, 8000, 8, bytes.Repeat([]byte{192}, 16000)), 0o600))
	synctest.Test(t, func(t *testing.T) {
		r := &room{}
		b := NewBoard(r.play)
		defer b.Close()
		test(t, b, r, Cue{Key: "horn", Path: path, Percent: 100})
	})
}

func TestSecondPress(t *testing.T) {
	for again, want := range map[Again]string{Restart: "1 {true 500ms 2s}", Overlap: "2 {true 500ms 2s}", Stop: "0 {false 0s 0s}"} {
		withBoard(t, func(t *testing.T, b *Board, r *room, cue Cue) {
			var shown atomic.Value
			go b.Watch(t.Context(), cue.Key, func(p Progress) { shown.Store(p) })
			cue.Again = again
			for range 2 {
				must(t, b.Play(t.Context(), cue, nil))
				time.Sleep(550 * time.Millisecond)
			}
			expect(t, fmt.Sprint("mode ", again), fmt.Sprint(r.playing.Load(), shown.Load()), want)
			time.Sleep(2 * time.Second)
			expect(t, "at the end", fmt.Sprint(r.playing.Load(), shown.Load()), "0 {false 0s 0s}")
		})
	}
}

func TestVolumeIsOnTheMixersScale(t *testing.T) {
	withBoard(t, func(t *testing.T, b *Board, r *room, cue Cue) {
		cue.Percent = 50
		must(t, b.Play(t.Context(), cue, nil))
		synctest.Wait()
		expect(t, "the frame", r.heard.Load().(sound.Frame), sound.Frame{0.0625, 0.0625})
	})
}

func TestFailureCostsOnlyItsKey(t *testing.T) {
	withBoard(t, func(t *testing.T, b *Board, r *room, cue Cue) {
		failures := make(chan error, 1)
		must(t, b.Play(t.Context(), cue, func(err error) { failures <- err }))
		err := b.Play(t.Context(), Cue{Key: "other", Path: filepath.Dir(cue.Path)}, nil)
		expect(t, "playing a folder fails", err != nil, true)
		expect(t, "sounds playing", r.playing.Load(), 1)
		r.broken.Store(true)
		expect(t, "the later failure", fmt.Sprint(<-failures), "unplugged")
	})
}

func TestVoicesAreBoundedAndCanAllBeStopped(t *testing.T) {
	withBoard(t, func(t *testing.T, b *Board, r *room, cue Cue) {
		cue.Again = Overlap
		for range mostVoices {
			must(t, b.Play(t.Context(), cue, nil))
		}
		expect(t, "one more", fmt.Sprint(b.Play(t.Context(), cue, nil)), "16 sounds are playing already")
		b.StopAll()
		synctest.Wait()
		expect(t, "sounds playing", r.playing.Load(), 0)
	})
}
