package shelf

import (
	"image/color"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"deskglyph/ui/internal/kit"
)

// The sides of a picture, on a shelf of several columns and on one of a single column.
const (
	GridPicture = 26
	ListPicture = 18
)

// tile shows one item, on a dark square as on a key. Tiles are used again as the list scrolls.
type tile struct {
	widget.BaseWidget
	shelf   *Shelf
	index   int // -1 for none
	item    Item
	hovered bool
	picture canvas.Image
	moved   fyne.Delta // of the drag so far
	dragged bool
}

func newTile(s *Shelf) *tile {
	t := &tile{shelf: s, index: -1}
	t.picture.ScaleMode = canvas.ImageScaleFastest
	t.ExtendBaseWidget(t)
	return t
}

func (t *tile) bind(index int) {
	t.index, t.item = -1, (Item{})
	if index < t.shelf.count {
		t.index, t.item = index, t.shelf.source.Item(index)
	}
	t.showPicture()
	t.Refresh()
}

func (t *tile) showPicture() {
	if picture := t.shelf.pictures[t.item.PictureID]; picture != t.picture.Image {
		t.picture.Image = picture
		t.picture.Refresh()
	}
}

func (t *tile) Tapped(*fyne.PointEvent) {
	if t.index >= 0 {
		t.shelf.env.Window.Canvas().Unfocus()
		t.shelf.source.Pick(t.index)
	}
}

func (t *tile) Dragged(event *fyne.DragEvent) {
	const slip = 5
	t.moved.DX, t.moved.DY = t.moved.DX+event.Dragged.DX, t.moved.DY+event.Dragged.DY
	t.dragged = t.dragged || t.moved.DX*t.moved.DX+t.moved.DY*t.moved.DY > slip*slip
	if t.dragged && t.index >= 0 {
		kit.ShowTip(t, "")
		t.shelf.source.Drag(t.index, t.picture.Image, event.AbsolutePosition)
	}
}

func (t *tile) DragEnd() {
	if t.dragged {
		t.shelf.source.DragEnd()
	} else {
		t.Tapped(nil) // the hand slipped during a click
	}
	t.moved, t.dragged = fyne.Delta{}, false
}

func (t *tile) MouseIn(*desktop.MouseEvent) {
	t.hovered = true
	t.Refresh()
	if t.shelf.columns > 1 {
		kit.ShowTip(t, strings.TrimSuffix(t.item.Title+" · "+t.item.Note, " · "))
	}
}

func (t *tile) MouseMoved(*desktop.MouseEvent) {}

func (t *tile) MouseOut() {
	t.hovered = false
	t.Refresh()
	kit.ShowTip(t, "")
}

func (t *tile) CreateRenderer() fyne.WidgetRenderer {
	key := &canvas.Rectangle{CornerRadius: kit.Radius}
	wash := &canvas.Rectangle{CornerRadius: kit.Radius}
	title, note := kit.NewText("").Fitted(kit.Shorten), kit.Caption("").Fitted(kit.Whole)
	square := func(side, picture float32) fyne.CanvasObject {
		return kit.Sized(side, side, container.NewStack(key, container.NewCenter(kit.Sized(picture, picture, &t.picture))))
	}
	all := container.NewStack(square(40, GridPicture), wash)
	if t.shelf.columns == 1 {
		all = container.NewStack(wash, kit.Inset(2, 1, kit.Row(9, square(28, ListPicture), kit.Grow(title), kit.Inset(6, 0, note))))
	}
	return kit.Render(all, func() {
		title.Text, note.Text, key.Hidden = t.item.Title, t.item.Note, t.index < 0
		key.FillColor, wash.FillColor, wash.StrokeWidth = kit.Color(kit.ColorDevice), color.Transparent, 0
		if t.index >= 0 && t.index == t.shelf.cursor {
			wash.StrokeColor, wash.StrokeWidth = kit.Color(kit.ColorAccent), 2
		}
		if t.index >= 0 && t.hovered {
			wash.FillColor = kit.Color(theme.ColorNameHover)
			if t.shelf.columns > 1 {
				wash.FillColor = color.NRGBA{R: 0xff, G: 0xff, B: 0xff, A: 0x2c}
			}
		}
	})
}
