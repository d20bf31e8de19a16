package sound

import (
	"encoding/binary"
	"io"
	"math"
	"slices"
)

// encoding is one way to store a sample.
type encoding struct {
	size   int
	decode func(data []byte) float32
}

var (
	unsigned8 = encoding{1, func(b []byte) float32 { return (float32(b[0]) - 128) / (1 << 7) }}
	signed16  = encoding{2, func(b []byte) float32 { return float32(int16(binary.LittleEndian.Uint16(b))) / (1 << 15) }}
	signed24  = encoding{3, func(b []byte) float32 { return float32(int32(b[0])|int32(b[1])<<8|int32(int8(b[2]))<<16) / (1 << 23) }}
	signed32  = encoding{4, func(b []byte) float32 { return float32(int32(binary.LittleEndian.Uint32(b))) / (1 << 31) }}
	floats32  = encoding{4, func(b []byte) float32 { return math.Float32frombits(binary.LittleEndian.Uint32(b)) }}
	floats64  = encoding{8, func(b []byte) float32 { return float32(math.Float64frombits(binary.LittleEndian.Uint64(b))) }}
)

// stereo passes two channels through.
var stereo = []Frame{{1, 0}, {0, 1}}

// pcm turns interleaved samples into frames.
type pcm struct {
	data     io.Reader
	encoding encoding
	// shares says how much of each channel goes to the left and to the right.
	shares []Frame
	buffer []byte
}

func (p *pcm) Read(into []Frame) (int, error) {
	frameSize := p.encoding.size * len(p.shares)
	p.buffer = slices.Grow(p.buffer[:0], len(into)*frameSize)
	data := p.buffer[:len(into)*frameSize]
	n, err := io.ReadFull(p.data, data)
	if err == io.ErrUnexpectedEOF {
		err = io.EOF
	}
	for i := range n / frameSize {
		var frame Frame
		for _, share := range p.shares {
			sample := p.encoding.decode(data)
			data = data[p.encoding.size:]
			frame[0] += sample * share[0]
			frame[1] += sample * share[1]
		}
		into[i] = frame
	}
	return n / frameSize, err
}

// AppendFrames encodes frames as little-endian floats of 32 bits, which every output takes.
func AppendFrames(data []byte, frames []Frame) []byte {
	for _, frame := range frames {
		data = binary.LittleEndian.AppendUint32(data, math.Float32bits(frame[0]))
		data = binary.LittleEndian.AppendUint32(data, math.Float32bits(frame[1]))
	}
	return data
}

// FrameSize is the size of a frame as AppendFrames encodes it.
const FrameSize = 8
