package render

import (
	"image"
	"image/draw"
	"math"

	xdraw "golang.org/x/image/draw"
	"golang.org/x/image/math/f64"

	"deskglyph/imaging"
	"deskglyph/internal/profile"
)

// placed zooms a box about its centre, and moves it by a share of its layer's size.
func placed(box image.Rectangle, p profile.Placement, layer image.Point) image.Rectangle {
	size := box.Size().Mul(p.Percent()).Div(100)
	shift := image.Pt(round(float64(p.X*layer.X)/100), round(float64(p.Y*layer.Y)/100))
	return image.Rectangle{Max: size}.Add(box.Min).Add(box.Size().Sub(size).Div(2)).Add(shift)
}

// frameOf is where a picture is cut off. The padding of one that fills its key is a frame; a whole one can move into it.
func frameOf(layer Layer, p places) image.Rectangle {
	if layer.Look.Fill || layer.Look.Placement() == (profile.Placement{}) {
		return p.picture
	}
	return layer.Box
}

// scaleAndOrigin gives the scale of a picture of some size, and where its top left corner lies.
func (m Motion) scaleAndOrigin(size image.Point) (scale, left, top float64) {
	box := m.Box
	width := float64(size.X)
	height := float64(size.Y)
	scale = min(float64(box.Dx())/width, float64(box.Dy())/height)
	if m.Fill {
		scale = max(float64(box.Dx())/width, float64(box.Dy())/height)
	}
	return scale, float64(box.Min.X) + (float64(box.Dx())-width*scale)/2, float64(box.Min.Y) + (float64(box.Dy())-height*scale)/2
}

// pixelsUnder returns what lies under an area of the face, in the pixels of a picture of some size. It may pass the picture's edges.
func (m Motion) pixelsUnder(area image.Rectangle, size image.Point) image.Rectangle {
	scale, left, top := m.scaleAndOrigin(size)
	from := func(p image.Point) (float64, float64) {
		return (float64(p.X) - left) / scale, (float64(p.Y) - top) / scale
	}
	x0, y0 := from(area.Min)
	x1, y1 := from(area.Max)
	return image.Rect(int(math.Floor(x0)), int(math.Floor(y0)), int(math.Ceil(x1)), int(math.Ceil(y1)))
}

// drawPart draws what a face shows of a picture that spans many.
func (m Motion) drawPart(dst *image.RGBA, picture *image.NRGBA) {
	dst = dst.SubImage(m.Frame).(*image.RGBA)
	scale, left, top := m.scaleAndOrigin(picture.Rect.Size())
	// The scaler reads all of a picture to learn whether it is opaque, so it is given only what it samples.
	reach := 1 + int(1/scale)
	sampled := m.pixelsUnder(dst.Rect, picture.Rect.Size()).Inset(-reach).Intersect(picture.Rect)
	part := picture.SubImage(sampled).(*image.NRGBA)
	part.Rect = part.Rect.Sub(sampled.Min) // At a scale of 1 the scaler misplaces a picture that does not start at 0, 0.
	place := f64.Aff3{scale, 0, left + float64(sampled.Min.X)*scale, 0, scale, top + float64(sampled.Min.Y)*scale}
	var scaler xdraw.Transformer = xdraw.BiLinear
	if scale >= 1 {
		scaler = xdraw.ApproxBiLinear // the same result when enlarging, and several times as fast
	}
	scaler.Transform(dst, place, part, part.Rect, xdraw.Over, nil)
}

// drawPlaced draws a picture that was zoomed or moved. Only the part that shows is scaled.
func (m Motion) drawPlaced(dst *image.RGBA, picture *image.NRGBA) {
	scale, left, top := m.scaleAndOrigin(picture.Rect.Size())
	shown := m.pixelsUnder(m.Frame, picture.Rect.Size()).Intersect(image.Rectangle{Max: picture.Rect.Size()})
	to := func(p image.Point) image.Point {
		return image.Pt(round(left+float64(p.X)*scale), round(top+float64(p.Y)*scale))
	}
	target := image.Rectangle{to(shown.Min), to(shown.Max)}
	if target.Empty() {
		return
	}
	part := imaging.Fit(picture.SubImage(shown.Add(picture.Rect.Min)), target.Size(), imaging.Stretch)
	draw.Draw(dst.SubImage(m.Frame).(*image.RGBA), target, part, image.Point{}, draw.Over)
}
