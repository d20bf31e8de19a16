package resample

import (
	"image"
	"image/color"
	"image/draw"
)

// rowReader reads any image a row at a time, so that no second copy of a large one is needed.
type rowReader struct {
	src     image.Image
	scratch []uint8
	palette *[256]color.NRGBA
}

func newRowReader(src image.Image) *rowReader {
	r := &rowReader{src: src, scratch: make([]uint8, src.Bounds().Dx()*4)}
	if p, ok := src.(*image.Paletted); ok {
		r.palette = new([256]color.NRGBA)
		for i, c := range p.Palette[:min(len(p.Palette), 256)] {
			r.palette[i] = color.NRGBAModel.Convert(c).(color.NRGBA)
		}
	}
	return r
}

// row returns row y, counted from the top, as NRGBA bytes that are valid until the next call.
func (r *rowReader) row(y int) []uint8 {
	b := r.src.Bounds()
	line := image.Rect(b.Min.X, b.Min.Y+y, b.Max.X, b.Min.Y+y+1)
	switch src := r.src.(type) {
	case *image.NRGBA:
		return src.Pix[y*src.Stride:][:len(r.scratch)]
	case *image.Paletted:
		for x, index := range src.Pix[y*src.Stride:][:b.Dx()] {
			c, to := r.palette[index], r.scratch[x*4:x*4+4]
			to[0], to[1], to[2], to[3] = c.R, c.G, c.B, c.A
		}
	case *image.NRGBA64:
		for i := range r.scratch {
			r.scratch[i] = src.Pix[y*src.Stride+i*2]
		}
	default:
		r.viaRGBA(src, line)
	}
	return r.scratch
}

// viaRGBA goes through the one destination type for which image/draw has fast paths.
func (r *rowReader) viaRGBA(src image.Image, line image.Rectangle) {
	draw.Draw(&image.RGBA{Pix: r.scratch, Stride: len(r.scratch), Rect: line}, line, src, line.Min, draw.Src)
	for p := r.scratch; len(p) >= 4; p = p[4:] {
		if a := int(p[3]); a != 0 && a != 255 {
			for c := range 3 {
				p[c] = uint8(min((int(p[c])*255+a/2)/a, 255))
			}
		}
	}
}

// Copy returns src as a new NRGBA image whose corner is at the origin.
func Copy(src image.Image) *image.NRGBA {
	dst := image.NewNRGBA(image.Rectangle{Max: src.Bounds().Size()})
	copyInto(dst, src)
	return dst
}

// copyInto copies between images of one size.
func copyInto(dst *image.NRGBA, src image.Image) {
	rows := newRowReader(src)
	for y := range dst.Rect.Dy() {
		copy(dst.Pix[y*dst.Stride:], rows.row(y))
	}
}
