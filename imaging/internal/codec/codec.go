// Package codec recognises raster formats by content and decodes them one frame at a time.
package codec

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"time"
)

// Limits, all checked from headers before any pixels are allocated.
const (
	MaxPixels      = 100_000_000
	MaxSide        = 65_535
	MaxFrames      = 2_000
	MaxTotalPixels = 1_200_000_000 // frames times area
)

// ErrCutOff means that the file ends before the picture does.
var ErrCutOff = errors.New("the file is cut off, like an unfinished download")

// Source is a picture whose headers have been read and whose pixels have not.
type Source struct {
	Size        image.Point     // as stored, before Orientation
	Delays      []time.Duration // one for each frame
	Orientation int             // as in EXIF; 0 is upright
	Profile     []byte          // an ICC profile, if any
	// Next decodes the next full frame. An animation reuses the image, and starts again after its last frame.
	Next func() (image.Image, error)
}

// Format is a kind of file.
type Format struct {
	Name string
	open func(File) (*Source, error)
}

// HeadSize is the number of bytes that Detect needs.
const HeadSize = 32

// Detect finds the format from the first bytes.
func Detect(data []byte) (Format, bool) {
	has := func(at int, magic string) bool { return len(data) >= at && bytes.HasPrefix(data[at:], []byte(magic)) }
	switch {
	case has(0, PNGMagic):
		return Format{"PNG", openPNG}, true
	case has(0, "\xff\xd8\xff"):
		return Format{"JPEG", whole(openJPEG)}, true
	case has(0, "GIF87a"), has(0, "GIF89a"):
		return Format{"GIF", openGIF}, true
	case has(0, "RIFF") && has(8, "WEBP"):
		return Format{"WebP", openWebP}, true
	case has(0, "BM") && has(15, "\x00\x00\x00"):
		return Format{"BMP", whole(openBMP)}, true
	case has(0, "\x00\x00\x01\x00") && has(5, "\x00"):
		return Format{"ICO", whole(openICO)}, true
	case has(0, "II*\x00"), has(0, "MM\x00*"):
		return Format{"TIFF", whole(openTIFF)}, true
	case has(0, "/* XPM */"):
		return Format{"XPM", whole(openXPM)}, true
	case has(0, "icns") && bytes.IndexByte(data, 0) >= 0:
		return Format{"icon file", whole(openICNS)}, true
	case IsProgram(data):
		return Format{"program", openProgram}, true
	}
	return Format{}, false
}

// Open reads the headers and refuses a picture that is past the limits.
func (f Format) Open(file File) (*Source, error) {
	s, err := f.open(file)
	if err != nil {
		return nil, err
	}
	width, height := int64(s.Size.X), int64(s.Size.Y)
	switch {
	case width <= 0 || height <= 0 || len(s.Delays) == 0:
		return nil, Refusal("the picture has no pixels")
	case max(width, height) > MaxSide:
		return nil, Refusal(fmt.Sprintf("the picture is %d×%d pixels; the limit is %d on a side", width, height, MaxSide))
	case width*height > MaxPixels:
		return nil, Refusal(fmt.Sprintf("the picture is %d×%d pixels; the limit is %d megapixels", width, height, MaxPixels/1_000_000))
	case len(s.Delays) > MaxFrames:
		return nil, Refusal(fmt.Sprintf("the animation has too many frames; the limit is %d", MaxFrames))
	case width*height*int64(len(s.Delays)) > MaxTotalPixels:
		return nil, Refusal(fmt.Sprintf("the animation has %d frames of %d×%d pixels; the limit is %d megapixels in all",
			len(s.Delays), width, height, MaxTotalPixels/1_000_000))
	}
	return s, nil
}

// Refusal is an error about a valid file that cannot be used, as opposed to a damaged one.
type Refusal string

func (r Refusal) Error() string { return string(r) }

// still is the Source for a picture with one frame.
func still(size image.Point, decode func() (image.Image, error)) *Source {
	return &Source{Size: size, Delays: []time.Duration{0}, Next: decode}
}

func sizeOf(c image.Config) image.Point { return image.Pt(c.Width, c.Height) }
