package desktop

import (
	"context"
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

// WatchSession reports when the desktop is locked or unlocked, and when the computer has resumed from
// sleep, until ctx ends. It returns at once.
func WatchSession(ctx context.Context, onLock func(locked bool), onResume func()) {
	go func() {
		runtime.LockOSThread() // A window's messages come to the thread that made it.
		window, err := hiddenWindow(func(message, detail uintptr) {
			switch {
			case message == wmSessionChange && (detail == windows.WTS_SESSION_LOCK || detail == windows.WTS_SESSION_UNLOCK):
				onLock(detail == windows.WTS_SESSION_LOCK)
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
		context.AfterFunc(ctx, func() {
			call("wtsapi32", "WTSUnRegisterSessionNotification", window)
			call("user32", "PostMessageW", window, wmClose, 0, 0)
		})
		var message [8]uint64 // room for a MSG
		get, dispatch := proc("user32", "GetMessageW"), proc("user32", "DispatchMessageW")
		for {
			if got, _, _ := get.Call(uintptr(unsafe.Pointer(&message)), 0, 0, 0); int32(got) <= 0 {
				return
			}
			_, _, _ = dispatch.Call(uintptr(unsafe.Pointer(&message)))
		}
	}()
}

// hiddenWindow makes a top-level window, since a message-only one gets no broadcasts. On failure it is 0.
func hiddenWindow(handle func(message, detail uintptr)) (uintptr, error) {
	name := windows.StringToUTF16Ptr("DeskglyphSession")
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
	if atom, _, err := proc("user32", "RegisterClassW").Call(uintptr(unsafe.Pointer(&class))); atom == 0 {
		return 0, err
	}
	window, _, err := proc("user32", "CreateWindowExW").Call(0, uintptr(unsafe.Pointer(name)), 0, 0, 0, 0, 0, 0, 0, 0, 0, 0)
	return window, err
}
