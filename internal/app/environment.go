package app

import (
	"os"
	"slices"
	"strings"
)

// desktopVariables tell one desktop from another.
var desktopVariables = []string{
	"DISPLAY", "XAUTHORITY", "WAYLAND_DISPLAY", "DBUS_SESSION_BUS_ADDRESS", "XDG_SESSION_ID", "SWAYSOCK", "HYPRLAND_INSTANCE_SIGNATURE",
}

// adoptEnvironment replaces the process's environment, and reports whether the new one is another desktop's.
// It never empties it on the way, since a key may start a program at any moment.
func adoptEnvironment(environment []string) (moved bool) {
	wanted := map[string]string{}
	for _, entry := range environment {
		if name, value, _ := strings.Cut(entry, "="); name != "" {
			wanted[name] = value
		}
	}
	moved = slices.ContainsFunc(desktopVariables, func(name string) bool { return wanted[name] != os.Getenv(name) })
	for name, value := range wanted {
		_ = os.Setenv(name, value) // It was a valid variable where it came from.
	}
	for _, entry := range os.Environ() {
		name, _, _ := strings.Cut(entry, "=")
		if _, kept := wanted[name]; !kept && name != "" {
			_ = os.Unsetenv(name)
		}
	}
	return moved
}
