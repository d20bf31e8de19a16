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

// shot is a face as one model takes it. Encoded pictures are cached under it.
type shot struct {
	face  render.Face
	model string
	turn  render.Turn
	part  image.Rectangle // of the hardware's strip; empty for a key
}

// shots lists the keys, and then the parts of the strip.
func (p Page) shots() []shot {
	var shots []shot
	for _, face := range p.Keys {
		shots = append(shots, shot{face: face, model: p.Model.ID, turn: p.Turn})
	}
	for _, part := range p.Strip {
		shots = append(shots, shot{part.Face, p.Model.ID, p.Turn, part.Area})
	}
	return shots
}

// recurs reports whether a face is worth caching. A live value, or two animations over one another,
// would fill the cache with pictures that never come again.
func recurs(face *render.Face) bool {
	return face.Value == render.Value{} && len(face.Animations()) < 2
}
