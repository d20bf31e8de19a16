package ui

import (
	"deskglyph/internal/api"
	"deskglyph/ui/internal/kit"
	"deskglyph/ui/internal/layout"
	"deskglyph/ui/internal/pixel"
)

func newEditor(env *kit.Env, device api.Device) kit.Editor {
	if !device.Model.OLED {
		return layout.New(env, device.ID)
	}
	return pixel.New(env, device.ID)
}
