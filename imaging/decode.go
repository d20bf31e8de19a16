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
	"deskglyph/imaging/internal/svg"
)

// MaxFileSize is the most bytes that Decode and Load accept.
const MaxFileSize = 100 << 20

// maxKeptPixels bounds the frames of one animation at 128 MB. A longer one is kept smaller.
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
}

var errTooLarge = fmt.Errorf("the file is larger than the limit of %d MB", MaxFileSize>>20)

// Decode reads a PNG, APNG, JPEG, GIF, WebP, BMP, ICO, TIFF or SVG, recognised by its content.
// Its errors are written for the user.
func Decode(data []byte, o Options) (p *Picture, err error) {
	defer func() {
		if failure := recover(); failure != nil {
			p, err = nil, fmt.Errorf("the picture is damaged (%v)", failure)
		}
	}()
	if len(data) > MaxFileSize {
		return nil, errTooLarge
	}
	if format, ok := codec.Detect(data); ok {
		if p, err = decodeRaster(format, data, o); err != nil {
			return nil, explain(format.Name, err)
		}
		return p, nil
	}
	document, err := svg.Parse(data)
	if errors.Is(err, svg.ErrNotSVG) {
		return nil, whatItIs(data)
	} else if err != nil {
		return nil, err
	}
	return drawSVG(document, o)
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

func decodeRaster(format codec.Format, data []byte, o Options) (*Picture, error) {
	source, err := format.Open(data)
	if err != nil {
		return nil, err
	}
	count, cover := source.Frames, o.Cover
	if o.FirstFrame {
		count = 1
	}
	if count > 1 && o.AnimatedCover != (image.Point{}) {
		cover = o.AnimatedCover
	}
	turn := orientation(source.Orientation)
	p, upright := &Picture{Frames: make([]Frame, count)}, turn.size(source.Size)
	width, height := float64(upright.X), float64(upright.Y)
	scale := min(scaleToCover(width, height, cover), 1)
	if count > 1 {
		scale = min(scale, math.Sqrt(maxKeptPixels/(width*height*float64(count))))
	}
	size, toSRGB := turn.size(scaled(width, height, scale)), profileConverter(source.Profile)
	for i := range p.Frames {
		full, delay, err := source.Next()
		if err != nil {
			return nil, err
		}
		img, ok := full.(*image.NRGBA)
		if !ok || count > 1 || img.Rect != (image.Rectangle{Max: size}) {
			img = image.NewNRGBA(image.Rectangle{Max: size})
			resample.Into(img, full, resample.Smooth)
		}
		toSRGB(img)
		p.Frames[i].Image = turn.apply(img)
		if count > 1 {
			p.Frames[i].Delay = browserDelay(delay)
		}
	}
	return p, nil
}

// browserDelay slows the delays that authors wrote to mean "the default", as browsers do.
func browserDelay(delay time.Duration) time.Duration {
	if delay = delay.Round(time.Millisecond); delay < 20*time.Millisecond {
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
