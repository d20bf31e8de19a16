//go:build !ci

package ui

import (
	"image"

	"deskglyph/ui/internal/screen"

	"fyne.io/fyne/v2"
	"github.com/go-gl/glfw/v3.3/glfw"
)

// native reaches what Fyne keeps to itself about a window that has been shown. The zero value does nothing.
type native struct{ window *glfw.Window }

func nativeOf(window fyne.Window, minimised func(bool)) (n native) {
	if drawn, ok := window.(interface{ RunWithContext(func()) }); ok {
		drawn.RunWithContext(func() { n.window = glfw.GetCurrentContext() })
	}
	if n.window != nil {
		n.window.SetIconifyCallback(func(_ *glfw.Window, iconified bool) { minimised(iconified) })
	}
	return n
}

func (n native) is(attribute glfw.Hint) bool {
	return n.window != nil && n.window.GetAttrib(attribute) == glfw.True
}

// restore brings the window back if it is minimised.
func (n native) restore() {
	if n.is(glfw.Iconified) {
		n.window.Restore()
	}
}

// read updates f, and reports whether the window is at its ordinary size.
func (n native) read(f *frame) (ordinary bool) {
	if !n.is(glfw.Visible) || n.is(glfw.Iconified) {
		return false
	}
	f.Maximised = n.is(glfw.Maximized)
	if !f.Maximised {
		f.At = new(image.Pt(n.window.GetPos()))
	}
	return !f.Maximised
}

// place puts the window where it was left, as far as the screens of today allow.
func (n native) place(f frame) {
	if n.window == nil {
		return
	}
	var screens []image.Rectangle
	for _, monitor := range glfw.GetMonitors() {
		x, y, width, height := monitor.GetWorkarea()
		screens = append(screens, image.Rect(x, y, x+width, y+height))
	}
	now := image.Rectangle{Max: image.Pt(n.window.GetSize())}.Add(image.Pt(n.window.GetPos()))
	wanted := now
	if f.At != nil {
		wanted = now.Sub(now.Min).Add(*f.At)
	}
	wanted = screen.Fit(wanted, screens)
	if wanted.Size() != now.Size() {
		n.window.SetSize(wanted.Dx(), wanted.Dy())
	}
	if wanted.Min != now.Min {
		n.window.SetPos(wanted.Min.X, wanted.Min.Y)
	}
	if f.Maximised {
		n.window.Maximize()
	}
}
