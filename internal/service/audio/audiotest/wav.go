package audiotest

import "encoding/binary"

// WAV wraps samples in a file. The tag is 1 for integers and 3 for floats.
func WAV(tag, channels, rate, bits int, samples []byte) []byte {
	frameSize := channels * bits / 8
	head := struct {
		Riff                 [4]byte
		Size                 uint32
		WaveFmt              [8]byte
		FormatSize           uint32
		Tag, Channels        uint16
		Rate, BytesPerSecond uint32
		FrameSize, Bits      uint16
		Data                 [4]byte
		DataSize             uint32
	}{
		[4]byte([]byte("RIFF")), uint32(36 + len(samples)), [8]byte([]byte("WAVEfmt ")), 16,
		uint16(tag), uint16(channels), uint32(rate), uint32(rate * frameSize), uint16(frameSize), uint16(bits),
		[4]byte([]byte("data")), uint32(len(samples)),
	}
	file, _ := binary.Append(nil, binary.LittleEndian, head)
	return append(file, samples...)
}
