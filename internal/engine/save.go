package engine

import (
	"fmt"
	"sync"
	"time"

	"deskglyph/internal/profile"
	"deskglyph/internal/wake"
)

const saveRetry = 5 * time.Second

type saver struct {
	dirty  wake.Signal
	mu     sync.Mutex
	saved  *profile.Document
	notice int // of the last failure
}

// Saved blocks until every edit so far is on the disk. After a failure the edits stay in memory,
// a notice says so, and the engine keeps trying.
func (e *Engine) Saved() error {
	s := &e.saver
	s.mu.Lock()
	defer s.mu.Unlock()
	document := e.Document()
	if document == s.saved || e.store.ReadOnly() != nil { // a read-only store has refused every edit
		return nil
	}
	if err := e.store.Save(document); err != nil {
		err = fmt.Errorf("the latest changes are not saved: %w", err)
		if s.notice == 0 {
			s.notice = e.notify("", err.Error())
		}
		return err
	}
	e.Dismiss(s.notice)
	s.saved, s.notice = document, 0
	return nil
}

func (e *Engine) keepSaving() {
	var retry <-chan time.Time
	for {
		select {
		case <-e.ctx.Done():
			return
		case <-e.saver.dirty:
		case <-retry:
		}
		if retry = nil; e.Saved() != nil {
			retry = time.After(saveRetry)
		}
	}
}
