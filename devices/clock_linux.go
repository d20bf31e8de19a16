package devices

import (
	"errors"
	"math"
	"os"
	"os/signal"
	"time"

	"golang.org/x/sys/unix"
)

// watchClock calls jumped after each suspend, jump of the clock or continuation of a stopped
// process, until stop is closed. It costs no wake-ups in between.
func watchClock(stop <-chan struct{}, jumped func()) {
	timer, err := openJumpTimer()
	if err != nil {
		pollClock(stop, time.Now, jumped)
		return
	}
	continued := make(chan os.Signal, 1)
	signal.Notify(continued, unix.SIGCONT)
	defer signal.Stop(continued)
	done := make(chan struct{})
	go func() {
		defer close(done)
		for {
			if _, err := timer.Read(make([]byte, 8)); !errors.Is(err, unix.ECANCELED) {
				return
			}
			jumped()
		}
	}()
	for {
		select {
		case <-continued:
			jumped()
		case <-stop:
			_ = timer.Close()
			<-done
			return
		}
	}
}

// openJumpTimer returns a timer that never expires. The kernel fails one read of it with
// ECANCELED each time the wall clock is set, which a resume also does.
func openJumpTimer() (*os.File, error) {
	fd, err := unix.TimerfdCreate(unix.CLOCK_REALTIME, unix.TFD_CLOEXEC|unix.TFD_NONBLOCK)
	if err != nil {
		return nil, err
	}
	never := unix.ItimerSpec{Value: unix.NsecToTimespec(math.MaxInt64)}
	if err := unix.TimerfdSettime(fd, unix.TFD_TIMER_ABSTIME|unix.TFD_TIMER_CANCEL_ON_SET, &never, nil); err != nil {
		return nil, errors.Join(err, unix.Close(fd))
	}
	return os.NewFile(uintptr(fd), "timerfd"), nil
}
