//go:build !linux

package speaker

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/ebitengine/oto/v3"

	"deskglyph/internal/service/audio/sound"
	"deskglyph/internal/wake"
)

// ChoosesDevice says whether a sound can go to another output than the default.
const ChoosesDevice = false

const (
	outputRate = 48000
	// tail lets the system play what it has taken before the output is suspended.
	tail = 200 * time.Millisecond
)

// output is shared, because oto allows a process one context and cannot close it.
var output struct {
	mu      sync.Mutex
	context *oto.Context
	err     error
	playing int
}

// Play returns when the source has been heard to its end, or ctx has ended. The device must be empty.
func Play(ctx context.Context, device string, rate int, source sound.Source) error {
	if device != "" {
		return errors.New("on this system a sound can play only on the default output")
	}
	shared, err := resume()
	if err != nil {
		return fmt.Errorf("cannot open the output: %w", err)
	}
	defer suspend()
	samples := &encoder{source: sound.Resample(source, rate, outputRate)}
	defer samples.detach()
	player := shared.NewPlayer(samples)
	defer player.Pause()
	player.SetBufferSize(outputRate / 5 * sound.FrameSize)
	player.Play()
	// oto does not announce the end.
	for player.IsPlaying() && shared.Err() == nil {
		if !wake.Sleep(ctx, 20*time.Millisecond) {
			return ctx.Err()
		}
	}
	wake.Sleep(ctx, tail)
	return cmp.Or(player.Err(), shared.Err())
}

func resume() (*oto.Context, error) {
	output.mu.Lock()
	defer output.mu.Unlock()
	if output.context == nil && output.err == nil {
		var ready chan struct{}
		options := &oto.NewContextOptions{SampleRate: outputRate, ChannelCount: 2, Format: oto.FormatFloat32LE}
		output.context, ready, output.err = oto.NewContext(options)
		if output.err == nil {
			<-ready
			output.err = output.context.Err()
		}
	}
	if output.err != nil {
		return nil, output.err
	}
	if err := output.context.Resume(); err != nil {
		return nil, err
	}
	output.playing++
	return output.context, nil
}

// suspend lets the system sleep once the last sound is over.
func suspend() {
	output.mu.Lock()
	defer output.mu.Unlock()
	output.playing--
	if output.playing == 0 {
		_ = output.context.Suspend()
	}
}
