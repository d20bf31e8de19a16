//go:build linux || windows || (darwin && cgo)

package tray

import _ "embed" // for the picture

// name is what the desktop calls the icon.
const name = "Deskglyph"

// picture is the app's icon as a PNG of 64 by 64 pixels, so that nothing is scaled at launch. To make it again:
//
//	convert assets/icon.png -filter Box -resize 64x64 -strip PNG32:internal/tray/icon.png
//
//go:embed icon.png
var picture []byte
