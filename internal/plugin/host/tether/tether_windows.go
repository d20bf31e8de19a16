package tether

import (
	"cmp"
	"errors"
	"os"
	"os/exec"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
)

// start puts the program in a job, which Windows kills when our handle of it closes.
func start(cmd *exec.Cmd, options Options) (cut func(), err error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return nil, err
	}
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	_, err = windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation, uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits)))
	if err == nil {
		cmd.SysProcAttr = cmp.Or(cmd.SysProcAttr, &syscall.SysProcAttr{})
		cmd.SysProcAttr.CreationFlags = windows.CREATE_NEW_PROCESS_GROUP | windows.CREATE_NO_WINDOW
		err = cmd.Start()
	}
	if err != nil {
		return nil, errors.Join(err, windows.CloseHandle(job))
	}
	var refusal error
	err = cmd.Process.WithHandle(func(handle uintptr) { refusal = windows.AssignProcessToJobObject(job, windows.Handle(handle)) })
	if err != nil || refusal != nil {
		return nil, errors.Join(err, refusal, cmd.Process.Kill(), cmd.Wait(), windows.CloseHandle(job))
	}
	return func() {
		_ = windows.CloseHandle(job)      // It was open.
		_ = os.RemoveAll(options.Scratch) // What is still held is only clutter.
	}, nil
}
