//go:build !ci

package ui

import (
	"fyne.io/fyne/v2"
	"github.com/go-gl/glfw/v3.3/glfw"
)

// watchNative reports what Fyne keeps to itself about a window that has been shown: its being minimised,
// and Escape whichever control has the keyboard. escape says whether it took the key.
// The function returned brings the window back if it is minimised.
func watchNative(window fyne.Window, minimised func(bool), escape func() bool) (restore func()) {
	var native *glfw.Window
	if drawn, ok := window.(interface{ RunWithContext(func()) }); ok {
		drawn.RunWithContext(func() { native = glfw.GetCurrentContext() })
	}
	if native == nil {
		return func() {}
	}
	native.SetIconifyCallback(func(_ *glfw.Window, iconified bool) { minimised(iconified) })
	var toFyne glfw.KeyCallback
	toFyne = native.SetKeyCallback(func(w *glfw.Window, key glfw.Key, scancode int, action glfw.Action, mods glfw.ModifierKey) {
		if key != glfw.KeyEscape || action != glfw.Press || !escape() {
			toFyne(w, key, scancode, action, mods)
		}
	})
	return func() {
		if native.GetAttrib(glfw.Iconified) == glfw.True {
			native.Restore()
		}
	}
}
