package keys

import (
	"os"

	"deskglyph/internal/desktop/x11"
)

// mirror reads the compositor's layout from XWayland. Its Group and Locked are those of when an X
// window last had the focus, since Wayland tells them only to the focused window.
type mirror struct {
	conn *x11.Conn
	// last is the user's layout as it was last seen.
	last *x11.Layout
}

// layout returns nil where there is no XWayland.
func (m *mirror) layout() *x11.Layout {
	if m.conn == nil && os.Getenv("DISPLAY") != "" {
		m.conn, _ = x11.Connect(x11.XKB)
	}
	if m.conn == nil {
		return nil
	}
	layout, err := m.conn.Layout()
	if err != nil {
		m.close()
		return nil
	}
	// XWayland has the map of whichever keyboard was used last. One that wtype made up has no Shift key.
	if findLevel(layout, 0, 0, symShift) >= leftShift {
		m.last = layout
	}
	return m.last
}

func (m *mirror) close() {
	if m.conn != nil {
		m.conn.Close()
		m.conn = nil
	}
}
