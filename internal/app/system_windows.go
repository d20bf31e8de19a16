package app

import (
	"syscall"

	"golang.org/x/sys/windows"
)

// detached keeps a process apart from our console and its signals.
func detached() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: windows.DETACHED_PROCESS | windows.CREATE_NEW_PROCESS_GROUP}
}

func alert(text string) {
	body, err := windows.UTF16PtrFromString(text)
	if err == nil {
		_, _ = windows.MessageBox(0, body, windows.StringToUTF16Ptr("Deskglyph"), windows.MB_ICONERROR)
	}
}
