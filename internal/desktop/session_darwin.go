package desktop

import (
	"context"
	"log/slog"
	"time"

	"deskglyph/internal/desktop/internal/quartz"
)

// sessionCheck is how often the lock is read. Notifications would need a run loop on the main
// thread, which the headless app does not have.
const sessionCheck = time.Second

// WatchSession reports when the desktop is locked or unlocked, and when the computer has resumed from
// sleep, until ctx ends. It returns at once. A desktop that is locked already is reported too.
func WatchSession(ctx context.Context, onLock func(locked bool), onResume func()) {
	go func() {
		api, err := quartz.Load()
		if err != nil {
			slog.Warn("cannot watch the screen lock", "error", err)
			return
		}
		const utf8 = 0x08000100
		key := api.StringCreateWithCString(0, "CGSSessionScreenIsLocked", utf8)
		defer api.Release(key)
		for locked := false; ; {
			if sessionFlag(api, key) != locked {
				locked = !locked
				onLock(locked)
			}
			before := time.Now().Round(0) // The wall clock runs on during sleep.
			select {
			case <-ctx.Done():
				return
			case <-time.After(sessionCheck):
			}
			if time.Since(before) > 5*sessionCheck {
				onResume()
			}
		}
	}()
}

func sessionFlag(api *quartz.API, key uintptr) bool {
	session := api.SessionCopyCurrentDictionary()
	if session == 0 {
		return false
	}
	defer api.Release(session)
	value := api.DictionaryGetValue(session, key)
	return value != 0 && api.BooleanGetValue(value)
}

// IdleTime returns how long ago the user last touched the keyboard or mouse, if the desktop tells.
func IdleTime() (time.Duration, bool) {
	api, err := quartz.Load()
	if err != nil {
		return 0, false
	}
	const hardware, anyInput = 1, ^uint32(0)
	return time.Duration(api.EventSourceSecondsSinceLastEventType(hardware, anyInput) * float64(time.Second)), true
}
