package desktop

import (
	"context"
	"crypto/rand"
	"io"
	"os"
	"path/filepath"
	"time"

	"golang.org/x/sys/windows"

	"deskglyph/internal/wake"
)

const (
	stderrLimit = 4096
	stderrCheck = 2 * time.Second
)

// captureStderr returns a file for a program's standard error, which the caller closes once the program
// has started. finish gives the end of what was written, and is called once, after the program's end.
//
// It is a file that is emptied now and then, since writes to a pipe would fail once this process has gone.
func captureStderr() (file *os.File, finish func() []byte, err error) {
	name := filepath.Join(os.TempDir(), "deskglyph-"+rand.Text())
	ours, err := os.OpenFile(name, os.O_RDWR|os.O_CREATE|os.O_EXCL|windows.O_FILE_FLAG_DELETE_ON_CLOSE, 0o600)
	if err != nil {
		return nil, nil, err
	}
	var theirs windows.Handle
	self := windows.CurrentProcess()
	err = windows.DuplicateHandle(self, windows.Handle(ours.Fd()), self, &theirs, 0, false, windows.DUPLICATE_SAME_ACCESS)
	if err != nil {
		_ = ours.Close()
		return nil, nil, err
	}
	ctx, cancel := context.WithCancel(context.Background())
	result := make(chan []byte, 1)
	go func() {
		defer func() { _ = ours.Close() }()
		result <- trimUntilDone(ctx, ours)
	}()
	return os.NewFile(uintptr(theirs), name), func() []byte {
		cancel()
		return <-result
	}, nil
}

// trimUntilDone keeps a file short until ctx ends, and returns the last that was written to it.
func trimUntilDone(ctx context.Context, file *os.File) []byte {
	tail := &tailWriter{}
	for running := true; running; {
		running = wake.Sleep(ctx, stderrCheck)
		info, err := file.Stat()
		if err != nil || running && info.Size() <= stderrLimit {
			continue
		}
		_, _ = io.Copy(tail, io.NewSectionReader(file, max(info.Size()-stderrTail, 0), stderrTail))
		// The program shares this position, and would otherwise write on after a gap.
		_, _ = file.Seek(0, io.SeekStart)
		_ = file.Truncate(0)
	}
	return tail.bytes()
}
