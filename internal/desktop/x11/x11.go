// Package x11 connects to the X server and reads its keyboard layout.
package x11

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

// Conn is a connection to the X server.
type Conn struct {
	*xgb.Conn
	Root xproto.Window
}

// Wayland reports whether the session is a Wayland one, in which X reaches only some windows.
func Wayland() bool {
	return os.Getenv("WAYLAND_DISPLAY") != "" || os.Getenv("XDG_SESSION_TYPE") == "wayland"
}

// Open opens $DISPLAY for a caller that takes its events.
func Open() (*Conn, error) {
	if os.Getenv("DISPLAY") == "" {
		return nil, errors.New("DISPLAY is not set")
	}
	xgb.Logger.SetOutput(io.Discard) // It prints, among other things, a complaint whenever there is no .Xauthority.
	conn, err := xgb.NewConn()
	if err != nil {
		return nil, err
	}
	return &Conn{Conn: conn, Root: xproto.Setup(conn).DefaultScreen(conn).Root}, nil
}

// Connect opens $DISPLAY and makes the named extensions ready for requests. It discards all events.
func Connect(extensions ...string) (*Conn, error) {
	conn, err := Open()
	if err != nil {
		return nil, err
	}
	// Every client is sent mapping events, and xgb stalls when nobody takes them.
	go func() {
		for {
			if event, err := conn.WaitForEvent(); event == nil && err == nil {
				return
			}
		}
	}()
	// The extensions' own Init functions write to global maps that other connections read.
	for _, name := range extensions {
		reply, err := xproto.QueryExtension(conn.Conn, uint16(len(name)), name).Reply()
		if err != nil || reply == nil || !reply.Present {
			conn.Close()
			return nil, fmt.Errorf("the X server has no %s extension", name)
		}
		conn.Extensions[name] = reply.MajorOpcode
	}
	return conn, nil
}

// Alive reports whether the server still answers.
func (c *Conn) Alive() bool {
	reply, err := xproto.GetInputFocus(c.Conn).Reply()
	return err == nil && reply != nil
}
