package kinds

import (
	"bytes"
	"encoding/base64"
	"image"
	"net/url"
	"strings"

	"deskglyph/imaging"
)

// coverSize is as large as any key.
var coverSize = image.Pt(144, 144)

// coverArt returns a small picture file of a player's cover, or nothing. Only one on this computer is read:
// fetching one would tell its server what the user plays.
func coverArt(address string) string {
	options := imaging.Options{Cover: coverSize, FirstFrame: true}
	var picture *imaging.Picture
	if header, encoded, inline := strings.Cut(address, ";base64,"); inline && strings.HasPrefix(header, "data:") {
		data, _ := base64.StdEncoding.DecodeString(encoded)
		picture, _ = imaging.Decode(data, options)
	} else if parsed, err := url.Parse(address); err == nil && parsed.Scheme == "file" {
		picture, _ = imaging.Load(parsed.Path, options)
	}
	if picture == nil {
		return ""
	}
	var file bytes.Buffer
	if imaging.EncodePNG(&file, []imaging.Frame{{Image: imaging.Fit(picture.Frames[0].Image, coverSize, imaging.Cover)}}) != nil {
		return ""
	}
	return file.String()
}
