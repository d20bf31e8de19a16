package sound

import (
	"bufio"
	"io"
	"time"

	"github.com/hajimehoshi/go-mp3"
)

func openMP3(file *io.SectionReader) (*Sound, error) {
	start := tagSize(file)
	var head [2]byte
	_, _ = file.ReadAt(head[:], start)
	// The decoder would find something like a frame in any file, so insist on layer III of MPEG 1 or 2.
	isFrame := head[0] == 0xFF && head[1]&0xF6 == 0xF2
	isPadding := start > 0 && head == [2]byte{}
	if !isFrame && !isPadding {
		return nil, errForeign
	}
	frames := io.NewSectionReader(file, start, file.Size()-start)
	decoder, err := mp3.NewDecoder(seekableBuffer{bufio.NewReaderSize(frames, 64<<10), frames})
	if err != nil {
		return nil, errForeign
	}
	// The decoder always gives two channels of 16 bits.
	length := func() time.Duration { return Duration(decoder.Length()/4, decoder.SampleRate()) }
	return &Sound{Rate: decoder.SampleRate(), length: length, source: &pcm{data: decoder, encoding: signed16, shares: stereo}}, nil
}

// tagSize measures the ID3 tag at the start of a file. The decoder would read it into memory, cover art and all.
func tagSize(file io.ReaderAt) int64 {
	var head [10]byte
	_, _ = file.ReadAt(head[:], 0)
	if string(head[:3]) != "ID3" {
		return 0
	}
	var size int64
	for _, digit := range head[6:] {
		size = size<<7 | int64(digit&0x7F)
	}
	return int64(len(head)) + size
}

// seekableBuffer spares the decoder two system calls for each frame as it measures the file.
type seekableBuffer struct {
	*bufio.Reader
	file io.ReadSeeker
}

func (b seekableBuffer) Seek(offset int64, whence int) (int64, error) {
	if whence == io.SeekCurrent {
		offset -= int64(b.Buffered())
	}
	b.Reset(b.file)
	return b.file.Seek(offset, whence)
}
