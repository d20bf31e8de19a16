package pixel

import (
	"image"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"deskglyph/imaging/mono"
	"deskglyph/ui/internal/kit"
)

// layers are what a picture of the screen shows. Only lit reaches the keyboard.
type layers struct {
	lit     mono.Bitmap
	covered mono.Bitmap // drawn, but perhaps under a widget
	onion   mono.Bitmap
	nib     mono.Bitmap // what a click would paint
}

func (l *layers) colour(x, y int) color.RGBA {
	switch lit, nib := l.lit.Lit(x, y), l.nib.Lit(x, y); {
	case lit && nib:
		return color.RGBA{0xb4, 0xc0, 0xff, 0xff}
	case lit:
		return color.RGBA{0xf2, 0xf6, 0xff, 0xff}
	case nib:
		return color.RGBA{0x5b, 0x68, 0xb8, 0xff}
	case l.onion.Lit(x, y):
		return color.RGBA{0x33, 0x3e, 0x74, 0xff}
	case l.covered.Lit(x, y):
		return color.RGBA{0x2c, 0x2e, 0x34, 0xff}
	}
	return color.RGBA{0x05, 0x06, 0x08, 0xff}
}

// screenView is a picture of the screen with crisp pixels, life size unless it is given more room.
type screenView struct {
	image  *canvas.Raster
	pixels *image.RGBA
	shown  layers
}

func newScreenView() *screenView {
	v := &screenView{pixels: image.NewRGBA(screen())}
	v.image = canvas.NewRaster(func(int, int) image.Image { return v.pixels })
	v.image.ScaleMode = canvas.ImageScalePixels
	v.image.SetMinSize(fyne.NewSize(mono.Width, mono.Height))
	v.fill()
	return v
}

func (v *screenView) show(lit mono.Bitmap) { v.paint(layers{lit: lit}) }

func (v *screenView) paint(l layers) {
	if l != v.shown {
		v.shown = l
		v.fill()
		v.image.Refresh()
	}
}

func (v *screenView) fill() {
	for y := range mono.Height {
		for x := range mono.Width {
			v.pixels.SetRGBA(x, y, v.shown.colour(x, y))
		}
	}
}

// newBezel is the black glass around a screen.
func newBezel(radius float32) *canvas.Rectangle {
	return &canvas.Rectangle{FillColor: color.RGBA{0x05, 0x06, 0x08, 0xff}, StrokeColor: kit.Color(kit.ColorDevice), StrokeWidth: 1, CornerRadius: radius}
}
