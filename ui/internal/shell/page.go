package shell

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"deskglyph/internal/api"
	"deskglyph/ui/internal/kit"
)

// controlWidth lines up the drop-downs and sliders of a page.
const controlWidth = 230

// page is a scrolling column of titled groups of settings.
type page struct {
	content fyne.CanvasObject
	column  *fyne.Container
	updates []func(api.Device)
	stops   []func()
}

func newPage() *page {
	p := &page{column: kit.Column(20)}
	p.content = kit.On(kit.ColorStage, container.NewVScroll(kit.Narrow(700, kit.Inset(24, 22, p.column))))
	return p
}

// keep registers a function that brings some controls up to date with the selected device and the document.
func (p *page) keep(update func(api.Device)) { p.updates = append(p.updates, update) }

// onLeave registers a function that stops something which the page needs only while it is on show.
func (p *page) onLeave(stop func()) { p.stops = append(p.stops, stop) }

// leave takes a nil page too, which is what the window has while it shows an editor.
func (p *page) leave() {
	if p == nil {
		return
	}
	for _, stop := range p.stops {
		stop()
	}
}

func (p *page) show(d api.Device) {
	for _, update := range p.updates {
		update(d)
	}
}

// group adds a heading over a card of rows. With no rows it adds nothing.
func (p *page) group(title string, rows ...fyne.CanvasObject) {
	if len(rows) == 0 {
		return
	}
	card := kit.Column(0)
	for i, row := range rows {
		if i > 0 {
			card.Add(kit.Line())
		}
		card.Add(kit.Inset(0, 11, row))
	}
	p.column.Add(kit.Column(7, kit.Inset(2, 0, kit.Heading(title)), kit.Card(kit.Inset(16, 1, card))))
}

// setting is a row with a name, an optional hint under it, and controls at the right.
func setting(name, hint string, controls ...fyne.CanvasObject) fyne.CanvasObject {
	words := kit.Column(1, kit.Paragraph(name))
	if hint != "" {
		words.Add(kit.Caption(hint))
	}
	return kit.Row(24, kit.Grow(words), kit.Row(8, controls...))
}

// toggle is a setting with a switch.
func toggle(name, hint string, changed func(bool)) (fyne.CanvasObject, *kit.Switch) {
	s := kit.NewSwitch("", changed)
	s.Tip = name
	return setting(name, hint, s), s
}
