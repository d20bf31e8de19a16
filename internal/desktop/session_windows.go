package desktop

import (
	"context"
	"crypto/rand"
	"log/slog"
	"runtime"
	"unsafe"

	"golang.org/x/sys/windows"
)

const (
	wmClose          = 0x0010
	wmDestroy        = 0x0002
	wmPowerBroadcast = 0x0218
	wmSessionChange  = 0x02b1

	resumedAutomatically = 0x12
)

// sessionState holds the two reasons for which nothing may run.
type sessionState struct{ locked, disconnected bool }

func (s sessionState) barred() bool { return s.locked || s.disconnected }

// after returns the state that follows a WM_WTSSESSION_CHANGE.
func (s sessionState) after(change uintptr) sessionState {
	switch change {
	case windows.WTS_SESSION_LOCK, windows.WTS_SESSION_UNLOCK:
		s.locked = change == windows.WTS_SESSION_LOCK
	case windows.WTS_CONSOLE_CONNECT, windows.WTS_REMOTE_CONNECT:
		s.disconnected = false
	case windows.WTS_CONSOLE_DISCONNECT, windows.WTS_REMOTE_DISCONNECT, windows.WTS_SESSION_LOGOFF:
		s.disconnected = true
	}
	return s
}

func currentSession() sessionState {
	const thisSession, sessionInfoEx, stateLock = 0xffffffff, 25, 0
	var info *struct { // the start of a WTSINFOEXW
		level, _         uint32
		id, state, flags uint32
	}
	var size uint32
	ok, _, _ := proc("wtsapi32", "WTSQuerySessionInformationW").Call(0, thisSession, sessionInfoEx, uintptr(unsafe.Pointer(&info)), uintptr(unsafe.Pointer(&size)))
	if ok == 0 || info == nil {
		return sessionState{}
	}
	defer windows.WTSFreeMemory(uintptr(unsafe.Pointer(info)))
	// Services and SSH run in session 0, which is never connected.
	if uintptr(size) < unsafe.Sizeof(*info) || info.level != 1 || info.id == 0 {
		return sessionState{}
	}
	return sessionState{locked: info.flags == stateLock, disconnected: info.state == windows.WTSDisconnected}
}

// WatchSession reports whether the desktop is locked, first as it finds it and then at each change, and
// when the computer has resumed from sleep, until ctx ends. It returns at once. A login that is in the
// background counts as locked.
func WatchSession(ctx context.Context, onLock func(locked bool), onResume func()) {
	go func() {
		runtime.LockOSThread() // A window's messages come to the thread that made it.
		var state sessionState
		window, err := hiddenWindow(func(message, detail uintptr) {
			switch {
			case message == wmSessionChange && ctx.Err() == nil:
				before := state
				state = state.after(detail)
				if state.barred() != before.barred() {
					onLock(state.barred())
				}
			case message == wmPowerBroadcast && detail == resumedAutomatically:
				onResume()
			case message == wmDestroy:
				call("user32", "PostQuitMessage", 0)
			}
		})
		if window == 0 {
			slog.Warn("cannot watch the screen lock", "error", err)
			return
		}
		call("wtsapi32", "WTSRegisterSessionNotification", window, 0)
		state = currentSession()
		onLock(state.barred())
		context.AfterFunc(ctx, func() {
			call("wtsapi32", "WTSUnRegisterSessionNotification", window)
			call("user32", "PostMessageW", window, wmClose, 0, 0)
		})
		var message [8]uint64 // room for a MSG
		get, dispatch := proc("user32", "GetMessageW"), proc("user32", "DispatchMessageW")
		for {
			got, _, _ := get.Call(uintptr(unsafe.Pointer(&message)), 0, 0, 0)
			if int32(got) <= 0 {
				return
			}
			_, _, _ = dispatch.Call(uintptr(unsafe.Pointer(&message)))
		}
	}()
}

// hiddenWindow makes a top-level window, since a message-only one gets no broadcasts. On failure it is 0.
func hiddenWindow(handle func(message, detail uintptr)) (uintptr, error) {
	// A class keeps its procedure, so each watch needs one of its own.
	name := windows.StringToUTF16Ptr("DeskglyphSession" + rand.Text())
	fallback := proc("user32", "DefWindowProcW")
	class := struct { // WNDCLASSW
		_         uint32
		procedure uintptr
		_         [2]int32
		_         [5]uintptr
		name      *uint16
	}{name: name, procedure: windows.NewCallback(func(window, message, detail, more uintptr) uintptr {
		handle(message, detail)
		result, _, _ := fallback.Call(window, message, detail, more)
		return result
	})}
	atom, _, err := proc("user32", "RegisterClassW").Call(uintptr(unsafe.Pointer(&class)))
	if atom == 0 {
		return 0, err
	}
	window, _, err := proc("user32", "CreateWindowExW").Call(0, uintptr(unsafe.Pointer(name)), 0, 0, 0, 0, 0, 0, 0, 0, 0, 0)
	return window, err
}
