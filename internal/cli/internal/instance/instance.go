// Package instance lets one process own a data folder and the others talk to it.
//
// The owner holds a file lock, which the system drops however the process ends. If it stays
// running it also listens, and notes where in the data folder.
package instance

import (
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
)

const (
	// patience is how long an owner may go without listening: it may be a one-shot import.
	patience = 2 * time.Minute
	// greetingLimit is how long a listening owner may take to turn to a caller.
	greetingLimit = 20 * time.Second
)

// ErrBusy is wrapped by the error for an owner that neither answers nor ends.
var ErrBusy = errors.New("another Deskglyph holds the data folder and does not answer")

// Request is a command line for the owner to carry out.
type Request struct {
	Args []string
	// Dir is the caller's working folder.
	Dir string
	// Display tells whether the caller could open a window.
	Display bool
}

// Reply is what came of a Request.
type Reply struct {
	Stdout, Stderr []byte
	// Error is empty on success.
	Error string
	// Again means that the owner is ending and has done nothing, so the caller should try anew.
	Again bool
	// Virtual lists the virtual devices of an owner that is making way for the caller.
	Virtual []string
}

// Lock is the ownership of a data folder.
type Lock struct {
	home string
	file *flock.Flock
}

// Claim makes this process the owner of home or, if there is one that listens, sends it the request.
// The Lock is nil in the second case. In the first, the Reply is that of an owner that made way, if any.
func Claim(ctx context.Context, home string, request Request) (*Lock, Reply, error) {
	var reply Reply
	if err := os.MkdirAll(home, 0o700); err != nil {
		return nil, reply, fmt.Errorf("cannot make the data folder: %w", err)
	}
	file := flock.New(filepath.Join(home, "deskglyph.lock"))
	for began := time.Now(); time.Since(began) < patience; {
		if owned, err := file.TryLock(); err != nil {
			return nil, reply, fmt.Errorf("cannot lock the data folder: %w", err)
		} else if owned {
			forgetAddress(home)
			return &Lock{home, file}, reply, nil
		}
		answer, reached, err := ask(ctx, home, request)
		if err != nil || reached && !answer.Again {
			return nil, answer, err
		}
		reply.Virtual = append(reply.Virtual, answer.Virtual...)
		select {
		case <-ctx.Done():
			return nil, reply, ctx.Err()
		case <-time.After(min(5*time.Millisecond+time.Since(began)/10, 100*time.Millisecond)):
		}
	}
	return nil, reply, fmt.Errorf("%w: %s", ErrBusy, home)
}

// Release gives the data folder up.
func (l *Lock) Release() {
	_ = l.file.Unlock() // The end of the process releases it in any case.
}

// ask sends a request only after the owner's greeting, so that one it never saw is safe to send again.
func ask(ctx context.Context, home string, request Request) (reply Reply, reached bool, err error) {
	conn, err := dial(ctx, address(home))
	if err != nil {
		return reply, false, nil
	}
	defer func() { _ = conn.Close() }()
	defer context.AfterFunc(ctx, func() { _ = conn.Close() })()
	if err := awaitGreeting(conn); err != nil {
		if timeout, ok := errors.AsType[net.Error](err); ok && timeout.Timeout() {
			return reply, false, fmt.Errorf("%w: %s", ErrBusy, home)
		}
		return reply, false, nil
	}
	if err = gob.NewEncoder(conn).Encode(request); err == nil {
		err = gob.NewDecoder(conn).Decode(&reply)
	}
	switch {
	case ctx.Err() != nil:
		return reply, true, ctx.Err()
	case err != nil:
		return reply, true, fmt.Errorf("the running app ended before it answered, so the command may not have been carried out (%w)", err)
	}
	return reply, true, nil
}

func awaitGreeting(conn net.Conn) error {
	if err := conn.SetReadDeadline(time.Now().Add(greetingLimit)); err != nil {
		return err
	}
	if _, err := io.ReadFull(conn, make([]byte, 1)); err != nil {
		return err
	}
	return conn.SetReadDeadline(time.Time{})
}

// addressFile says where the owner listens, when that is not the usual place.
func addressFile(home string) string { return filepath.Join(home, "deskglyph.address") }

func address(home string) string {
	if noted, err := os.ReadFile(addressFile(home)); err == nil {
		return string(noted)
	}
	return usualAddress(home)
}

func forgetAddress(home string) {
	removeSocket(address(home))
	_ = os.Remove(addressFile(home))
}

// noteAddress tells callers where a listener is, and closes it if that fails.
func noteAddress(home, address string, listener net.Listener) (net.Listener, error) {
	if err := os.WriteFile(addressFile(home), []byte(address), 0o600); err != nil {
		return nil, errors.Join(err, listener.Close())
	}
	return listener, nil
}
