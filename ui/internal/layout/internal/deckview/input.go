package deckview

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

// Input is told what the user does on a View. Positions are the window's.
type Input interface {
	Press(at fyne.Position, held fyne.KeyModifier)
	Drag(to fyne.Position)
	Release() // may come twice for one Press
	Menu(at fyne.Position)
	Hover(at fyne.Position, inside bool)
	Wheel(at fyne.Position, steps int)
	TypedKey(*fyne.KeyEvent)
	TypedRune(rune)
}

// MouseDown implements desktop.Mouseable.
func (v *View) MouseDown(event *desktop.MouseEvent) {
	v.env.Window.Canvas().Focus(v)
	if event.Button == desktop.MouseButtonPrimary {
		v.input.Press(event.AbsolutePosition, event.Modifier)
	}
}

// MouseUp implements desktop.Mouseable.
func (v *View) MouseUp(*desktop.MouseEvent) { v.input.Release() }

// Dragged implements fyne.Draggable.
func (v *View) Dragged(event *fyne.DragEvent) { v.input.Drag(event.AbsolutePosition) }

// DragEnd implements fyne.Draggable. Fyne sends no MouseUp for a drag that ends over nothing.
func (v *View) DragEnd() { v.input.Release() }

// TappedSecondary implements fyne.SecondaryTappable.
func (v *View) TappedSecondary(event *fyne.PointEvent) { v.input.Menu(event.AbsolutePosition) }

// MouseIn implements desktop.Hoverable.
func (v *View) MouseIn(event *desktop.MouseEvent) { v.MouseMoved(event) }

// MouseMoved implements desktop.Hoverable.
func (v *View) MouseMoved(event *desktop.MouseEvent) { v.input.Hover(event.AbsolutePosition, true) }

// MouseOut implements desktop.Hoverable.
func (v *View) MouseOut() { v.input.Hover(fyne.Position{}, false) }

// Scrolled implements fyne.Scrollable.
func (v *View) Scrolled(event *fyne.ScrollEvent) {
	if dy := event.Scrolled.DY; dy > 0 {
		v.input.Wheel(event.AbsolutePosition, 1)
	} else if dy < 0 {
		v.input.Wheel(event.AbsolutePosition, -1)
	}
}

// FocusGained implements fyne.Focusable. The selection ring already shows where the keyboard is.
func (v *View) FocusGained() {}

// FocusLost implements fyne.Focusable.
func (v *View) FocusLost() {}

// TypedKey implements fyne.Focusable.
func (v *View) TypedKey(event *fyne.KeyEvent) { v.input.TypedKey(event) }

// TypedRune implements fyne.Focusable.
func (v *View) TypedRune(r rune) { v.input.TypedRune(r) }
