package server

import (
	"bufio"
	"context"
	"encoding/gob"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"deskglyph/internal/api"
	"deskglyph/internal/engine"
	"deskglyph/internal/profile"
	"deskglyph/internal/wake"
)

// maxBacklog is how many gestures wait for a client that does not read. Later ones are dropped.
const maxBacklog = 1024

// outbox is what waits to be sent to one client. Changes wait as bits, so they take no room.
type outbox struct {
	engine  *engine.Engine
	role    api.Role
	changes *engine.Subscription
	filled  wake.Signal
	sent    atomic.Pointer[sentDocument]

	mu       sync.Mutex
	messages []api.Message
}

// sentDocument is the document that the client has, or is about to have.
type sentDocument struct {
	*profile.Document
	parts func() profile.PartReader
}

func newOutbox(e *engine.Engine, role api.Role) *outbox {
	o := &outbox{engine: e, role: role, filled: wake.New()}
	var gesture func(api.Gesture)
	if role == api.Watcher {
		gesture = func(g api.Gesture) { o.put(api.Message{Gesture: &g}) }
	}
	o.changes = e.Feed.Subscribe(gesture)
	o.noteSent(profile.New())
	return o
}

func (o *outbox) noteSent(d *profile.Document) {
	o.sent.Store(&sentDocument{d, sync.OnceValue(d.PartReader)})
}

// put never blocks.
func (o *outbox) put(message api.Message) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if message.Gesture == nil || len(o.messages) < maxBacklog {
		o.messages = append(o.messages, message)
		o.filled.Raise()
	}
}

func (o *outbox) take() (messages []api.Message) {
	o.mu.Lock()
	defer o.mu.Unlock()
	messages, o.messages = o.messages, nil
	return messages
}

// keepSending writes to the client until that fails or ctx ends.
func (o *outbox) keepSending(ctx context.Context, conn io.Writer) error {
	buffer := bufio.NewWriter(conn)
	encoder := gob.NewEncoder(buffer)
	changed := o.changes.Changed
	if o.role == api.Command {
		changed = nil
	}
	var faceChanges <-chan time.Time
	for changes := ^api.Change(0); ; changes = 0 {
		select {
		case <-ctx.Done():
			return nil
		case <-o.filled:
		case <-changed:
		case <-faceChanges:
			changes |= api.DisplayChanged
		}
		// The messages are taken first, so that the update covers all that their requests did.
		messages := o.take()
		changes |= o.changes.Take()
		if changes != 0 {
			update, lasts, err := o.update(changes)
			if err != nil {
				return err
			}
			messages, faceChanges = withUpdate(messages, update), nil
			if lasts > 0 && o.role == api.Window {
				faceChanges = time.After(lasts)
			}
		}
		for _, message := range messages {
			if err := encoder.Encode(message); err != nil {
				return err
			}
		}
		if err := buffer.Flush(); err != nil {
			return err
		}
	}
}

// withUpdate puts an update before the replies, but after the gestures that may have caused it.
func withUpdate(messages []api.Message, update *api.Update) []api.Message {
	var gestures, rest []api.Message
	for _, message := range messages {
		if message.Gesture != nil {
			gestures = append(gestures, message)
		} else {
			rest = append(rest, message)
		}
	}
	return append(append(gestures, api.Message{Update: update}), rest...)
}

func (o *outbox) update(changes api.Change) (update *api.Update, lasts time.Duration, err error) {
	now := o.engine.Snapshot(o.role == api.Window)
	update = &api.Update{Changes: changes, State: now.State}
	if sent := o.sent.Load().Document; sent != now.Document {
		patch, err := profile.Diff(sent, now.Document)
		if err != nil {
			return nil, 0, err
		}
		update.Document = &patch
		update.Changes |= api.DocumentChanged
		o.noteSent(now.Document)
	}
	return update, now.Lasts, nil
}
