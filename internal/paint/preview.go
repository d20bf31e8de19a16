package paint

import (
	"image"
	"image/draw"
	"runtime/debug"
	"time"

	"deskglyph/internal/lru"
	"deskglyph/internal/profile"
	"deskglyph/internal/render"
	"deskglyph/internal/wake"
)

const (
	previewBudget   = 48 << 20
	previewLifetime = 20 * time.Second
	// maxDials is more than any deck has.
	maxDials = 8
)

// previewKey is a face at a size, or a strip put together from its parts.
type previewKey struct {
	face  render.Face
	parts [maxDials]*image.RGBA
	size  image.Point
}

// Previews draws faces for the window. It is safe for concurrent use.
type Previews struct {
	studio *Studio
	cache  *lru.Cache[previewKey, *image.RGBA]
}

// NewPreviews returns previews that have read nothing yet.
func NewPreviews(o Options) *Previews {
	return &Previews{NewStudio(o), lru.NewExpiring[previewKey, *image.RGBA](previewBudget, previewLifetime, debug.FreeOSMemory)}
}

// Forget lets go of every picture.
func (p *Previews) Forget() {
	p.studio.Forget()
	p.cache.Clear()
}

// Close ends any work in the background.
func (p *Previews) Close() { p.Forget() }

// Face draws a face as the deck does, but upright and at any size. It blocks. While nothing changes it
// returns the very same image; if the wait is not 0, ask again after that long.
func (p *Previews) Face(face render.Face, size image.Point) (*image.RGBA, time.Duration) {
	moving := face.Animations()
	if len(moving) > 0 && size.X > face.Size.X {
		size = face.Size // many frames at the window's size would not fit the cache
	}
	still := face
	next, timed := p.studio.advance(&face, time.Now())
	if cached, ok := p.cache.Get(previewKey{face: face, size: size}); ok && timed {
		return cached, next
	}
	for _, layer := range moving {
		p.studio.renderer.LoadSoon(face.Layers[layer].Look.Picture)
	}
	if !timed || !p.studio.renderer.Ready(&face) {
		// The first frame shows now, and the rest when they are decoded.
		const lookAgain = 100 * time.Millisecond
		face, next = still, lookAgain
	}
	key := previewKey{face: face, size: size}
	picture, ok := p.cache.Get(key)
	if !ok {
		if picture, ok = p.studio.draw(face, size); ok {
			p.cache.Put(key, picture, len(picture.Pix))
		}
	}
	return picture, next
}

// Strip is Face for a strip of a given size, with parts whose areas are as the user sees them.
func (p *Previews) Strip(parts []Part, strip, size image.Point) (*image.RGBA, time.Duration) {
	for _, part := range parts {
		if len(part.Face.Animations()) > 0 {
			size = strip
		}
	}
	var next time.Duration
	key := previewKey{size: size}
	scale := func(at image.Point) image.Point { return image.Pt(at.X*size.X/strip.X, at.Y*size.Y/strip.Y) }
	boxes := make([]image.Rectangle, len(parts))
	for i, part := range parts {
		boxes[i] = image.Rectangle{scale(part.Area.Min), scale(part.Area.Max)}
		picture, left := p.Face(part.Face, boxes[i].Size())
		key.parts[i], next = picture, wake.Sooner(next, left)
	}
	whole, ok := p.cache.Get(key)
	if !ok {
		whole = image.NewRGBA(image.Rectangle{Max: size})
		for i, box := range boxes {
			draw.Draw(whole, box, key.parts[i], image.Point{}, draw.Src)
		}
		p.cache.Put(key, whole, 2*len(whole.Pix)) // The key keeps its parts alive.
	}
	return whole, next
}

// Look draws any look as a still. It blocks.
func (p *Previews) Look(look profile.Look, size image.Point) image.Image {
	picture, _ := p.studio.draw(render.FaceOf(look, size), size)
	return picture
}
