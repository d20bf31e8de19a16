package focus

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"deskglyph/internal/desktop/x11"
)

// connect does not fall back to X11 on Wayland, where it would see only some of the windows.
func connect(ctx context.Context) (desktop, error) {
	switch {
	case !x11.Wayland() && os.Getenv("DISPLAY") != "":
		return connectX11(ctx)
	case desktopIs("KDE"):
		return connectKWin(ctx)
	case desktopIs("GNOME"):
		return nil, lasting{errors.New("on Wayland, GNOME does not tell other programs about its windows")}
	case desktopIs("Hyprland"), !desktopIs("sway") && os.Getenv("HYPRLAND_INSTANCE_SIGNATURE") != "":
		return connectHyprland(ctx)
	case desktopIs("sway"), os.Getenv("SWAYSOCK") != "":
		return connectSway(ctx)
	case x11.Wayland():
		return nil, lasting{errors.New("this Wayland desktop does not tell Deskglyph about its windows; Sway, Hyprland and KDE do")}
	}
	return nil, lasting{errors.New("there is no desktop here; start Deskglyph inside your desktop session")}
}

func desktopIs(name string) bool {
	names := strings.Split(os.Getenv("XDG_CURRENT_DESKTOP"), ":")
	return slices.ContainsFunc(names, func(other string) bool { return sameName(name, other) })
}

// liveSocket returns the named socket if it answers, and otherwise one that does among those that fit a
// pattern in the user's runtime folder. A compositor that restarts takes a new name for its socket.
func liveSocket(ctx context.Context, named, pattern string) (string, bool) {
	var others []string
	if folder := os.Getenv("XDG_RUNTIME_DIR"); folder != "" {
		others, _ = filepath.Glob(filepath.Join(folder, pattern))
	}
	for _, path := range append([]string{named}, others...) {
		if conn, err := new(net.Dialer).DialContext(ctx, "unix", path); err == nil {
			_ = conn.Close()
			return path, true
		}
	}
	return "", false
}

// lost describes the failure of a connection to a desktop.
func lost(d desktop, cause error) error {
	return fmt.Errorf("the connection to %s was lost: %w", d.name(), cause)
}

// programPath is empty for a process that has gone or is another user's.
func programPath(pid int) string {
	path, _ := os.Readlink(fmt.Sprintf("/proc/%d/exe", pid))
	return strings.TrimSuffix(path, " (deleted)") // An upgrade has replaced the file.
}
