package layout

import (
	"image"
	"image/draw"

	"deskglyph/imaging"
	"deskglyph/internal/client"
	"deskglyph/internal/kinds"
	pluginlayout "deskglyph/internal/plugin/layout"
	"deskglyph/internal/profile"
)

// sample is a ready-made look, or the icon of a plugin's action on that look's background.
type sample struct {
	look   profile.Look
	plugin *kinds.Kind
}

func sampleOf(look profile.Look, p kinds.Preset) sample {
	if kind, _ := kinds.Of(kinds.Leading(p.Key).Kind); kind.Plugin != nil {
		return sample{look, kind}
	}
	return sample{look: look}
}

// draw reads the plugin's file, and falls back on the look.
func (s sample) draw(c *client.Client, size image.Point) image.Image {
	if s.plugin == nil {
		return c.RenderLook(s.look, size)
	}
	box := image.Rectangle{Max: size}.Inset(size.X / 7)
	icon, _ := pluginlayout.Picture(s.plugin.Plugin, s.plugin.PluginAction.Icon, box.Size())
	if icon == nil {
		return c.RenderLook(s.look, size)
	}
	picture := image.NewRGBA(image.Rectangle{Max: size})
	draw.Draw(picture, picture.Rect, image.NewUniform(s.look.Background.NRGBA()), image.Point{}, draw.Src)
	draw.Draw(picture, box, imaging.Fit(icon, box.Size(), imaging.Contain), image.Point{}, draw.Over)
	return picture
}
