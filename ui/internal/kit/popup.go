package kit

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

// Popup is a card over the window. Escape closes it, and so does a click beside a popover.
type Popup struct {
	widget.BaseWidget
	OnClosed func()

	on      fyne.Canvas
	card    fyne.CanvasObject
	width   float32
	anchor  fyne.CanvasObject // nil for a sheet
	body    *container.Scroll // of a sheet that is as high as its content
	height  float32           // of any other sheet
	primary *Button           // of a sheet, if it has one
}

// Popover opens a small card of a given width under an object, or above it where there is no room.
func Popover(anchor fyne.CanvasObject, width float32, content fyne.CanvasObject) *Popup {
	p := &Popup{on: canvasOf(anchor), anchor: anchor, width: width}
	p.open(Inset(10, 10, content))
	return p
}

// Sheet opens a card in the middle of a dimmed window. Its content scrolls if it must, and each button
// closes it before doing its own work.
func Sheet(window fyne.Window, title string, width float32, content fyne.CanvasObject, buttons ...*Button) *Popup {
	p := &Popup{on: window.Canvas(), width: width, body: container.NewVScroll(Inset(20, 0, content))}
	footer := Row(8, Grow())
	for _, b := range buttons {
		work := b.OnTapped
		b.OnTapped = func() {
			p.Close()
			if work != nil {
				work()
			}
		}
		footer.Add(b)
		if b.Weight == Primary {
			p.primary = b
		}
	}
	p.open(Inset(0, 18, Column(14, Inset(20, 0, Title(title).Fitted(Wrap)), Grow(p.body), Inset(20, 0, footer))))
	return p
}

// PressPrimary presses the Primary button of the sheet on top, as Enter should, and reports whether there was one.
func PressPrimary(on fyne.Canvas) bool {
	p, ok := on.Overlays().Top().(*Popup)
	ok = ok && p.primary != nil
	if ok {
		p.primary.Tapped(nil)
	}
	return ok
}

// Confirm asks before something that cannot be undone.
func Confirm(window fyne.Window, title, text, verb string, confirmed func()) {
	Sheet(window, title, 420, Paragraph(text), NewButton("Cancel", nil, nil), NewButton(verb, nil, confirmed).As(Primary))
}

// closePopup closes the topmost Popup of a canvas, and reports whether there was one.
func closePopup(on fyne.Canvas) bool {
	p, ok := on.Overlays().Top().(*Popup)
	if ok {
		p.Close()
	}
	return ok
}

func (p *Popup) open(content fyne.CanvasObject) {
	p.ExtendBaseWidget(p)
	p.card = newBarrier(floating(content))
	p.on.Unfocus()
	p.on.Overlays().Add(p)
	p.Resize(p.on.Size())
}

// Close takes the popup away.
func (p *Popup) Close() {
	p.on.Unfocus()
	p.on.Overlays().Remove(p)
	if closed := p.OnClosed; closed != nil {
		p.OnClosed = nil
		closed()
	}
}

// Tapped is a click beside the card.
func (p *Popup) Tapped(*fyne.PointEvent) {
	if p.anchor != nil {
		p.Close()
	}
}

// CreateRenderer implements fyne.Widget.
func (p *Popup) CreateRenderer() fyne.WidgetRenderer {
	const edge = 8
	scrim := canvas.NewRectangle(color.Transparent)
	if p.anchor == nil {
		scrim.FillColor = color.NRGBA{A: 0x78}
	}
	return drawing{p, []fyne.CanvasObject{scrim, p.card}, p.card.MinSize, func(size fyne.Size) {
		scrim.Resize(size)
		width := min(max(p.width, p.card.MinSize().Width), size.Width-2*edge)
		p.card.Resize(fyne.NewSize(width, p.card.Size().Height))
		height := p.card.MinSize().Height
		if p.anchor == nil {
			if p.body != nil {
				height += max(p.body.Content.MinSize().Height-p.body.MinSize().Height, 0)
			}
			height = min(max(height, p.height), size.Height-6*edge)
			place(p.card, float32(int(size.Width-width)/2), float32(int(size.Height-height)/2), width, height)
			return
		}
		at := PositionOf(p.anchor)
		y := at.Y + p.anchor.Size().Height + 4
		if y+height > size.Height-edge {
			y = max(edge, at.Y-height-4)
		}
		place(p.card, max(edge, min(at.X, size.Width-width-edge)), y, width, height)
	}}
}

// barrier keeps clicks on a card from reaching what lies under it.
type barrier struct {
	widget.BaseWidget
	content fyne.CanvasObject
}

func newBarrier(content fyne.CanvasObject) *barrier {
	b := &barrier{content: content}
	b.ExtendBaseWidget(b)
	return b
}

func (b *barrier) Tapped(*fyne.PointEvent) {}

func (b *barrier) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(b.content) }

// Escape closes the topmost popup, and reports whether there was one.
func (e *Env) Escape() bool { return closePopup(e.Window.Canvas()) }
