package label

import (
	"os"
	"slices"
	"unicode"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
)

// typeface is an installed font that has been loaded.
type typeface struct {
	*font.Face
	thin bool // bold was asked for, and the font has no such weight
}

type faceKey struct {
	location font.FontID
	bold     bool
}

// load reads a font, and returns nil if it cannot. A variable font is set to the weight asked for.
func (t *typesetter) load(location font.FontID, bold bool) *typeface {
	key := faceKey{location, bold}
	if loaded, ok := t.loaded.Get(key); ok {
		return loaded
	}
	t.expireSoon()
	face, size := readFace(location)
	if face == nil {
		t.loaded.Put(key, nil, 1)
		return nil
	}
	weight := font.WeightNormal
	if bold {
		weight = font.WeightBold
	}
	face.SetVariations([]font.Variation{{Tag: opentype.MustNewTag("wght"), Value: float32(weight)}})
	varied := slices.ContainsFunc(face.Coords(), func(c font.VarCoord) bool { return c != 0 })
	loaded := &typeface{face, bold && !varied && face.Describe().Aspect.Weight < font.WeightSemibold}
	const parsedPerByte = 6 // Parsed outlines take far more room than their file.
	t.loaded.Put(key, loaded, min(parsedPerByte*size, loadedBudget/4))
	return loaded
}

func readFace(location font.FontID) (face *font.Face, fileSize int) {
	file, err := os.Open(location.File)
	if err != nil {
		return nil, 0
	}
	defer func() { _ = file.Close() }() // It was only read.
	info, err := file.Stat()
	if err != nil {
		return nil, 0
	}
	loaders, err := opentype.NewLoaders(file)
	if err != nil || int(location.Index) >= len(loaders) {
		return nil, 0
	}
	parsed, err := font.NewFont(loaders[location.Index])
	if err != nil {
		return nil, 0
	}
	return font.NewFace(parsed), int(info.Size())
}

// Sample is a few characters that show what an installed family looks like.
func Sample(family string) string {
	const latin, length = "Abc 123", 5
	wanted := Style{Family: family}.choice()
	t := shared()
	t.Lock()
	defer t.Unlock()
	t.use(wanted)
	if t.chosen == nil || covers(t.chosen.Face, []rune("Abc")) {
		return latin
	}
	var own []rune
	for all := t.chosen.Cmap.Iter(); all.Next(); {
		r, glyph := all.Char()
		if glyph != 0 && r > unicode.MaxLatin1 && unicode.In(r, unicode.Lo, unicode.Lu, unicode.Ll, unicode.So, unicode.Co) {
			own = append(own, r)
		}
	}
	if len(own) == 0 {
		return latin
	}
	slices.Sort(own)
	own = own[len(own)/4:] // The first are often strays from other scripts.
	return string(own[:min(len(own), length)])
}
