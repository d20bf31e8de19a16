// Package audio is the service behind the keys for volume, mute, push-to-talk and sounds.
//
// One goroutine holds the one connection to the system's mixer, and lives only while something is
// watching or asking. Requests run on it in turn. Watchers hear only what the system reports, never
// what was asked of it, so a key cannot show muted over a live microphone.
package audio

import (
	"context"
	"errors"
	"sync"
	"time"

	"deskglyph/internal/service/audio/mixer"
	"deskglyph/internal/wake"
)

var errClosed = errors.New("the app is quitting")

// Opener connects to a mixer, as mixer.Open does.
type Opener func(ctx context.Context, changed func()) (mixer.Mixer, error)

// Service is safe for concurrent use.
type Service struct {
	open Opener
	// steps and talk belong to the goroutine of the session. Sessions never overlap.
	steps steps
	talk  talk

	mu     sync.Mutex
	closed bool
	users  int
	// session is the newest one. It is ending or over when there are no users.
	session *session
}

// New returns a service that has not connected yet.
func New(open Opener) *Service {
	return &Service{open: open}
}

// use keeps a session going until done is called.
func (s *Service) use() (current *session, done func(), err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed {
		return nil, nil, errClosed
	}
	if s.users == 0 {
		s.session = s.startSession(s.session)
	}
	s.users++
	return s.session, sync.OnceFunc(func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.users--
		if s.users == 0 {
			s.session.stop()
		}
	}), nil
}

// Watch calls show with the mix, and again after each change, until ctx ends.
func (s *Service) Watch(ctx context.Context, show func(Mix)) {
	current, done, err := s.use()
	if err != nil {
		show(Mix{Away: err})
		return
	}
	defer done()
	// Watchers start anew when the environment changes, which may name another server.
	current.changed.Raise()
	for {
		mix, known, outdated := current.latest()
		if known {
			show(mix)
		}
		select {
		case <-outdated:
		case <-ctx.Done():
			return
		}
	}
}

// do runs work on the session's goroutine, with a fresh mix. If the mixer is away, m is nil and the mix says why.
func (s *Service) do(ctx context.Context, work func(m mixer.Mixer, mix Mix) error) error {
	return s.send(ctx, request{work: work})
}

func (s *Service) send(ctx context.Context, r request) error {
	current, done, err := s.use()
	if err != nil {
		return err
	}
	defer done()
	r.result = make(chan error, 1)
	select {
	case current.requests <- r:
		return <-r.result
	case <-current.ended:
		return errClosed
	case <-ctx.Done():
		return ctx.Err()
	}
}

// Read returns the mix as it is now.
func (s *Service) Read(ctx context.Context) (Mix, error) {
	var now Mix
	err := s.do(ctx, func(_ mixer.Mixer, mix Mix) error {
		now = mix
		return mix.Away
	})
	return now, err
}

// Close mutes whatever push-to-talk has opened, and disconnects.
func (s *Service) Close() {
	wake.Within(2*time.Second, s.endAllTalk)
	s.mu.Lock()
	s.closed = true
	last := s.session
	s.mu.Unlock()
	if last != nil {
		last.stop()
		wake.Within(time.Second, func() { <-last.ended })
	}
}
