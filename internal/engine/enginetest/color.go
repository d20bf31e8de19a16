package enginetest

import (
	"fmt"
	"image/color"

	"deskglyph/internal/profile"
)

// ColorOf spells c, without its transparency.
func ColorOf(c color.Color) profile.Color {
	n := color.NRGBAModel.Convert(c).(color.NRGBA)
	return profile.Color(fmt.Sprintf("#%02x%02x%02x", n.R, n.G, n.B))
}
