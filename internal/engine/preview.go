package engine

import (
	"image"
	"image/draw"
	"time"

	"deskglyph/internal/profile"
	"deskglyph/internal/render"
)

// maxDials is more than any deck has.
const maxDials = 8

// previewKey is a face at a size, or a window put together from its parts.
type previewKey struct {
	face  render.Face
	parts [maxDials]*image.RGBA
	size  image.Point
}

// Preview draws a slot of the page on show as the deck does, but upright, at any size and also
// during sleep. The strip comes with the dials' parts on it. It blocks. While nothing changes it
// returns the very same image; if next is not 0, ask again after that long.
func (e *Engine) Preview(id string, slot profile.Slot, size image.Point) (img image.Image, next time.Duration) {
	var v *view
	if err := e.with(id, AnyDeck, func(u *unit) error { v = e.viewOf(u); return nil }); err != nil {
		return e.RenderLook(profile.Look{}, size), 0
	}
	if parts := v.windowSlots(); slot.Kind == profile.StripKind && len(parts) > 1 {
		img, next = e.previewWindow(v, parts, size)
	} else {
		img, next = e.previewFace(v.face(slot), size)
	}
	return img, sooner(next, v.next)
}

func (e *Engine) previewFace(face render.Face, size image.Point) (*image.RGBA, time.Duration) {
	moving := face.Animations()
	if len(moving) > 0 && size.X > face.Size.X {
		size = face.Size // many frames at the window's size would not fit the cache
	}
	still := face
	next, timed := e.advance(&face, time.Now())
	if cached, ok := e.previews.Get(previewKey{face: face, size: size}); ok && timed {
		return cached, next
	}
	for _, layer := range moving {
		e.renderer.LoadSoon(face.Layers[layer].Look.Picture)
	}
	if !timed || !e.renderer.Ready(&face) {
		// The first frame shows now, and the rest when they are decoded.
		const lookAgain = 100 * time.Millisecond
		face, next = still, lookAgain
	}
	key := previewKey{face: face, size: size}
	picture, ok := e.previews.Get(key)
	if !ok {
		if picture, ok = e.draw(face, size); ok {
			e.previews.Put(key, picture, len(picture.Pix))
		}
	}
	return picture, next
}

func (e *Engine) previewWindow(v *view, dials []profile.Slot, size image.Point) (*image.RGBA, time.Duration) {
	var next time.Duration
	var faces []render.Face
	for _, slot := range dials {
		faces = append(faces, v.face(slot))
		if len(faces[slot.Index].Animations()) > 0 {
			size = v.window()
		}
	}
	key, window := previewKey{size: size}, v.window()
	scale := func(p image.Point) image.Point { return image.Pt(p.X*size.X/window.X, p.Y*size.Y/window.Y) }
	boxes := make([]image.Rectangle, len(faces))
	for i, face := range faces {
		part := v.dialRect(i)
		boxes[i] = image.Rectangle{scale(part.Min), scale(part.Max)}
		picture, left := e.previewFace(face, boxes[i].Size())
		key.parts[i], next = picture, sooner(next, left)
	}
	whole, ok := e.previews.Get(key)
	if !ok {
		whole = image.NewRGBA(image.Rectangle{Max: size})
		for i, box := range boxes {
			draw.Draw(whole, box, key.parts[i], image.Point{}, draw.Src)
		}
		e.previews.Put(key, whole, 2*len(whole.Pix)) // the key keeps its parts alive
	}
	return whole, next
}

// RenderLook draws any look as a still. It blocks.
func (e *Engine) RenderLook(look profile.Look, size image.Point) image.Image {
	picture, _ := e.draw(render.FaceOf(look, size), size)
	return picture
}
