package pixel

import (
	"fyne.io/fyne/v2"

	"deskglyph/ui/internal/kit"
)

// beside puts two panels side by side at full height with a hairline between
// them. wide is the one that takes the room left over.
func beside(left, right, wide fyne.CanvasObject) *fyne.Container {
	row := kit.Row(0, left, kit.Line(), right)
	row.Layout = fullHeight{row.Layout, wide}
	return row
}

type fullHeight struct {
	row  fyne.Layout
	wide fyne.CanvasObject
}

func (f fullHeight) MinSize(objects []fyne.CanvasObject) fyne.Size { return f.row.MinSize(objects) }

func (f fullHeight) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	spare, x := size.Width-f.MinSize(objects).Width, float32(0)
	for _, object := range objects {
		width := object.MinSize().Width
		if object == f.wide {
			width += spare
		}
		place(object, fyne.NewPos(x, 0), fyne.NewSize(width, size.Height))
		x += width
	}
}

func place(object fyne.CanvasObject, at fyne.Position, size fyne.Size) {
	if object.Position() != at {
		object.Move(at)
	}
	object.Resize(size)
}

func option[T comparable](value T, text string) kit.Option[T] {
	return kit.Option[T]{Value: value, Text: text}
}

func small(text string) *kit.Text { return kit.Caption(text).Fitted(kit.Whole) }

func gap(width float32) fyne.CanvasObject { return kit.Sized(width, 0, kit.Grow()) }
