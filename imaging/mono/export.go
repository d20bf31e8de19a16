package mono

import (
	"image"
	"image/gif"
	"image/png"
	"io"
	"math"
	"time"
)

// Frame is one picture of an animation and the time for which it shows.
type Frame struct {
	Bitmap Bitmap
	Delay  time.Duration
}

func (b *Bitmap) paletted() *image.Paletted {
	img := image.NewPaletted(b.Bounds(), blackAndWhite())
	for i := range img.Pix {
		if b.Lit(i%Width, i/Width) {
			img.Pix[i] = 1
		}
	}
	return img
}

// EncodePNG writes a one-bit PNG.
func EncodePNG(w io.Writer, b Bitmap) error { return png.Encode(w, b.paletted()) }

// EncodeGIF writes a looping black-and-white GIF of whole frames. The format
// counts in hundredths of a second, and players slow down anything under two,
// so delays are rounded to suit.
func EncodeGIF(w io.Writer, frames []Frame) error {
	const tick = 10 * time.Millisecond
	out := gif.GIF{Config: image.Config{ColorModel: blackAndWhite(), Width: Width, Height: Height}}
	for _, f := range frames {
		out.Image = append(out.Image, f.Bitmap.paletted())
		out.Delay = append(out.Delay, int(min(max(f.Delay.Round(tick)/tick, 2), math.MaxUint16)))
	}
	return gif.EncodeAll(w, &out)
}
