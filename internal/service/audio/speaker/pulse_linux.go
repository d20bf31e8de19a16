package speaker

import (
	"context"
	"errors"
	"io"
	"sync/atomic"

	"github.com/jfreymuth/pulse/proto"

	"deskglyph/internal/service/audio/internal/pulse"
	"deskglyph/internal/service/audio/sound"
	"deskglyph/internal/wake"
)

// ChoosesDevice says whether a sound can go to another output than the default.
const ChoosesDevice = true

// The server buffers a fifth of a second, which rides out a busy machine, and asks for more every fiftieth.
const buffersPerSecond, requestsPerSecond = 5, 50

var errUnplugged = errors.New("the output went away during the sound")

// Play returns when the source has been heard to its end, or ctx has ended. An empty device is the default output.
// Each sound has a connection of its own, so that waiting for its end holds up no other key.
func Play(ctx context.Context, device string, rate int, source sound.Source) error {
	var wanted atomic.Int64
	var killed atomic.Bool
	news := wake.New()
	conn, err := pulse.Dial(ctx, func(message any) {
		switch message := message.(type) {
		case *proto.Request:
			wanted.Add(int64(message.Length))
		case *proto.PlaybackStreamKilled:
			killed.Store(true)
		}
		news.Raise()
	})
	if err != nil {
		return err
	}
	defer conn.Close()
	var stream proto.CreatePlaybackStreamReply
	if err := conn.Request(newStream(device, rate), &stream); err != nil {
		return err
	}
	wanted.Add(int64(stream.Missing))

	frames := make([]sound.Frame, 2048)
	var data []byte
	for !killed.Load() {
		room := min(int(wanted.Load()/sound.FrameSize), len(frames))
		if room == 0 {
			select {
			case <-news:
				continue
			case <-conn.Done():
				return pulse.ErrLost
			}
		}
		n, readErr := source.Read(frames[:room])
		if n > 0 {
			data = sound.AppendFrames(data[:0], frames[:n])
			wanted.Add(-int64(len(data)))
			if err := conn.Send(stream.StreamIndex, data); err != nil {
				return err
			}
		}
		if readErr == io.EOF {
			return conn.Request(&proto.DrainPlaybackStream{StreamIndex: stream.StreamIndex}, nil)
		}
		if readErr != nil {
			return readErr
		}
	}
	return errUnplugged
}

func newStream(device string, rate int) *proto.CreatePlaybackStream {
	return &proto.CreatePlaybackStream{
		SampleSpec:            proto.SampleSpec{Format: proto.FormatFloat32LE, Channels: 2, Rate: uint32(rate)},
		ChannelMap:            proto.ChannelMap{proto.ChannelLeft, proto.ChannelRight},
		ChannelVolumes:        proto.ChannelVolumes{uint32(proto.VolumeNorm), uint32(proto.VolumeNorm)},
		SinkIndex:             proto.Undefined,
		SinkName:              device,
		BufferMaxLength:       proto.Undefined,
		BufferTargetLength:    uint32(rate / buffersPerSecond * sound.FrameSize),
		BufferPrebufferLength: proto.Undefined,
		BufferMinimumRequest:  uint32(rate / requestsPerSecond * sound.FrameSize),
		// The output's own buffer is then no longer than one request.
		EarlyRequests: true,
		// A sound meant for headphones must not move to the speakers when they are unplugged.
		NoMove:     device != "",
		Properties: proto.PropList{"media.name": proto.PropListString("Soundboard")},
	}
}
