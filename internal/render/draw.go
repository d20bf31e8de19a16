package render

import (
	"cmp"
	"image"
	"image/color"
	"image/draw"
	"math"

	"deskglyph/imaging"
	"deskglyph/internal/icons"
	"deskglyph/internal/profile"
)

// referenceKey is the side of the key that label sizes are given for.
const referenceKey = 72

// Draw draws a face at any size, with each animation at its first frame. A picture that cannot be
// read is drawn as a broken one, and the error says why.
func (r *Renderer) Draw(face Face, size image.Point) (*image.RGBA, error) {
	if size.X <= 0 || size.Y <= 0 || face.Size.X <= 0 || face.Size.Y <= 0 {
		return Blank(size), nil
	}
	if size.X < face.Size.X {
		// Text laid out this small would wrap and be cut off otherwise than on the device.
		whole, err := r.Draw(face, face.Size)
		dst := Blank(size)
		draw.Draw(dst, dst.Rect, imaging.Fit(whole, size, imaging.Stretch), image.Point{}, draw.Src)
		return dst, err
	}
	sheets, err := r.drawSheets(face, size, nil)
	return sheets[0], err
}

// drawSheets draws a face, but in place of each of the gaps, in order, goes on with a new sheet.
func (r *Renderer) drawSheets(face Face, size image.Point, gaps []Motion) (sheets []*image.RGBA, problem error) {
	dst := Blank(size)
	for i, layer := range face.Layers {
		value := face.valueOn(i)
		if layer.Look == (profile.Look{}) && value == (Value{}) && i != OwnLayer {
			continue
		}
		layer.Box = image.Rectangle{scaled(layer.Box.Min, face.Size, size), scaled(layer.Box.Max, face.Size, size)}
		places := arrange(layer.Look, value, layer.Box)
		fill(dst, layer.Box, layer.Look.Background.NRGBA())
		if i == OwnLayer && face.Overlay.Art != "" && layer.Look.Picture == "" {
			drawCoverArt(dst, layer.Box, face.Overlay.Art)
		}
		if i == OwnLayer {
			face.Overlay.Picture.drawOn(dst, inset(layer.Box, paddingOf(layer.Look)))
		}
		if len(sheets) < len(gaps) && gaps[len(sheets)] == motionOf(layer, places, size) {
			sheets = append(sheets, dst)
			dst = image.NewRGBA(dst.Rect)
		} else {
			err := r.drawArt(dst, layer, places, face.Layers[:i])
			problem = cmp.Or(err, problem)
		}
		drawValue(dst, places, value, layer.Look)
		drawLabel(dst, places, layer.Look)
	}
	drawOverlay(dst, face.Overlay, face.Layers[OwnLayer].Look.Label != "")
	if face.Alert {
		fill(dst, dst.Rect, color.NRGBA{190, 30, 30, 225})
		drawIcon(dst, inset(dst.Rect, 0.2), "warning", white())
	}
	return append(sheets, dst), problem
}

// drawArt draws a layer's picture or icon. One that has no tint is made to show on what lies below.
func (r *Renderer) drawArt(dst *image.RGBA, layer Layer, places places, below []Layer) error {
	look := layer.Look
	wallpaper := len(below) == WallpaperLayer
	switch {
	case look.Picture != "":
		picture, err := r.still(look.Picture)
		if err == nil && len(below) == OwnLayer && look.Tint == "" && !profile.IsAnimated(look.Picture) {
			picture = imaging.Readable(picture, groundOf(dst, places.picture, look, below))
		}
		if err == nil {
			motionOf(layer, places, dst.Rect.Size()).drawOn(dst, picture)
		} else if !wallpaper {
			drawIcon(dst, inset(places.picture, 0.25), "broken-image", color.NRGBA{110, 110, 116, 255})
		}
		return err
	case look.Icon != "":
		ink := cmp.Or(look.Tint.NRGBA(), imaging.InkOn(groundOf(dst, places.icon, look, below)))
		if places.faintIcon {
			ink.A = 56
		}
		drawIcon(dst, placed(places.icon, look.Placement(), layer.Box.Size()), look.Icon, ink)
	}
	return nil
}

func drawLabel(dst *image.RGBA, places places, look profile.Look) {
	if look.Label != "" {
		imaging.DrawText(dst, places.label, imaging.Text{
			Text: look.Label, Place: places.labelPlace, Color: inkOf(look.LabelColor), Outline: !look.NoOutline,
			Size: float64(cmp.Or(look.LabelSize, profile.DefaultLabelSize)) * places.unit,
			Font: look.LabelFont, Bold: look.LabelBold, Italic: look.LabelItalic,
		})
	}
}

// drawOn fits a picture to the box. Where the face shows only a part of it, only that is scaled.
func (m Motion) drawOn(dst *image.RGBA, picture *image.NRGBA) {
	box := m.Box
	if box.Empty() {
		return
	}
	mode := imaging.Contain
	if m.Fill {
		mode = imaging.Cover
	}
	whole := !m.Partial && box == m.Frame
	if whole {
		picture = imaging.Fit(picture, box.Size(), mode)
	}
	if m.Tint != "" {
		picture = imaging.Tint(picture, inkOf(m.Tint))
	}
	if whole {
		draw.Draw(dst, box, picture, picture.Rect.Min, draw.Over)
		return
	}
	if !m.Partial {
		m.drawPlaced(dst, picture)
		return
	}
	m.drawPart(dst, picture)
}

func drawIcon(dst *image.RGBA, box image.Rectangle, name string, ink color.NRGBA) {
	side := min(box.Dx(), box.Dy())
	if side <= 0 {
		return
	}
	if icon, ok := icons.Draw(name, side); ok {
		at := box.Min.Add(box.Size().Sub(image.Pt(side, side)).Div(2))
		draw.DrawMask(dst, icon.Rect.Add(at), image.NewUniform(ink), image.Point{}, icon, image.Point{}, draw.Over)
	}
}

func fill(dst *image.RGBA, box image.Rectangle, c color.NRGBA) {
	if c.A > 0 {
		draw.Draw(dst, box, image.NewUniform(c), image.Point{}, draw.Over)
	}
}

func white() color.NRGBA { return color.NRGBA{255, 255, 255, 255} }

// inkOf is a colour whose default is white.
func inkOf(c profile.Color) color.NRGBA { return cmp.Or(c.NRGBA(), white()) }

func scaled(p, from, to image.Point) image.Point {
	return image.Pt(round(float64(p.X*to.X)/float64(from.X)), round(float64(p.Y*to.Y)/float64(from.Y)))
}

func round(v float64) int { return int(math.Round(v)) }
