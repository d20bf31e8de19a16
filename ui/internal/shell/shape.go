package shell

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"

	"deskglyph/devices"
	"deskglyph/ui/internal/kit"
)

// shape is what tells one model from another in a miniature.
type shape struct {
	columns, rows int
	strip, oled   bool
}

func shapeOf(m devices.Model) shape { return shape{m.Columns, m.Rows, m.HasStrip(), m.OLED} }

const miniWidth, miniHeight = 37, 27

// draw gives the miniature, on whole pixels so that it stays sharp.
func (s shape) draw() fyne.CanvasObject {
	body := kit.NewSurface(kit.ColorDevice, 5)
	body.Border = kit.ColorTrack
	marks := container.NewWithoutLayout()
	mark := func(x, y, width, height int, shade uint8) {
		r := canvas.NewRectangle(color.NRGBA{R: shade, G: shade + 3, B: shade + 16, A: 0xff})
		r.Move(fyne.NewPos(float32(x), float32(y)))
		r.Resize(fyne.NewSize(float32(width), float32(height)))
		marks.Add(r)
	}
	switch {
	case s.oled:
		mark(19, 5, 14, 5, 0xe8)
		for i := range 16 {
			mark(4+i%8*4-i%8/7, 12+i/8*4, 2, 2, 0x88)
		}
		mark(10, 20, 17, 2, 0x88)
	case s.columns == 0:
		marks = container.NewCenter(kit.Symbol("help-outline", 16, kit.ColorMuted))
	default:
		columns, rows := min(s.columns, 10), s.rows
		if s.strip {
			rows++
		}
		step := min((miniWidth-5)/columns, (miniHeight-5)/rows)
		left, top := (miniWidth-step*columns+1)/2, (miniHeight-step*rows+1)/2
		for i := range columns * s.rows {
			mark(left+i%columns*step, top+i/columns*step, step-1, step-1, 0xb8)
		}
		if s.strip {
			mark(left, top+s.rows*step+1, step*columns-1, max(step-4, 2), 0x88)
		}
	}
	return kit.Sized(miniWidth, miniHeight, container.NewStack(body, marks))
}
