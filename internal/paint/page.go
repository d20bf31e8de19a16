// Package paint turns faces into pictures: encoded and on time for a deck, and upright for the window.
// It knows nothing of profiles, presses or live sources.
package paint

import (
	"image"

	"deskglyph/devices"
	"deskglyph/internal/render"
)

// Page is the faces of a deck at one moment.
type Page struct {
	Model devices.Model
	Turn  render.Turn
	Keys  []render.Face // in the hardware's order
	Strip []Part        // with their areas on the hardware's strip
}

// Part is a face on an area of the strip.
type Part struct {
	Face render.Face
	Area image.Rectangle
}
