package desktop

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"syscall"

	"golang.org/x/sys/windows"
)

func shellCommand(command string) *exec.Cmd {
	cmd := exec.Command(cmp.Or(os.Getenv("ComSpec"), "cmd.exe"))
	// cmd.exe has its own quoting: with /s it drops the outer quotes and reads the rest as typed.
	cmd.SysProcAttr = &syscall.SysProcAttr{CmdLine: syscall.EscapeArg(cmd.Path) + ` /d /s /c "` + command + `"`}
	return cmd
}

// detach keeps this process's console and its Ctrl+C away from the program, and shows no new one.
func detach(cmd *exec.Cmd) {
	cmd.SysProcAttr = cmp.Or(cmd.SysProcAttr, &syscall.SysProcAttr{})
	cmd.SysProcAttr.CreationFlags = windows.CREATE_NEW_PROCESS_GROUP | windows.CREATE_NO_WINDOW
}

// confine returns a function that kills a process and its descendants. It must be called once.
func confine(process *os.Process) (kill func()) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return func() { _ = process.Kill() }
	}
	_ = process.WithHandle(func(handle uintptr) { _ = windows.AssignProcessToJobObject(job, windows.Handle(handle)) })
	return func() {
		_ = windows.TerminateJobObject(job, 1)
		_ = windows.CloseHandle(job)
		_ = process.Kill()
	}
}

// withCOM runs f on a thread that is ready for the shell's functions.
func withCOM(f func()) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	const alreadyInitialised = syscall.Errno(windows.S_FALSE)
	if err := windows.CoInitializeEx(0, windows.COINIT_APARTMENTTHREADED|windows.COINIT_DISABLE_OLE1DDE); err == nil || err == alreadyInitialised {
		defer windows.CoUninitialize()
	}
	f()
}

func open(target string) (func() error, error) {
	file, err := windows.UTF16PtrFromString(target)
	if err == nil {
		withCOM(func() { err = windows.ShellExecute(0, nil, file, nil, nil, windows.SW_SHOWNORMAL) })
	}
	if err != nil {
		return nil, fmt.Errorf("cannot open %s: %w", target, err)
	}
	return func() error { return nil }, nil
}
