//go:build !ci

package ui

import (
	"fyne.io/fyne/v2"
	"github.com/go-gl/glfw/v3.3/glfw"
)

// watchNative reports what Fyne keeps to itself about a window that has been shown: its being minimised.
// The function returned brings the window back if it is minimised.
func watchNative(window fyne.Window, minimised func(bool)) (restore func()) {
	var native *glfw.Window
	if drawn, ok := window.(interface{ RunWithContext(func()) }); ok {
		drawn.RunWithContext(func() { native = glfw.GetCurrentContext() })
	}
	if native == nil {
		return func() {}
	}
	native.SetIconifyCallback(func(_ *glfw.Window, iconified bool) { minimised(iconified) })
	return func() {
		if native.GetAttrib(glfw.Iconified) == glfw.True {
			native.Restore()
		}
	}
}
