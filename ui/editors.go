package ui

import (
	"deskglyph/internal/engine"
	"deskglyph/ui/internal/kit"
	"deskglyph/ui/internal/pixel"
)

func newEditor(env *kit.Env, device engine.Device) kit.Editor {
	return pixel.New(env, device.ID)
}
