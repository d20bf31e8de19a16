//go:build unix

package desktop

import (
	"io"
	"os"
	"os/exec"
	"time"

	"deskglyph/internal/wake"
)

// standbyScript waits until descriptor 3 is closed, and then throws its input away.
const standbyScript = `read -r _ <&3; cat || while read -r _; do :; done`

// stderrLinger is how long the last words of a program get to arrive, if a child of its keeps the pipe open.
const stderrLinger = 100 * time.Millisecond

// captureStderr returns a file for a program's standard error, which the caller closes once the program
// has started. finish gives the end of what was written, and is called once, after the program's end.
func captureStderr() (file *os.File, finish func() []byte, err error) {
	reader, writer, err := os.Pipe()
	if err != nil {
		return nil, nil, err
	}
	dismiss, err := startStandby(reader)
	if err != nil {
		_ = reader.Close()
		_ = writer.Close()
		return nil, nil, err
	}
	tail := &tailWriter{}
	drained := make(chan struct{})
	go func() {
		_, _ = io.Copy(tail, reader)
		close(drained)
		_ = reader.Close()
		dismiss()
	}()
	return writer, func() []byte {
		wake.Within(stderrLinger, func() { <-drained })
		return tail.bytes()
	}, nil
}

// startStandby starts a shell that takes over reading a pipe when this process goes, in whatever way.
// Without a reader, the program's next write would kill it with SIGPIPE.
func startStandby(pipe *os.File) (dismiss func(), err error) {
	theirs, ours, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer func() { _ = theirs.Close() }()
	cmd := exec.Command("/bin/sh", "-c", standbyScript, "deskglyph-stderr")
	detach(cmd)
	cmd.Dir = "/"
	cmd.Stdin = pipe
	cmd.ExtraFiles = []*os.File{theirs}
	if err := cmd.Start(); err != nil {
		_ = ours.Close()
		return nil, err
	}
	return func() {
		_ = ours.Close()
		_ = cmd.Wait()
	}, nil
}
