package instance

import (
	"context"
	"encoding/gob"
	"errors"
	"io"
	"net"
	"sync"
	"time"
)

// Server answers the requests of other processes, each on a goroutine of its own.
type Server struct {
	home     string
	listener net.Listener
	working  sync.WaitGroup
}

// Serve listens where only this user can connect. The context of a request ends if its caller leaves.
func (l *Lock) Serve(handle func(context.Context, Request) Reply) (*Server, error) {
	listener, err := listen(l.home)
	if err != nil {
		return nil, err
	}
	s := &Server{home: l.home, listener: listener}
	s.working.Go(func() {
		for {
			conn, err := listener.Accept()
			switch {
			case errors.Is(err, net.ErrClosed):
				return
			case err != nil: // Out of file handles, for now.
				time.Sleep(100 * time.Millisecond)
			default:
				s.working.Go(func() { answer(conn, handle) })
			}
		}
	})
	return s, nil
}

func answer(conn net.Conn, handle func(context.Context, Request) Reply) {
	defer func() { _ = conn.Close() }()
	var request Request
	if _, err := conn.Write([]byte{1}); err != nil || gob.NewDecoder(conn).Decode(&request) != nil {
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	go func() {
		_, _ = io.Copy(io.Discard, conn)
		cancel()
	}()
	_ = gob.NewEncoder(conn).Encode(handle(ctx, request)) // Nobody is left to tell.
}

// Close stops listening, and gives the requests in hand a moment to be answered. Call it before Release.
func (s *Server) Close() {
	_ = s.listener.Close()
	forgetAddress(s.home)
	done := make(chan struct{})
	go func() { s.working.Wait(); close(done) }()
	select {
	case <-done:
	case <-time.After(time.Second):
	}
}
