package desktop

import (
	"cmp"
	"os"
	"path/filepath"
)

// Autostart reports whether this program starts at login.
func Autostart() bool {
	e, err := readEntry(autostartPath())
	// The desktops' own settings switch an entry off without removing it.
	return err == nil && e["Exec"] != "" && e["Hidden"] != "true" && e["X-GNOME-Autostart-enabled"] != "false"
}

func autostartPath() string {
	config := cmp.Or(os.Getenv("XDG_CONFIG_HOME"), filepath.Join(homeFolder(), ".config"))
	return filepath.Join(config, "autostart", "deskglyph.desktop")
}

func autostartFile(args []string) string {
	return "[Desktop Entry]\nType=Application\nName=Deskglyph\nIcon=deskglyph\nExec=" + execLine(args) + "\n"
}
