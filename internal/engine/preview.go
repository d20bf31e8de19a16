package engine

import (
	"image"
	"time"

	"deskglyph/internal/api"
	"deskglyph/internal/paint"
	"deskglyph/internal/profile"
)

// Preview draws a slot of the page on show as the deck does, but upright, at any size and also
// during sleep. The strip comes with the dials' parts on it. It blocks. While nothing changes it
// returns the very same image; if next is not 0, ask again after that long.
func (e *Engine) Preview(id string, slot profile.Slot, size image.Point) (img image.Image, next time.Duration) {
	var v *view
	if err := e.with(id, api.AnyDeck, func(u *unit) error { v = e.viewOf(u); return nil }); err != nil {
		return e.RenderLook(profile.Look{}, size), 0
	}
	if parts := v.windowSlots(); slot.Kind == profile.StripKind && len(parts) > 1 {
		var strip []paint.Part
		for _, dial := range parts {
			strip = append(strip, paint.Part{Face: v.face(dial), Area: v.dialRect(dial.Index)})
		}
		img, next = e.previews.Strip(strip, v.window(), size)
	} else {
		img, next = e.previews.Face(v.face(slot), size)
	}
	return img, sooner(next, v.next)
}

// RenderLook draws any look as a still. It blocks.
func (e *Engine) RenderLook(look profile.Look, size image.Point) image.Image {
	return e.previews.Look(look, size)
}
