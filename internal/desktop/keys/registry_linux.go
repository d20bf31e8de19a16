package keys

import (
	"bytes"
	"encoding/binary"
	"io"
	"net"
	"os"
	"path/filepath"
	"time"
)

// compositorLimit is how long the compositor gets to answer.
const compositorLimit = time.Second

func dialCompositor(path string) (net.Conn, error) {
	conn, err := net.DialTimeout("unix", path, compositorLimit)
	if err == nil {
		_ = conn.SetDeadline(time.Now().Add(compositorLimit))
	}
	return conn, err
}

// hasVirtualKeyboard reports whether the compositor offers what wtype needs, as GNOME and KDE do not.
// It reads Wayland's registry, since a trial run of wtype would replace the keymap.
func hasVirtualKeyboard() bool {
	path := os.Getenv("WAYLAND_DISPLAY")
	if !filepath.IsAbs(path) {
		path = filepath.Join(os.Getenv("XDG_RUNTIME_DIR"), path)
	}
	conn, err := dialCompositor(path)
	if err != nil {
		return false
	}
	defer func() { _ = conn.Close() }()
	const (
		display, registry, callback = 1, 2, 3
		sync, getRegistry           = 12 << 16, 12<<16 | 1 // a request's size and number
		headerSize                  = 8
	)
	// The callback is answered once the registry has listed everything.
	if binary.Write(conn, binary.NativeEndian, []uint32{display, getRegistry, registry, display, sync, callback}) != nil {
		return false
	}
	for {
		var header struct{ Object, SizeAndNumber uint32 }
		if binary.Read(conn, binary.NativeEndian, &header) != nil || header.Object != registry {
			return false
		}
		body, _ := io.ReadAll(io.LimitReader(conn, int64(header.SizeAndNumber>>16)-headerSize))
		if bytes.Contains(body, []byte("zwp_virtual_keyboard_manager_v1\x00")) {
			return true
		}
	}
}
