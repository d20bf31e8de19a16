package deckview

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"deskglyph/ui/internal/kit"
	"deskglyph/ui/internal/layout/internal/shape"
)

// Mark is the state of a control that its picture does not show.
type Mark struct {
	Selected, Hovered, Held bool
	Target                  bool // a drag would land here
	Faded                   bool // it is being dragged away, or the deck is not showing it
	Inviting                bool // it is empty, and shows a plus while selected or under the pointer
	Pinned                  bool
	Flag                    Flag
}

// cell draws one control.
type cell struct {
	part   shape.Part
	mark   Mark
	radius float32

	plate, cap, glass, ring, zone canvas.Rectangle
	plus                          [2]canvas.Rectangle
	picture                       canvas.Image
	pin, flag                     badge
}

func newCell(part shape.Part) *cell {
	c := &cell{part: part}
	c.picture.ScaleMode = canvas.ImageScaleFastest // pictures come at the size they are shown
	return c
}

func (c *cell) below() []fyne.CanvasObject {
	return []fyne.CanvasObject{&c.plate, &c.cap, &c.picture, &c.glass, &c.plus[0], &c.plus[1]}
}

func (c *cell) above() []fyne.CanvasObject {
	return []fyne.CanvasObject{&c.zone, &c.ring, &c.pin.disc, &c.pin.icon, &c.flag.disc, &c.flag.icon}
}

func (c *cell) place(part shape.Part, scale float32) {
	c.part, c.radius = part, 17*scale
	box, top := part.Box, part.Box
	switch part.Kind {
	case shape.Knob:
		c.radius, top = box.W/2, box.Grown(-box.W/9)
	case shape.Window:
		c.radius = 9 * scale
	case shape.TouchKey:
		top = box.Centred(max(box.W-box.H, 6*scale), max(box.H-box.W, 6*scale))
	}
	put(&c.plate, box)
	put(&c.cap, top)
	put(&c.picture, part.Screen)
	put(&c.glass, box)
	put(&c.zone, part.Zone)
	c.plate.CornerRadius, c.glass.CornerRadius, c.picture.CornerRadius = c.radius, c.radius, c.radius
	c.cap.CornerRadius, c.zone.CornerRadius = min(top.W, top.H)/2, 9*scale

	gap := min(max(3, 7*scale), 6)
	put(&c.ring, box.Grown(gap))
	c.ring.CornerRadius, c.ring.StrokeWidth = c.radius+gap, min(max(2, 3*scale), 3)

	arm := 2 * float32(int(11*scale))
	put(&c.plus[0], box.Centred(arm, 2))
	put(&c.plus[1], box.Centred(2, arm))

	size := min(max(13, 26*scale), 22)
	corner := shape.Rect{X: box.X - size/4, Y: box.Y - size/4, W: size, H: size}
	c.pin.place(corner)
	c.flag.place(corner.Moved(box.W-size/2, 0))
	c.paint()
}

func (c *cell) paint() {
	mark := c.mark
	c.paintHardware()
	c.glass.FillColor, c.glass.StrokeColor, c.glass.StrokeWidth = color.Transparent, faded(grey(0xff), 0x1c), 1
	ring := color.NRGBA{}
	switch {
	case mark.Held:
		c.glass.FillColor, ring = faded(grey(0xff), 0x60), grey(0xff)
	case mark.Target:
		c.glass.FillColor, ring = faded(accent(), 0x58), accent()
	case mark.Faded:
		c.glass.FillColor, c.glass.StrokeWidth = color.NRGBA{A: 0xa8}, 0
	case mark.Hovered:
		c.glass.FillColor = faded(grey(0xff), 0x14)
	}
	if mark.Selected && ring.A == 0 {
		ring = accent()
	}
	if c.part.Kind == shape.TouchKey {
		c.glass.StrokeWidth, ring = 0, color.NRGBA{}
	}
	c.ring.StrokeColor, c.ring.Hidden = ring, ring.A == 0
	c.zone.StrokeColor, c.zone.StrokeWidth, c.zone.Hidden = ring, 2, ring.A == 0 || c.part.Zone.Empty()
	for i := range c.plus {
		c.plus[i].FillColor, c.plus[i].Hidden = grey(0x80), !mark.Inviting || !mark.Hovered && !mark.Selected
	}
	c.picture.Hidden = c.part.Screen.Empty() || mark.Inviting && c.part.Kind != shape.Key && c.part.Kind != shape.Window
	c.flag.show(mark.Flag)
	if mark.Pinned {
		c.pin.show(pinned)
	} else {
		c.pin.show(NoFlag)
	}
	c.glass.Refresh() // shapes keep no texture, so one refresh shows them all
}

func (c *cell) paintHardware() {
	c.plate.Hidden, c.cap.Hidden = false, true
	switch c.part.Kind {
	case shape.Knob:
		c.plate.FillColor, c.cap.Hidden = grey(0x15), false
		c.cap.FillColor, c.cap.StrokeColor, c.cap.StrokeWidth = grey(0x3c), grey(0x55), 1
	case shape.Pedal:
		c.plate.FillColor = grey(0x19)
	case shape.TouchKey:
		c.plate.Hidden, c.cap.Hidden, c.cap.FillColor = true, false, grey(0xd8)
	default:
		c.plate.FillColor, c.plate.Hidden = color.Black, false
	}
}

// grey has the slight blue of the body.
func grey(level uint8) color.NRGBA {
	return color.NRGBA{R: level, G: level, B: uint8(min(0xff, int(level)+int(level)/10)), A: 0xff}
}

// accent is the dark theme's in both themes, since the hardware is dark in both.
func accent() color.NRGBA { return onDark(kit.ColorAccent) }

func onDark(name fyne.ThemeColorName) color.NRGBA {
	return color.NRGBAModel.Convert(kit.Theme("dark").Color(name, 0)).(color.NRGBA)
}

func faded(c color.NRGBA, alpha uint8) color.NRGBA {
	c.A = alpha
	return c
}
