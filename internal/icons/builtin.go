// Package icons holds the built-in Material icons and the searchable library that imported packs join.
package icons

import (
	"image"
	"image/draw"
	"slices"
	"strings"

	"golang.org/x/exp/shiny/iconvg"
)

//go:generate go run ./gen

// builtIn is a row of the generated table, which is sorted by name.
type builtIn struct {
	name, category string
	data           *[]byte
}

// Draw returns a built-in icon, white on transparent, or false if there is none of that name.
func Draw(name string, size int) (*image.NRGBA, bool) {
	i, found := slices.BinarySearchFunc(builtIns[:], name, func(b builtIn, name string) int { return strings.Compare(b.name, name) })
	if !found || size <= 0 {
		return nil, false
	}
	mask := image.NewAlpha(image.Rect(0, 0, size, size))
	var rasterizer iconvg.Rasterizer
	rasterizer.SetDstImage(mask, mask.Rect, draw.Src)
	if err := iconvg.Decode(&rasterizer, *builtIns[i].data, nil); err != nil {
		return nil, false
	}
	img := image.NewNRGBA(mask.Rect)
	for i, alpha := range mask.Pix {
		if alpha != 0 {
			*(*[4]uint8)(img.Pix[i*4:]) = [4]uint8{255, 255, 255, alpha}
		}
	}
	return img, true
}

// tags are the icon's category and the words that people search for but its name lacks.
func (b builtIn) tags(synonyms map[string]string) []string {
	tags := []string{b.category}
	for word := range strings.SplitSeq(b.name, "-") {
		tags = append(tags, strings.Fields(synonyms[word])...)
	}
	return tags
}

func synonyms() map[string]string {
	return map[string]string{
		"mic": "microphone voice", "volume": "sound audio speaker", "videocam": "camera webcam record stream",
		"off": "mute disable", "settings": "gear options preferences", "delete": "trash bin remove", "favorite": "heart like love",
		"home": "house", "mail": "email", "language": "web globe browser internet", "public": "web globe world",
		"code": "terminal command script", "schedule": "clock time", "timer": "stopwatch", "lightbulb": "lamp light idea",
		"headset": "headphones audio", "computer": "laptop pc", "desktop": "monitor screen display", "gamepad": "game controller",
		"videogame": "game controller", "skip": "track", "music": "song audio", "chat": "message", "person": "user account",
		"search": "find magnifier", "refresh": "reload restart", "build": "tool wrench", "notifications": "bell alert",
		"visibility": "eye show hide", "power": "shutdown", "event": "calendar", "edit": "pencil", "memory": "cpu chip",
		"photo": "picture image", "brightness": "sun light", "add": "plus new", "remove": "minus", "close": "cross cancel",
	}
}
