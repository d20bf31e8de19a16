package keys

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"net"
	"os"
	"path/filepath"
	"time"
)

// compositorLimit is how long the compositor gets to answer.
const compositorLimit = time.Second

// The Wayland objects of a connection, in the order in which they are made.
const (
	displayObject = iota + 1
	registryObject
	callbackObject // free again after each round trip
	managerObject
	pointerObject
)

// waylandConn speaks as much of Wayland as it takes to read the registry and send requests.
type waylandConn struct {
	net.Conn
	globals map[string]uint32 // the registry's numbers, by the name of the interface
}

func dialWayland() (*waylandConn, error) {
	path := os.Getenv("WAYLAND_DISPLAY")
	if !filepath.IsAbs(path) {
		path = filepath.Join(os.Getenv("XDG_RUNTIME_DIR"), path)
	}
	conn, err := net.DialTimeout("unix", path, compositorLimit)
	if err != nil {
		return nil, err
	}
	const getRegistry = 1
	c := &waylandConn{Conn: conn, globals: map[string]uint32{}}
	if err := c.roundTrip(request(displayObject, getRegistry, registryObject)); err != nil {
		return nil, errors.Join(err, conn.Close())
	}
	return c, nil
}

// request spells one Wayland request.
func request(object, number uint32, arguments ...uint32) []uint32 {
	size := uint32(8 + 4*len(arguments))
	return append([]uint32{object, size<<16 | number}, arguments...)
}

// waylandString spells text as arguments of a request.
func waylandString(text string) []uint32 {
	padded := make([]byte, len(text)/4*4+4)
	copy(padded, text)
	words := make([]uint32, len(padded)/4)
	_, _ = binary.Decode(padded, binary.NativeEndian, words) // The two are of one size.
	return append([]uint32{uint32(len(text) + 1)}, words...)
}

// roundTrip sends requests and waits until the compositor has dealt with them. It hangs up on a bad one.
func (c *waylandConn) roundTrip(requests []uint32) error {
	const sync, global, headerSize = 0, 0, 8
	_ = c.SetDeadline(time.Now().Add(compositorLimit))
	if err := binary.Write(c, binary.NativeEndian, append(requests, request(displayObject, sync, callbackObject)...)); err != nil {
		return err
	}
	for {
		var header struct{ Object, SizeAndNumber uint32 }
		if err := binary.Read(c, binary.NativeEndian, &header); err != nil {
			return err
		}
		body, err := io.ReadAll(io.LimitReader(c, int64(header.SizeAndNumber>>16)-headerSize))
		if err != nil || header.Object == callbackObject {
			return err
		}
		if header.Object == registryObject && uint16(header.SizeAndNumber) == global && len(body) > 8 {
			name, _, _ := bytes.Cut(body[8:], []byte{0})
			c.globals[string(name)] = binary.NativeEndian.Uint32(body)
		}
	}
}

// hasVirtualKeyboard reports whether the compositor offers what wtype needs, as GNOME and KDE do not.
// It reads Wayland's registry, since a trial run of wtype would replace the keymap.
func hasVirtualKeyboard() bool {
	conn, err := dialWayland()
	if err != nil {
		return false
	}
	_ = conn.Close()
	_, offered := conn.globals["zwp_virtual_keyboard_manager_v1"]
	return offered
}
