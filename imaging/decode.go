package imaging

import (
	"errors"
	"fmt"
	"image"
	"io"
	"math"
	"time"

	"deskglyph/imaging/internal/codec"
	"deskglyph/imaging/internal/resample"
)

// MaxFileSize is the most bytes that Decode and Load accept.
const MaxFileSize = 100 << 20

// maxKeptPixels bounds the frames that Decode and Load return at 128 MB. A longer animation is kept smaller.
const maxKeptPixels = 32 << 20

// Frame is one whole, upright picture of an animation. Delay is 0 for a still.
type Frame struct {
	Image *image.NRGBA
	Delay time.Duration
}

// Picture is a decoded file. It has at least one frame, and all are the same size.
type Picture struct {
	Frames    []Frame
	NeedsTint bool   // an SVG in one dark colour, which would not show on a black key
	Warning   string // what was left out, for the user to read
}

// Options say how much of a picture to keep.
type Options struct {
	// Cover shrinks each frame as it is decoded, keeping its shape, to the least size that covers this one.
	// Rasters are never enlarged, and an SVG is drawn at that size. Zero keeps the source's size.
	Cover image.Point
	// AnimatedCover replaces Cover for animations, when set.
	AnimatedCover image.Point
	// FirstFrame treats an animation as a still.
	FirstFrame bool
	// InProcess draws an SVG without rsvg-convert, and gives up on it much sooner. It is for pictures that come many times a second.
	InProcess bool

	embedded bool // it lies inside an SVG
}

var errTooLarge = fmt.Errorf("the file is larger than the limit of %d MB", MaxFileSize>>20)

// Decode reads a PNG, APNG, JPEG, GIF, WebP, BMP, ICO, ICNS, TIFF, XPM, SVG or the icon of a Windows program, recognised by its content.
// It holds every frame at once; a Stream holds one. Its errors are written for the user.
func Decode(data []byte, o Options) (*Picture, error) {
	s, err := NewStream(data, o)
	if err != nil {
		return nil, err
	}
	return s.readAll()
}

func (s *Stream) readAll() (*Picture, error) {
	count := len(s.Delays)
	width, height := float64(s.Size.X), float64(s.Size.Y)
	if total := width * height * float64(count); count > 1 && total > maxKeptPixels {
		s.Size = scaled(width, height, math.Sqrt(maxKeptPixels/total))
	}
	p := &Picture{NeedsTint: s.NeedsTint, Warning: s.Warning}
	for range count {
		frame, err := s.Next()
		if err != nil {
			return nil, err
		}
		if count > 1 {
			frame.Image = resample.Copy(frame.Image)
		}
		p.Frames = append(p.Frames, frame)
	}
	return p, nil
}

func explain(format string, err error) error {
	if _, refused := errors.AsType[codec.Refusal](err); refused {
		return err
	}
	if errors.Is(err, codec.ErrCutOff) || errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return codec.ErrCutOff
	}
	return fmt.Errorf("the %s is damaged (%w)", format, err)
}

// browserDelay slows the delays that authors wrote to mean "the default", as browsers do.
func browserDelay(delay time.Duration) time.Duration {
	delay = delay.Round(time.Millisecond)
	if delay < 20*time.Millisecond {
		return 100 * time.Millisecond
	}
	return delay
}

// scaleToCover is the least scale at which a picture covers an area, except that a thin strip stops at eight times its length.
func scaleToCover(width, height float64, area image.Point) float64 {
	if area.X <= 0 && area.Y <= 0 {
		return 1
	}
	x, y := float64(area.X), float64(area.Y)
	return min(max(x/width, y/height), 8*max(x, y)/max(width, height))
}

func scaled(width, height, scale float64) image.Point {
	return image.Pt(max(int(width*scale+0.5), 1), max(int(height*scale+0.5), 1))
}
