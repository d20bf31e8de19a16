package codec

import (
	"errors"
	"image"
	"image/draw"
	"time"

	"deskglyph/imaging/internal/resample"
)

// disposal says what happens to a frame's area before the next frame is drawn.
type disposal int

const (
	keep disposal = iota
	erase
	restore
)

// layer is one step of an animation, in the terms that GIF, APNG and WebP share.
type layer struct {
	area    image.Rectangle
	delay   time.Duration
	dispose disposal
	paint   func(canvas *image.NRGBA) error
}

var errFrameOutside = errors.New("a frame lies outside the picture")

// animation composes the layers on one canvas, which is all that is ever held at full size.
func animation(size image.Point, layers []layer) *Source {
	var canvas, under *image.NRGBA
	var last layer
	return &Source{Size: size, Frames: len(layers), Next: func() (image.Image, time.Duration, error) {
		if canvas == nil {
			canvas = image.NewNRGBA(image.Rectangle{Max: size})
		}
		switch last.dispose {
		case erase:
			copyArea(canvas, nil, last.area)
		case restore:
			copyArea(canvas, under, last.area)
		}
		last, layers = layers[0], layers[1:]
		if last.dispose == restore {
			if under == nil {
				under = image.NewNRGBA(canvas.Rect)
			}
			copyArea(under, canvas, last.area)
		}
		return canvas, last.delay, last.paint(canvas)
	}}
}

// copyArea copies between images with the same bounds. A nil src is transparent.
func copyArea(dst, src *image.NRGBA, area image.Rectangle) {
	area = area.Intersect(dst.Rect)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		from, to := dst.PixOffset(area.Min.X, y), dst.PixOffset(area.Max.X, y)
		if src == nil {
			clear(dst.Pix[from:to])
		} else {
			copy(dst.Pix[from:to], src.Pix[from:to])
		}
	}
}

// painter decodes a frame and puts it in area, over what is there or in its place.
func painter(area image.Rectangle, blend bool, decode func() (image.Image, error)) func(*image.NRGBA) error {
	return func(canvas *image.NRGBA) error {
		if !area.In(canvas.Rect) || area.Empty() {
			return errFrameOutside
		}
		img, err := decode()
		if err != nil {
			return err
		}
		if blend {
			draw.Draw(canvas, area, img, img.Bounds().Min, draw.Over)
		} else {
			resample.Into(canvas.SubImage(area).(*image.NRGBA), img, resample.Nearest)
		}
		return nil
	}
}
