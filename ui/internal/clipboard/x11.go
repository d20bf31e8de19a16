//go:build !windows && !darwin

package clipboard

import (
	"errors"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"deskglyph/imaging"
	"deskglyph/internal/desktop/x11"
)

// patience is how long the program that holds the clipboard may take over each answer.
const patience = 5 * time.Second

var errSilent = errors.New("the program that it was copied in does not answer")

// pictureTypes come best first: those that can move or be scaled, then those that lose nothing.
func pictureTypes() []string {
	return []string{"image/gif", "image/svg+xml", "image/png", "image/webp", "image/tiff", "image/bmp", "image/x-bmp", "image/jpeg"}
}

// read asks X, as the window itself does. Under Wayland, XWayland passes the clipboard on.
func read() ([]byte, error) {
	conn, err := x11.Open()
	if err != nil {
		return nil, err
	}
	r := &reader{conn: conn, events: make(chan xgb.Event), done: make(chan struct{})}
	go r.listen()
	defer r.close()
	if err := r.makeWindow(); err != nil {
		return nil, err
	}
	offered, err := r.fetch(r.atom("TARGETS"))
	if err != nil {
		return nil, err
	}
	for _, name := range pictureTypes() {
		wanted := r.atom(name)
		for at := 0; at+4 <= len(offered); at += 4 {
			if xproto.Atom(xgb.Get32(offered[at:])) != wanted {
				continue
			}
			if data, err := r.fetch(wanted); err != nil || len(data) > 0 {
				return data, err
			}
		}
	}
	return nil, nil
}

// reader is a hidden window to which the clipboard's owner sends its content.
type reader struct {
	conn   *x11.Conn
	window xproto.Window
	events chan xgb.Event
	done   chan struct{}
}

// listen goes on taking events after done, since xgb cannot close while one is waiting.
func (r *reader) listen() {
	for {
		event, err := r.conn.WaitForEvent()
		if event == nil && err == nil {
			return
		}
		select {
		case r.events <- event:
		case <-r.done:
		}
	}
}

func (r *reader) close() {
	close(r.done)
	r.conn.Close()
}

func (r *reader) makeWindow() (err error) {
	r.window, err = xproto.NewWindowId(r.conn.Conn)
	if err != nil {
		return err
	}
	return xproto.CreateWindowChecked(r.conn.Conn, 0, r.window, r.conn.Root, 0, 0, 1, 1, 0, xproto.WindowClassInputOnly, 0,
		xproto.CwEventMask, []uint32{xproto.EventMaskPropertyChange}).Check()
}

func (r *reader) atom(name string) xproto.Atom {
	reply, err := xproto.InternAtom(r.conn.Conn, false, uint16(len(name)), name).Reply()
	if err != nil || reply == nil {
		return xproto.AtomNone
	}
	return reply.Atom
}

// fetch returns the clipboard in one form, or nil if its owner has no such form.
func (r *reader) fetch(form xproto.Atom) ([]byte, error) {
	property := r.atom("DESKGLYPH_PASTE")
	xproto.ConvertSelection(r.conn.Conn, r.window, r.atom("CLIPBOARD"), form, property, xproto.TimeCurrentTime)
	answer, err := await(r, func(xproto.SelectionNotifyEvent) bool { return true })
	if err != nil || answer.Property == xproto.AtomNone {
		return nil, err
	}
	first, err := r.take(property)
	if err != nil {
		return nil, err
	}
	if first.Type != r.atom("INCR") {
		return first.Value, nil
	}
	// A large picture comes in pieces, each once the last has been taken, and then an empty one.
	var whole []byte
	for len(whole) <= imaging.MaxFileSize {
		_, err := await(r, func(e xproto.PropertyNotifyEvent) bool {
			return e.Atom == property && e.State == xproto.PropertyNewValue
		})
		if err != nil {
			return nil, err
		}
		piece, err := r.take(property)
		if err != nil || len(piece.Value) == 0 {
			return whole, err
		}
		whole = append(whole, piece.Value...)
	}
	return nil, errTooLarge
}

// take reads a property and deletes it.
func (r *reader) take(property xproto.Atom) (*xproto.GetPropertyReply, error) {
	reply, err := xproto.GetProperty(r.conn.Conn, true, r.window, property, xproto.GetPropertyTypeAny, 0, imaging.MaxFileSize/4).Reply()
	switch {
	case err != nil:
		return nil, err
	case reply == nil:
		return nil, errSilent
	case reply.BytesAfter > 0:
		return nil, errTooLarge
	}
	return reply, nil
}

func await[E xgb.Event](r *reader, wanted func(E) bool) (none E, _ error) {
	timeout := time.After(patience)
	for {
		select {
		case event := <-r.events:
			if found, ok := event.(E); ok && wanted(found) {
				return found, nil
			}
		case <-timeout:
			return none, errSilent
		}
	}
}
