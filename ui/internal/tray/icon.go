package tray

import (
	"bytes"
	"image"
	"image/png"
	"runtime"

	"github.com/fyne-io/image/ico"

	"deskglyph/assets"
	"deskglyph/imaging"
)

// trayIcon is the app's icon at a size that trays scale well, in the format that the system takes.
func trayIcon() ([]byte, error) {
	large, err := png.Decode(bytes.NewReader(assets.Icon()))
	if err != nil {
		return nil, err
	}
	encode := png.Encode
	if runtime.GOOS == "windows" {
		encode = ico.Encode
	}
	var file bytes.Buffer
	err = encode(&file, imaging.Fit(large, image.Pt(64, 64), imaging.Contain))
	return file.Bytes(), err
}
