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

// composer paints layers on one canvas, which is all that is ever held at full size.
type composer struct {
	size          image.Point
	layers        []layer
	next          int
	canvas, under *image.NRGBA
}

// animation is the Source for a picture made of layers.
func animation(size image.Point, layers []layer) *Source {
	c := &composer{size: size, layers: layers}
	s := &Source{Size: size, Next: c.nextFrame}
	for _, l := range layers {
		s.Delays = append(s.Delays, l.delay)
	}
	return s
}

func (c *composer) nextFrame() (image.Image, error) {
	switch {
	case c.canvas == nil:
		c.canvas = image.NewNRGBA(image.Rectangle{Max: c.size})
	case c.next == 0:
		clear(c.canvas.Pix)
	case c.layers[c.next-1].dispose == erase:
		copyArea(c.canvas, nil, c.layers[c.next-1].area)
	case c.layers[c.next-1].dispose == restore:
		copyArea(c.canvas, c.under, c.layers[c.next-1].area)
	}
	l := c.layers[c.next]
	c.next = (c.next + 1) % len(c.layers)
	if l.dispose == restore {
		if c.under == nil {
			c.under = image.NewNRGBA(c.canvas.Rect)
		}
		copyArea(c.under, c.canvas, l.area)
	}
	return c.canvas, l.paint(c.canvas)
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
