// Package sound decodes sound files bit by bit: WAV and MP3 itself, and others through ffmpeg.
package sound

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"time"

	"deskglyph/internal/guard"
)

// Frame is one sample for the left and one for the right, from -1 to 1.
type Frame [2]float32

// Source gives frames as an io.Reader gives bytes.
type Source interface {
	Read(into []Frame) (int, error)
}

// errForeign marks a file that ffmpeg may yet understand.
var errForeign = errors.New("it is not a WAV or MP3 file that Deskglyph can read")

// Sound is an open file.
type Sound struct {
	// Rate is in frames a second.
	Rate int

	name   string
	source Source
	length func() time.Duration
	close  func()
}

// Open reads the head of a file. ctx bounds the life of ffmpeg, if that is needed.
func Open(ctx context.Context, path string) (*Sound, error) {
	name := filepath.Base(path)
	s, err := openOwn(path)
	if errors.Is(err, errForeign) {
		s, err = openFFmpeg(ctx, path)
	}
	var pathError *fs.PathError
	if errors.As(err, &pathError) {
		err = pathError.Err
	}
	if err != nil {
		return nil, fmt.Errorf("cannot play %s: %w", name, err)
	}
	s.name = name
	return s, nil
}

func openOwn(path string) (s *Sound, err error) {
	// Opening a pipe or a device could block for ever.
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() {
		return nil, errors.New("it is not a file")
	}
	if info.Size() == 0 {
		return nil, errors.New("the file is empty")
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	err = guard.Do("reading a sound", func() (err error) {
		whole := io.NewSectionReader(file, 0, info.Size())
		var head [12]byte
		_, _ = whole.ReadAt(head[:], 0)
		if bytes.HasPrefix(head[:], []byte("RIFF")) && bytes.HasSuffix(head[:], []byte("WAVE")) {
			s, err = openWAV(whole)
		} else {
			s, err = openMP3(whole)
		}
		return err
	})
	if err != nil {
		_ = file.Close()
		return nil, err
	}
	s.close = func() { _ = file.Close() }
	return s, nil
}

// Read gives the next frames, and io.EOF after the last. Whatever the file holds, they are within range.
func (s *Sound) Read(into []Frame) (n int, err error) {
	err = guard.Do("decoding a sound", func() (err error) {
		n, err = s.source.Read(into)
		return err
	})
	for i, frame := range into[:n] {
		into[i] = Frame{limit(frame[0]), limit(frame[1])}
	}
	if err != nil && err != io.EOF {
		err = fmt.Errorf("%s is damaged: %w", s.name, err)
	}
	return n, err
}

func limit(sample float32) float32 {
	if math.IsNaN(float64(sample)) {
		return 0
	}
	return min(max(sample, -1), 1)
}

// Length is 0 if the file does not tell, or ffmpeg has not told yet.
func (s *Sound) Length() time.Duration { return s.length() }

// Close lets go of the file.
func (s *Sound) Close() { s.close() }

// Duration is the time that so many frames take.
func Duration(frames int64, rate int) time.Duration {
	return time.Duration(float64(frames) / float64(rate) * float64(time.Second))
}
