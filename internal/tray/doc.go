// Package tray shows an icon and its menu in the system tray, without a toolkit.
package tray
