package devices

import (
	"errors"
	"os"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

func TestJumpTimerWaitsOnThePoller(t *testing.T) {
	timer, err := openJumpTimer()
	if err != nil {
		t.Skip("this kernel has no such timer:", err)
	}
	defer func() { _ = timer.Close() }()
	if err := timer.SetReadDeadline(time.Now().Add(20 * time.Millisecond)); err != nil {
		t.Fatal(err)
	}
	if _, err := timer.Read(make([]byte, 8)); !errors.Is(err, os.ErrDeadlineExceeded) && !errors.Is(err, unix.ECANCELED) {
		t.Errorf("the timer gave %v", err)
	}
}
