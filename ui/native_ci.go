//go:build ci

package ui

import "fyne.io/fyne/v2"

// native has nothing to reach under Fyne's software driver.
type native struct{}

func nativeOf(fyne.Window, func(bool)) native { return native{} }

func (native) restore()         {}
func (native) read(*frame) bool { return true }
func (native) place(frame)      {}
