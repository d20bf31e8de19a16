package label

import (
	"bytes"
	"io"
	"log"
	"slices"
	"sync"
	"time"
	"unicode"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/language"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/gomonobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/bidi"
)

// em is the size at which all text is shaped; drawing scales the result.
const em = 1024

// systemFontLife is how long system fonts stay loaded. A CJK font takes 20 MB, and 20 ms to load again.
const systemFontLife = time.Minute

// Font is one of the built-in fonts.
type Font uint8

// The fonts.
const (
	Medium Font = iota
	Bold
	Regular
	Mono
	MonoBold
)

// typesetter holds parsed fonts, which are costly to load and not safe for concurrent use.
type typesetter struct {
	sync.Mutex
	font      Font
	builtIn   map[Font]*font.Face
	system    *fontscan.FontMap
	shaper    shaping.HarfbuzzShaper
	segmenter shaping.Segmenter
}

var shared = sync.OnceValue(func() *typesetter {
	t := &typesetter{builtIn: map[Font]*font.Face{}}
	t.releaseSystemFonts()
	return t
})

func (t *typesetter) releaseSystemFonts() {
	t.Lock()
	defer t.Unlock()
	t.system, t.shaper, t.segmenter = nil, shaping.HarfbuzzShaper{}, shaping.Segmenter{}
	t.shaper.SetFontCacheSize(8)
}

// ResolveFace picks the font for r. The system's fonts are scanned only once one of them is needed.
func (t *typesetter) ResolveFace(r rune) *font.Face {
	own := t.ownFace()
	if _, ok := own.NominalGlyph(r); ok || !unicode.IsGraphic(r) {
		return own
	}
	if t.system == nil {
		t.system = fontscan.NewFontMap(log.New(io.Discard, "", 0))
		_ = t.system.UseSystemFonts("") // with none, the built-in font draws its box
		time.AfterFunc(systemFontLife, t.releaseSystemFonts)
	}
	weight := font.WeightMedium
	if t.font == Bold || t.font == MonoBold {
		weight = font.WeightBold
	}
	t.system.SetQuery(fontscan.Query{Families: []string{fontscan.SansSerif, fontscan.Emoji}, Aspect: font.Aspect{Weight: weight}})
	t.system.SetScript(language.LookupScript(r))
	if face := t.system.ResolveFace(r); face != nil {
		if _, ok := face.NominalGlyph(r); ok {
			return face
		}
	}
	return own
}

func (t *typesetter) ownFace() *font.Face {
	if t.builtIn[t.font] == nil {
		data := [...][]byte{gomedium.TTF, gobold.TTF, goregular.TTF, gomono.TTF, gomonobold.TTF}[t.font]
		t.builtIn[t.font], _ = font.ParseTTF(bytes.NewReader(data)) // compiled in, and parsed by every test
	}
	return t.builtIn[t.font]
}

// shape returns a line's runs from left to right, and its width in ems.
func (t *typesetter) shape(text []rune) (runs []shaping.Output, width float64) {
	if len(text) == 0 {
		return nil, 0
	}
	base := direction(text)
	for _, input := range t.segmenter.Split(shaping.Input{Text: text, RunEnd: len(text), Direction: base, Size: fixed.I(em)}, t) {
		run := t.shaper.Shape(input)
		runs, width = append(runs, run), width+ems(run.Advance)
	}
	for start := 0; start < len(runs); start++ {
		end := start
		for end < len(runs) && runs[end].Direction != base {
			end++
		}
		slices.Reverse(runs[start:end])
		start = end
	}
	if base == di.DirectionRTL {
		slices.Reverse(runs)
	}
	return runs, width
}

// direction is that of the first letter.
func direction(text []rune) di.Direction {
	if i := slices.IndexFunc(text, unicode.IsLetter); i >= 0 {
		if p, _ := bidi.LookupRune(text[i]); p.Class() == bidi.R || p.Class() == bidi.AL {
			return di.DirectionRTL
		}
	}
	return di.DirectionLTR
}

func ems(v fixed.Int26_6) float64 { return float64(v) / (64 * em) }
