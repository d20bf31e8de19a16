package cli

import (
	"errors"
	"io"
	"os"

	"golang.org/x/sys/unix"
)

// readerGone is closed when the other end of a pipe is. Without it, `watch | head` would last until the next event.
func readerGone(output io.Writer) <-chan struct{} {
	file, ok := output.(*os.File)
	if !ok {
		return nil
	}
	gone := make(chan struct{})
	go func() {
		watched := []unix.PollFd{{Fd: int32(file.Fd())}} // With no events asked for, only an error or a hang-up ends the wait.
		var err error = unix.EINTR
		for errors.Is(err, unix.EINTR) {
			_, err = unix.Poll(watched, -1)
		}
		if err == nil {
			close(gone)
		}
	}()
	return gone
}
