package imaging

import (
	"fmt"
	"image"
	"io"
	"os"
	"time"

	"deskglyph/imaging/internal/codec"
	"deskglyph/imaging/internal/resample"
	"deskglyph/internal/guard"
)

// Stream decodes a picture a frame at a time, so a long animation takes no more memory than a short one.
// It is not safe for concurrent use.
type Stream struct {
	Size       image.Point     // of each frame, upright
	SourceSize image.Point     // before it was shrunk to the Options
	Delays     []time.Duration // one for each frame; a still has one, which is 0
	NeedsTint  bool            // as in Picture
	Warning    string          // as in Picture

	name   string   // for errors; empty for bytes in memory
	opened *os.File // nil for bytes in memory
	file   codec.File
	format string
	source *codec.Source
	toSRGB func(*image.NRGBA) // nil where the colours are right
	scaler resample.Scaler
	scaled *image.NRGBA
	still  *image.NRGBA // the only frame, once it is decoded
	next   int

	temporary bool // opened was made by ffmpeg, and goes when it is closed
}

// NewStream reads the headers of a file in memory, in any format that Decode reads.
func NewStream(data []byte, o Options) (*Stream, error) {
	if len(data) > MaxFileSize {
		return nil, errTooLarge
	}
	s := &Stream{file: codec.InMemory(data)}
	if err := s.safely(func() error { return s.start(o) }); err != nil {
		return nil, err
	}
	return s, nil
}

func (s *Stream) start(o Options) error {
	head, err := s.file.Head(codec.HeadSize)
	if err != nil {
		return err
	}
	format, ok := codec.Detect(head)
	if !ok {
		return s.startSVG(o)
	}
	s.format = format.Name
	s.source, err = format.Open(s.file)
	if err != nil {
		return explain(s.format, err)
	}
	cover := o.Cover
	if o.FirstFrame || len(s.source.Delays) == 1 {
		s.Delays = []time.Duration{0}
	} else {
		for _, delay := range s.source.Delays {
			s.Delays = append(s.Delays, browserDelay(delay))
		}
		if o.AnimatedCover != (image.Point{}) {
			cover = o.AnimatedCover
		}
	}
	s.SourceSize = orientation(s.source.Orientation).size(s.source.Size)
	width, height := float64(s.SourceSize.X), float64(s.SourceSize.Y)
	s.Size = scaled(width, height, min(scaleToCover(width, height, cover), 1))
	s.toSRGB = profileConverter(s.source.Profile)
	return nil
}

// Next decodes the next frame, and after the last one the first again. The image of an animation
// must not be changed, and is valid only until the next call.
func (s *Stream) Next() (Frame, error) {
	frame := Frame{Image: s.still, Delay: s.Delays[s.next]}
	if s.still != nil {
		return frame, nil
	}
	if err := s.decode(func(full image.Image) { frame.Image = s.finish(full) }); err != nil {
		return Frame{}, err
	}
	if len(s.Delays) == 1 {
		s.still = frame.Image
	}
	return frame, nil
}

// Skip is Next for a frame that is not needed. It saves the scaling, and fails as Next would.
func (s *Stream) Skip() error {
	if len(s.Delays) == 1 {
		_, err := s.Next()
		return err
	}
	return s.decode(func(image.Image) {})
}

func (s *Stream) decode(use func(full image.Image)) error {
	s.next = (s.next + 1) % len(s.Delays)
	return s.safely(func() error {
		full, err := s.source.Next()
		if err != nil {
			return explain(s.format, err)
		}
		use(full)
		return nil
	})
}

// finish shrinks a decoded frame, converts its colours and turns it upright.
func (s *Stream) finish(full image.Image) *image.NRGBA {
	turn := orientation(s.source.Orientation)
	bounds := image.Rectangle{Max: turn.size(s.Size)}
	img, ok := full.(*image.NRGBA)
	// Colours are converted in a copy, because the next frame is painted over the decoder's own.
	if !ok || img.Rect != bounds || s.toSRGB != nil {
		if s.scaled == nil {
			s.scaled = image.NewNRGBA(bounds)
		}
		img = s.scaled
		s.scaler.Into(img, full, resample.Smooth)
	}
	if s.toSRGB != nil {
		s.toSRGB(img)
	}
	return turn.apply(img)
}

// Source reads the file's own bytes, until the Stream is closed.
func (s *Stream) Source() *io.SectionReader { return s.file.Reader() }

// ConvertsColors reports whether the file's colour profile changes its pixels, which one for sRGB does not.
func (s *Stream) ConvertsColors() bool { return s.toSRGB != nil }

// Close closes the file that Open opened.
func (s *Stream) Close() {
	if s.opened != nil {
		_ = s.opened.Close() // it was only read
	}
	if s.temporary {
		_ = os.Remove(s.opened.Name())
	}
}

// safely runs a decoder, whose panic is logged and costs only this picture.
func (s *Stream) safely(decode func() error) error {
	var err error
	failure := guard.Do("decoding a picture", func() error {
		err = decode()
		return nil
	})
	if failure != nil {
		err = fmt.Errorf("the picture is damaged (%w)", failure)
	}
	return s.named(err)
}

func (s *Stream) named(err error) error {
	if err == nil || s.name == "" {
		return err
	}
	return fmt.Errorf("%s: %w", s.name, err)
}
