//go:build windows || darwin

package desktop

import "errors"

// Shortcut reads a .desktop file, which only Linux can start.
func Shortcut(string) (app App, link string, err error) {
	return App{}, "", errors.New("this is a shortcut for Linux, which does not work on this system")
}
