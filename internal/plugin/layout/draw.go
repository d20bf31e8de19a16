package layout

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"math"
	"sync"

	"deskglyph/imaging"
	"deskglyph/internal/plugin/pack"
)

// Around is what a layout shows that is not its own. Pictures are in any form that Picture reads.
type Around struct {
	// Title and Icon fill the items of those names while the plugin has given them no value:
	// what it set with setTitle and setImage, or else the action's name and Encoder.Icon.
	Title, Icon string
	// Background lies behind everything, as Encoder.Background says.
	Background string
	// UserTitle and UserIcon win over the plugin's.
	UserTitle string
	UserIcon  image.Image
}

// frame maps the canvas onto pixels.
type frame struct{ scale, left, top float64 }

func (f frame) rect(b box) image.Rectangle {
	x := func(v float64) int { return int(math.Round(f.left + v*f.scale)) }
	y := func(v float64) int { return int(math.Round(f.top + v*f.scale)) }
	return image.Rect(x(b.x), y(b.y), x(b.x+b.width), y(b.y+b.height))
}

// Draw returns a new picture of the layout, which keeps its shape in the middle of size and is transparent where nothing is drawn.
// There is always a picture. The error is for the plugin's log, and names the pictures that were left out.
func (l *Layout) Draw(size image.Point, around Around) (*image.RGBA, error) {
	dst := image.NewRGBA(image.Rectangle{Max: size})
	f := frame{scale: min(float64(size.X)/Width, float64(size.Y)/Height)}
	f.left, f.top = (float64(size.X)-Width*f.scale)/2, (float64(size.Y)-Height*f.scale)/2
	problems := l.drawPicture(dst, dst.Rect, "\x00background", around.Background, imaging.Cover)
	for _, it := range l.items {
		area := f.rect(it.box)
		if !it.enabled || it.opacity == 0 || !area.Overlaps(dst.Rect) {
			continue
		}
		layer := dst
		if it.opacity < 1 {
			layer = image.NewRGBA(area)
		}
		if err := l.drawItem(layer, area, f.scale, it, around); err != nil {
			problems = errors.Join(problems, fmt.Errorf("%.40q: %w", it.key, err))
		}
		if layer != dst {
			draw.DrawMask(dst, area, layer, area.Min, image.NewUniform(color.Alpha{uint8(it.opacity*255 + 0.5)}), image.Point{}, draw.Over)
		}
	}
	return dst, problems
}

func (l *Layout) drawItem(dst *image.RGBA, area image.Rectangle, scale float64, it item, around Around) error {
	if it.background != "" {
		draw.Draw(dst, area, paintOf(it.background, "transparent", area), area.Min, draw.Over)
	}
	switch it.kind {
	case text:
		if it.key == "title" {
			it.value = cmp.Or(around.UserTitle, it.value, around.Title)
		}
		ink := stopsOf(it.color, "white")[0].color
		imaging.DrawLine(dst, area, imaging.Line{Text: it.value, Size: it.fontSize * scale, Color: ink, Bold: it.bold, Align: it.align, Ellipsis: it.ellipsis})
	case pixmap:
		if it.key == "icon" && around.UserIcon != nil {
			draw.Draw(dst, area, imaging.Fit(around.UserIcon, area.Size(), imaging.Contain), image.Point{}, draw.Over)
			return nil
		}
		if it.key == "icon" {
			it.value = cmp.Or(it.value, around.Icon)
		}
		return l.drawPicture(dst, area, it.key, it.value, imaging.Contain)
	default:
		drawBar(dst, area, scale, it)
	}
	return nil
}

func (l *Layout) drawPicture(dst *image.RGBA, area image.Rectangle, key, source string, mode imaging.FitMode) error {
	img, err := l.shared.fitted(l.plugin, pictureKey{key, area.Size()}, source, mode)
	if img != nil {
		draw.Draw(dst, area, img, image.Point{}, draw.Over)
	}
	return err
}

// pictures keeps each item's last picture, since a turn of the dial seldom changes it.
type pictures struct {
	mu   sync.Mutex
	last map[pictureKey]fittedPicture
}

type pictureKey struct {
	item string
	size image.Point
}

type fittedPicture struct {
	source string
	image  *image.NRGBA
}

// fitted reports a picture that fails only the first time.
func (p *pictures) fitted(plugin *pack.Plugin, key pictureKey, source string, mode imaging.FitMode) (*image.NRGBA, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if last := p.last[key]; last.source == source {
		return last.image, nil
	}
	img, err := Picture(plugin, source, key.size)
	if img != nil && img.Rect.Size() != key.size {
		img = imaging.Fit(img, key.size, mode)
	}
	if p.last == nil || len(p.last) > 2*maxItems {
		p.last = map[pictureKey]fittedPicture{}
	}
	p.last[key] = fittedPicture{source, img}
	return img, err
}
