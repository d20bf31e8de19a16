//go:build !cgo

package hid

// shareDevices has nothing to do: without cgo, hidapi finds no device.
func shareDevices() {}
