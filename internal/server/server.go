// Package server serves an engine to its clients. No client, however slow or stopped, delays the engine or another client.
package server

import (
	"maps"
	"net"
	"slices"
	"sync"
	"time"

	"deskglyph/internal/api"
	"deskglyph/internal/engine"
	"deskglyph/internal/wake"
)

// closeLimit is how long the last replies get to reach their clients.
const closeLimit = time.Second

// Host is the app around the engine. A server for a single command has none.
type Host interface {
	Mode() api.Mode
	// Launch answers a second start of the app, as api.Launch describes. It may block.
	Launch(api.Launch) (remark string, makingWay bool, err error)
	// Quit blocks until the screens have been given back.
	Quit() error
	// The window's comings and goings. None of these may block.
	WindowArrived(*Session)
	WindowShown(*Session)
	WindowLeft(*Session)
}

// Server is safe for concurrent use.
type Server struct {
	engine *engine.Engine
	host   Host

	mu       sync.Mutex
	sessions map[*Session]bool
	draining bool
}

// New returns a server that has no clients yet. host may be nil.
func New(e *engine.Engine, host Host) *Server {
	return &Server{engine: e, host: host, sessions: map[*Session]bool{}}
}

// Serve speaks to one client until either side ends, and closes the connection.
func (s *Server) Serve(conn net.Conn) { serve(s, conn) }

// Pipe returns a connection that is served in memory.
func (s *Server) Pipe() net.Conn {
	ours, theirs := net.Pipe()
	go s.Serve(ours)
	return theirs
}

// admit lists a session, unless the app is stopping.
func (s *Server) admit(session *Session) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.draining {
		s.sessions[session] = true
	}
	return !s.draining
}

func (s *Server) remove(session *Session) {
	s.mu.Lock()
	defer s.mu.Unlock()
	delete(s.sessions, session)
}

func (s *Server) stopAdmitting() []*Session {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.draining = true
	return slices.Collect(maps.Keys(s.sessions))
}

// Drain turns new clients away, asks the window to close, and gives it and the commands under way a moment to finish.
func (s *Server) Drain(limit time.Duration) {
	sessions := s.stopAdmitting()
	for _, session := range sessions {
		if session.role == api.Window {
			session.Goodbye()
		}
	}
	wake.Within(limit, func() {
		for _, session := range sessions {
			if session.role != api.Watcher && !session.stopping.Load() {
				<-session.ended
			}
		}
	})
}

// Close answers the requests in hand, and then ends every connection.
func (s *Server) Close() {
	sessions := s.stopAdmitting()
	for _, session := range sessions {
		session.Goodbye()
	}
	wake.Within(closeLimit, func() {
		for _, session := range sessions {
			if session.role != api.Window { // It has had its time in Drain.
				<-session.ended
			}
		}
	})
	for _, session := range sessions {
		_ = session.conn.Close()
	}
}
