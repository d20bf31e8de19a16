package layout

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"slices"

	"fyne.io/fyne/v2"

	"deskglyph/imaging"
	"deskglyph/internal/profile"
	"deskglyph/internal/wording"
	"deskglyph/ui/internal/kit"
	"deskglyph/ui/internal/layout/internal/deckview"
)

const builtInFont = "Built-in font"

// lettering is the row of the label's font, bold and italic. Fonts are read only in the background.
type lettering struct {
	form         *lookForm
	content      fyne.CanvasObject
	font         *kit.Select[string]
	bold, italic *kit.Button
	missing      *kit.Message
	choose       func(family string)
}

func newLettering(f *lookForm) *lettering {
	l := &lettering{form: f, missing: kit.NewMessage()}
	l.choose = setter(f, "Change font", false, func(look *profile.Look, family string) { look.LabelFont = family })
	l.font = kit.NewSelect(l.choose, kit.Option[string]{Text: builtInFont})
	l.font.Tip, l.font.Open = "Font of the label", l.openList
	setBold := setter(f, "Change bold", false, func(look *profile.Look, on bool) { look.LabelBold = on })
	l.bold = kit.NewButton("", kit.Icon("format-bold"), func() { setBold(!f.look.LabelBold) })
	setItalic := setter(f, "Change italic", false, func(look *profile.Look, on bool) { look.LabelItalic = on })
	l.italic = kit.NewButton("", kit.Icon("format-italic"), func() { setItalic(!f.look.LabelItalic) })
	l.bold.Tip, l.italic.Tip = "Bold", "Italic"
	l.content = kit.Column(6, kit.Row(6, kit.Grow(l.font), l.bold, l.italic), l.missing)
	return l
}

func (l *lettering) show(look profile.Look) {
	l.bold.SetActive(look.LabelBold)
	l.italic.SetActive(look.LabelItalic)
	family := look.LabelFont
	if family != l.font.Value {
		l.missing.Set(kit.Warning, "")
	} else if l.missing.Text == "" {
		return // A font that was missing is looked for again, since the user may have installed it.
	}
	l.font.SetOptions(family, []kit.Option[string]{{Value: family, Text: cmp.Or(family, builtInFont)}})
	if family == "" {
		return
	}
	kit.Fetch(l.form.e.env, func() (bool, error) { return imaging.HasFont(family), nil }, func(installed bool, _ error) {
		if family != l.font.Value || installed == (l.missing.Text == "") {
			return
		}
		note := ""
		if !installed {
			note = fmt.Sprintf("“%s” is not installed, so the built-in font stands in for it.", wording.Clip(family, wording.MenuRunes))
		}
		l.missing.Set(kit.Warning, note)
		l.form.e.panel.arrange()
	})
}

func (l *lettering) openList() {
	env := l.form.e.env
	picker := kit.ShowPicker(l.font, "Search fonts", l.font.Value, l.choose)
	picker.Sample = (&fontSamples{env: env, drawn: map[string]image.Image{}, ready: picker.Redraw}).of
	picker.Say(kit.Info, "Looking for fonts…")
	kit.Fetch(env, func() ([]string, error) { return imaging.Fonts(), nil }, func(families []string, err error) {
		options := []kit.Option[string]{{Text: builtInFont}}
		for _, family := range families {
			options = append(options, kit.Option[string]{Value: family, Text: family})
		}
		picker.Say(kit.Info, "")
		if err != nil {
			picker.Say(kit.Error, err.Error())
		}
		picker.SetOptions(options)
	})
}

// fontSamples draws the samples of an open list a screenful at a time, so that the lines scrolled past cost nothing.
type fontSamples struct {
	env    *kit.Env
	drawn  map[string]image.Image
	wanted []string
	busy   bool
	ready  func() // has the lines in sight ask again
}

// of returns a family's sample, or nil until it has been drawn.
func (s *fontSamples) of(family string) image.Image {
	sample, done := s.drawn[family]
	if done || s.busy || slices.Contains(s.wanted, family) {
		return sample
	}
	s.wanted = append(s.wanted, family)
	if len(s.wanted) == 1 {
		s.env.Do(s.drawWanted) // By then the other lines have asked too.
	}
	return nil
}

func (s *fontSamples) drawWanted() {
	families, samples := s.wanted, make([]image.Image, len(s.wanted))
	s.wanted, s.busy = nil, true
	size := deckview.Pixels(s.env, kit.SampleSize())
	ink := color.NRGBAModel.Convert(kit.Color(kit.ColorText)).(color.NRGBA)
	s.env.Go(func() error {
		for i, family := range families {
			dst := image.NewRGBA(image.Rectangle{Max: size})
			imaging.DrawLine(dst, dst.Rect, imaging.Line{Text: imaging.FontSample(family), Font: family, Size: 0.64 * float64(size.Y), Color: ink, Align: 1})
			samples[i] = dst
		}
		return nil
	}, func(error) { // A font that cannot be drawn has no sample.
		for i, family := range families {
			s.drawn[family] = samples[i]
		}
		s.busy = false
		s.ready()
	})
}
