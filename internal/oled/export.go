package oled

import (
	"fmt"
	"image"
	"image/draw"
	"io"

	"deskglyph/imaging"
	"deskglyph/imaging/mono"
	"deskglyph/internal/profile"
)

// Format is a kind of file to export, spelled as its extension.
type Format string

// The formats. A PNG of several frames is an animated PNG.
const (
	PNG    Format = ".png"
	GIF    Format = ".gif"
	CArray Format = ".h"
)

// Export writes a scene's drawing, without its widgets, so that Load
// gives it back unchanged.
func Export(w io.Writer, scene *profile.Scene, format Format) error {
	var frames []mono.Frame
	for _, f := range scene.Frames() {
		frames = append(frames, mono.Frame{Bitmap: f.Pixels, Delay: f.Duration()})
	}
	switch {
	case format == GIF:
		return mono.EncodeGIF(w, frames)
	case format == CArray:
		return mono.EncodeC(w, scene.Name, frames)
	case format != PNG:
		return fmt.Errorf("cannot export a scene as %q", format)
	case len(frames) == 1:
		return mono.EncodePNG(w, frames[0].Bitmap)
	}
	return imaging.EncodePNG(w, inColour(frames))
}

func inColour(frames []mono.Frame) []imaging.Frame {
	out := make([]imaging.Frame, len(frames))
	for i, f := range frames {
		img := image.NewNRGBA(f.Bitmap.Bounds())
		draw.Draw(img, img.Rect, &f.Bitmap, image.Point{}, draw.Src)
		out[i] = imaging.Frame{Image: img, Delay: f.Delay}
	}
	return out
}
