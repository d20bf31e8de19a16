// Package tray shows an icon and its menu in the system tray, without a toolkit.
//
// On Windows and macOS it runs fyne.io/systray's own loop. On Linux it speaks StatusNotifierItem and
// com.canonical.dbusmenu itself, because that library keeps one global connection, which can neither
// move to another session bus nor answer calls in order.
//
// The order matters to libdbusmenu, which xfce4-panel and waybar use. It asks for the lines of a menu
// in several calls at once, parents first, and builds each line when its answer comes. A line that
// is answered before its parent is dropped for good, which leaves a submenu empty. godbus answers
// each call to an exported object on a goroutine of its own, in any order. So nothing is exported
// here: one goroutine takes every message from the connection and answers it before it takes the next.
package tray
