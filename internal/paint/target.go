package paint

import (
	"image"

	"deskglyph/devices"
	"deskglyph/imaging"
	"deskglyph/internal/render"
)

// target is a face as one model takes it. Encoded pictures are cached under it.
type target struct {
	face  render.Face
	model string
	turn  render.Turn
	part  image.Rectangle // of the hardware's strip; empty for a key
}

// targets counts the keys and the parts of the strip.
func (p *Page) targets() int { return len(p.Keys) + len(p.Strip) }

// target returns one of them. The keys come first.
func (p *Page) target(i int) target {
	if i < len(p.Keys) {
		return target{face: p.Keys[i], model: p.Model.ID, turn: p.Turn}
	}
	part := p.Strip[i-len(p.Keys)]
	return target{part.Face, p.Model.ID, p.Turn, part.Area}
}

// encode returns an upright picture as the device takes it.
func (t *target) encode(model devices.Model, upright *image.RGBA, encoding imaging.Encoding) *devices.Image {
	picture := t.turn.Inverse().Image(upright)
	if t.part.Empty() {
		return model.EncodeKeyAs(picture, encoding)
	}
	return model.EncodeWindowAs(picture, t.part, encoding)
}

// restore returns a saved picture, or nil if it does not suit.
func (t *target) restore(model devices.Model, saved []byte) *devices.Image {
	if t.part.Empty() {
		return model.RestoreKey(saved)
	}
	return model.RestoreWindow(saved, t.part)
}

// worthCaching reports whether a face is worth caching. A live value would fill a cache with pictures that never come again.
func worthCaching(face *render.Face) bool {
	return face.Value == render.Value{} && face.Overlay == render.Overlay{}
}
