package layout

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"deskglyph/ui/internal/kit"
	"deskglyph/ui/internal/layout/internal/deckview"
)

const panelWidth = 290

// sideBySide lays out the stage, a hairline and the panel, with no gaps.
type sideBySide struct{}

func (sideBySide) MinSize(objects []fyne.CanvasObject) fyne.Size {
	stage := objects[0].MinSize()
	return fyne.NewSize(stage.Width+1+panelWidth, max(stage.Height, objects[2].MinSize().Height))
}

func (sideBySide) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	x := float32(0)
	for i, width := range []float32{size.Width - 1 - panelWidth, 1, panelWidth} {
		objects[i].Move(fyne.NewPos(x, 0))
		objects[i].Resize(fyne.NewSize(width, size.Height))
		x += width
	}
}

// underDeck gives the deck all the room it can use, keeps the rows that follow close under it, and centres them all.
type underDeck struct{ view *deckview.View }

const rowGap = 8

func (underDeck) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return kit.Column(rowGap, objects...).MinSize().AddWidthHeight(2*kit.Margin, 0)
}

func (u underDeck) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	const side = 4
	rows, below := objects[1:], float32(0)
	for _, row := range rows {
		below += rowGap + row.MinSize().Height
	}
	deck := fyne.NewSize(size.Width-2*side, 0)
	deck.Height = float32(int(u.view.Fit(deck.AddWidthHeight(0, size.Height-below)).Height) + 1)
	y := float32(int(size.Height-below-deck.Height) / 2)
	u.view.Move(fyne.NewPos(side, y))
	u.view.Resize(deck)
	y += deck.Height
	for _, row := range rows {
		row.Move(fyne.NewPos(kit.Margin, y+rowGap))
		row.Resize(fyne.NewSize(size.Width-2*kit.Margin, row.MinSize().Height))
		y += rowGap + row.Size().Height
	}
}

// newHalf puts a form over a library.
func newHalf(form, library fyne.CanvasObject) *fyne.Container {
	scroll := container.NewVScroll(kit.Inset(kit.Margin, 2, form))
	return container.New(formOverLibrary{scroll}, scroll, library)
}

// formOverLibrary gives the form its usual height, so that the library keeps still from key to key.
// A taller form takes more, and scrolls once the library is down to its least.
type formOverLibrary struct{ form *container.Scroll }

const usualForm, leastLibrary = 250, 160

func (l formOverLibrary) MinSize([]fyne.CanvasObject) fyne.Size {
	// Fyne lays out anew only what changes its least size, so that must follow the form's.
	return fyne.NewSize(0, leastLibrary+min(l.form.Content.MinSize().Height/8, 200))
}

func (l formOverLibrary) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	height := min(max(l.form.Content.MinSize().Height+8, usualForm), size.Height-leastLibrary)
	l.form.Resize(fyne.NewSize(size.Width, height))
	objects[1].Move(fyne.NewPos(0, height))
	objects[1].Resize(fyne.NewSize(size.Width, size.Height-height))
}
