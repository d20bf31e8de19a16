package obs

import (
	"context"
	"encoding/json"
	"fmt"
	"sync"
	"time"

	"deskglyph/internal/wake"
)

const (
	answerLimit = 10 * time.Second
	// loadLimit is for a change of scene collection, which OBS answers once it has loaded every source.
	loadLimit = time.Minute
	// A request waits this long for an OBS that is loading, and looks again at this interval.
	busyLimit    = 2 * time.Second
	busyInterval = 50 * time.Millisecond
)

// Session reads and changes the state of one running OBS. It is safe for concurrent use.
type Session struct {
	conn    *conn
	changed func()
	renamed func(Rename)

	// laterLooks holds timers by the name of their event. Only hear uses it.
	laterLooks map[string][]*time.Timer

	// editing makes a read and the write that follows from it one step, so that quick turns of a dial add up.
	editing sync.Mutex

	mu           sync.Mutex
	answers      map[question]*reply
	outputs      map[Output]OutputState
	loadingSince time.Time // When a change of scene collection began, if one is under way.
}

// question is a request that changes nothing, with its data as JSON.
type question struct {
	name, data string
}

// reply is the answer to a question, once done is closed.
type reply struct {
	done chan struct{}
	data json.RawMessage
	err  error
}

func newSession(c *conn, changed func(), renamed func(Rename)) *Session {
	return &Session{
		conn: c, changed: changed, renamed: renamed,
		laterLooks: map[string][]*time.Timer{}, answers: map[question]*reply{}, outputs: map[Output]OutputState{},
	}
}

// ask returns the answer to a question. OBS is asked only if an event has outdated the last answer.
func ask[T any](ctx context.Context, s *Session, name string, data fields) (T, error) {
	var value T
	r := s.replyTo(name, data)
	select {
	case <-r.done:
	case <-ctx.Done():
		return value, ctx.Err()
	}
	if r.err != nil {
		return value, r.err
	}
	err := json.Unmarshal(r.data, &value)
	if err != nil {
		return value, fmt.Errorf("OBS's answer to %s cannot be read: %w", name, err)
	}
	return value, nil
}

func (s *Session) replyTo(name string, data fields) *reply {
	encoded, _ := json.Marshal(data) // The data of a question is only names and numbers.
	q := question{name, string(encoded)}
	s.mu.Lock()
	defer s.mu.Unlock()
	if r := s.answers[q]; r != nil {
		return r
	}
	r := &reply{done: make(chan struct{})}
	s.answers[q] = r
	// The request has a goroutine of its own, since other watchers may want the answer after this one has left.
	go func() {
		defer close(r.done)
		r.data, r.err = s.send(s.conn.alive, name, data, answerLimit)
		if r.err == ErrBusy {
			s.forget(name)
		}
	}()
	return r
}

// tell changes something, and forgets the answers that this outdates without waiting for OBS's event.
func (s *Session) tell(ctx context.Context, name string, data fields, outdated ...string) error {
	_, err := s.send(ctx, name, data, answerLimit)
	s.forget(outdated...)
	return err
}

// send holds a request back while OBS loads scenes: newer versions refuse it then, and older ones can crash.
func (s *Session) send(ctx context.Context, name string, data fields, limit time.Duration) (json.RawMessage, error) {
	for range busyLimit / busyInterval {
		if !s.isLoading() {
			answer, err := s.conn.request(name, data, limit)
			if !refusedWith(err, statusNotReady) {
				return answer, err
			}
		}
		if !wake.Sleep(ctx, busyInterval) {
			return nil, context.Cause(ctx)
		}
	}
	return nil, ErrBusy
}

func (s *Session) isLoading() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return time.Since(s.loadingSince) < loadLimit
}

// forget drops the answers to all questions of these names.
func (s *Session) forget(names ...string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for q := range s.answers {
		for _, name := range names {
			if q.name == name {
				delete(s.answers, q)
			}
		}
	}
}
