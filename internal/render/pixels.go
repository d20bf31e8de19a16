package render

import (
	"image"
	"image/draw"

	"deskglyph/imaging"
)

// Pixels are a decoded picture that can be compared and sent, and so be part of a Face. The zero value is none.
type Pixels struct {
	Size image.Point
	RGBA string // as in an image.RGBA
}

// PixelsOf copies a picture.
func PixelsOf(picture image.Image) Pixels {
	copied := image.NewRGBA(image.Rectangle{Max: picture.Bounds().Size()})
	draw.Draw(copied, copied.Rect, picture, picture.Bounds().Min, draw.Src)
	return Pixels{copied.Rect.Size(), string(copied.Pix)}
}

// drawOn fits the picture to a box, at full strength.
func (p Pixels) drawOn(dst *image.RGBA, box image.Rectangle) {
	if p.RGBA == "" {
		return
	}
	var picture image.Image = &image.RGBA{Pix: []byte(p.RGBA), Stride: 4 * p.Size.X, Rect: image.Rectangle{Max: p.Size}}
	if p.Size != box.Size() {
		picture = imaging.Fit(picture, box.Size(), imaging.Contain)
	}
	draw.Draw(dst, box, picture, image.Point{}, draw.Over)
}
