package kit

import (
	"slices"

	"fyne.io/fyne/v2"
)

// Replace fills a container anew, and takes the keyboard from any control that goes.
func (e *Env) Replace(box *fyne.Container, objects ...fyne.CanvasObject) {
	on := e.Window.Canvas()
	focused, _ := on.Focused().(fyne.CanvasObject)
	leaves := focused != nil && Holds(box, focused)
	if len(box.Objects)+len(objects) > 0 {
		Fill(box, objects...)
	}
	if leaves {
		on.Unfocus()
	}
}

// Holds reports whether child is parent or lies in its containers.
func Holds(parent, child fyne.CanvasObject) bool {
	box, ok := parent.(*fyne.Container)
	return parent == child || ok && slices.ContainsFunc(box.Objects, func(o fyne.CanvasObject) bool { return Holds(o, child) })
}

// Controls lists what can take the keyboard among an object's visible containers, from the top.
func Controls(object fyne.CanvasObject) (controls []fyne.Focusable) {
	if !object.Visible() {
		return nil
	}
	if control, ok := object.(fyne.Focusable); ok {
		return []fyne.Focusable{control}
	}
	if box, ok := object.(*fyne.Container); ok {
		for _, child := range box.Objects {
			controls = append(controls, Controls(child)...)
		}
	}
	return controls
}
