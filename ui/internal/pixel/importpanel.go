package pixel

import (
	"fmt"
	"math"

	"fyne.io/fyne/v2"

	"deskglyph/imaging"
	"deskglyph/imaging/mono"
	"deskglyph/internal/oled"
	"deskglyph/ui/internal/kit"
)

// importPanel takes the place of the frames while a dropped picture is previewed.
type importPanel struct {
	e                    *Editor
	box                  *fyne.Container
	title                *kit.Text
	fit                  *kit.Segmented[imaging.FitMode]
	dither               *kit.Select[mono.Dither]
	brightness, contrast *kit.Slider
	invert               *kit.Switch
	here, scene          *kit.Button
	shown                *incoming
}

func newImportPanel(e *Editor) *importPanel {
	p := &importPanel{e: e, title: kit.Heading("").Fitted(kit.Shorten)}
	set := func(change func(*oled.Settings)) {
		if e.incoming != nil {
			change(&e.incoming.settings)
			e.convert()
		}
	}
	p.fit = kit.NewSegmented(func(fit imaging.FitMode) { set(func(s *oled.Settings) { s.Fit = fit }) },
		option(imaging.Contain, "Fit"), option(imaging.Cover, "Fill"), option(imaging.Stretch, "Stretch"))
	p.dither = kit.NewSelect(func(d mono.Dither) { set(func(s *oled.Settings) { s.Dither = d }) },
		option(mono.Threshold, "Threshold (no dithering)"), option(mono.FloydSteinberg, "Floyd-Steinberg dithering"),
		option(mono.Atkinson, "Atkinson dithering"), option(mono.Ordered, "Ordered dithering"))
	p.brightness = kit.NewSlider(-100, 100, "%d", func(v int) { set(func(s *oled.Settings) { s.Brightness = float64(v) / 100 }) })
	p.contrast = kit.NewSlider(-100, 100, "%d", func(v int) { set(func(s *oled.Settings) { s.Contrast = float64(v) / 100 }) })
	p.invert = kit.NewSwitch("Invert", func(on bool) { set(func(s *oled.Settings) { s.Invert = on }) })
	p.here = kit.NewButton("", nil, func() { e.finishImport(e.importHere) })
	p.scene = kit.NewButton("Add as a scene", nil, func() { e.finishImport(e.importAsScene) })
	p.box = kit.Column(9,
		kit.Row(12, p.fit, kit.Grow(p.dither), kit.Sized(84, 0, p.invert)),
		kit.Row(8, small("Brightness"), kit.Grow(p.brightness), gap(8), small("Contrast"), kit.Grow(p.contrast)),
		kit.Row(6, kit.Grow(p.title), kit.NewButton("Cancel", nil, e.cancelImport).As(kit.Quiet), p.here, p.scene))
	return p
}

func (p *importPanel) update() {
	in := p.e.incoming
	kit.Shown(p.box, in != nil)
	if in == nil {
		p.shown = nil
		return
	}
	title, verb, weights := in.name, "Replace this frame", [2]kit.Weight{kit.Plain, kit.Primary}
	if n := len(in.frames); n > 1 {
		title, verb = fmt.Sprintf("%s, %d frames", in.name, n), "Insert the frames"
	}
	if p.e.blank() {
		verb, weights = "Use in this scene", [2]kit.Weight{kit.Primary, kit.Plain}
	}
	if in == p.shown && verb == p.here.Text {
		return
	}
	p.shown, p.title.Text, p.here.Text, p.here.Weight, p.scene.Weight = in, title, verb, weights[0], weights[1]
	p.fit.SetValue(in.settings.Fit)
	p.dither.SetValue(in.settings.Dither)
	p.brightness.SetValue(int(math.Round(in.settings.Brightness * 100)))
	p.contrast.SetValue(int(math.Round(in.settings.Contrast * 100)))
	p.invert.SetOn(in.settings.Invert)
	p.box.Refresh()
}

// confirm does what the primary button does.
func (p *importPanel) confirm() {
	if p.here.Weight == kit.Primary {
		p.here.OnTapped()
	} else {
		p.scene.OnTapped()
	}
}
