package kit

import "time"

const (
	stayPoll = 100 * time.Millisecond
	// stayLinger outlasts a click, which leaves a field as the button goes down and acts as it comes up.
	stayLinger = 500 * time.Millisecond
)

// Stay keeps an editor on the page or scene that the user is busy with, though the device has moved on.
// Fyne does not say when a menu closes, so it has the editor look again every so often while it stays.
type Stay struct {
	env       *Env
	lookAgain func()
	until     time.Time
	waiting   bool
}

// NewStay returns a Stay that calls lookAgain on Fyne's thread.
func NewStay(env *Env, lookAgain func()) *Stay { return &Stay{env: env, lookAgain: lookAgain} }

// Holds is asked while the device shows something else. It reports whether the editor should stay where it is.
func (s *Stay) Holds(busy bool) bool {
	if busy {
		s.until = time.Now().Add(stayLinger)
	} else if !time.Now().Before(s.until) {
		return false
	}
	s.LookAgain()
	return true
}

// End lets the editor follow at once, for when the user has moved the device.
func (s *Stay) End() { s.until = time.Time{} }

// LookAgain has the editor called in a moment.
func (s *Stay) LookAgain() {
	if s.waiting {
		return
	}
	s.waiting = true
	time.AfterFunc(stayPoll, func() {
		s.env.Do(func() {
			s.waiting = false
			s.lookAgain()
		})
	})
}
