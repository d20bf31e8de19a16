//go:build ci

package ui

import "fyne.io/fyne/v2"

// watchNative has nothing to watch under Fyne's software driver.
func watchNative(fyne.Window, func(bool)) (restore func()) { return func() {} }
