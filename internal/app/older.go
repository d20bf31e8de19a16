package app

import (
	"context"
	"encoding/gob"
	"errors"
	"io"
	"net"
	"strings"

	"deskglyph/internal/app/internal/instance"
	"deskglyph/internal/client"
)

// IsFirstRelease reports whether an error comes of a resident of the first release, which an upgrade has left running.
func IsFirstRelease(err error) bool { return errors.Is(err, client.VersionError{Version: 1}) }

// firstRequest and firstReply are the whole of that release's protocol: it ran command lines itself.
type firstRequest struct {
	Args    []string
	Dir     string
	Display bool
}

type firstReply struct {
	Stdout, Stderr []byte
	Error          string
	Again          bool
}

// Forward has a resident of the first release carry out a command line, so that scripts work across an upgrade.
// again means that it has ended instead, and has done nothing.
func (a *App) Forward(ctx context.Context, args []string, dir string, stdout, stderr io.Writer) (again bool, err error) {
	home, err := a.Home()
	if err != nil {
		return false, err
	}
	reply := firstReply{Again: true}
	lock, err := instance.Claim(ctx, home, func(conn net.Conn) (bool, error) {
		defer func() { _ = conn.Close() }()
		defer context.AfterFunc(ctx, func() { _ = conn.Close() })()
		var version [1]byte
		if _, err := io.ReadFull(conn, version[:]); err != nil || version[0] != 1 {
			return false, nil
		}
		reply = firstReply{}
		if gob.NewEncoder(conn).Encode(firstRequest{args, dir, a.HasDisplay()}) != nil || gob.NewDecoder(conn).Decode(&reply) != nil {
			return false, client.ErrLost
		}
		return reply.Again, nil
	})
	if lock != nil {
		lock.Release()
	}
	_, _ = stderr.Write(reply.Stderr)
	_, _ = stdout.Write(reply.Stdout)
	if reply.Error != "" {
		err = explainFirstRelease(reply.Error)
	}
	return reply.Again && err == nil, err
}

// explainFirstRelease says why that release does not know a command line which this one has accepted.
func explainFirstRelease(refusal string) error {
	for _, sign := range []string{"is not a command", "unknown flag", "usage:"} {
		if strings.Contains(refusal, sign) {
			return errors.New("the running app is of an earlier release, which cannot do this; run `deskglyph quit` and start it again")
		}
	}
	return errors.New(refusal)
}
