package cli

import (
	"context"
	"errors"
	"io"
	"log/slog"
	"os"
	"sync"
	"time"

	"deskglyph/internal/engine"
)

const (
	// graceLimit is how long the window, and then commands under way, may hold up giving the screens back.
	graceLimit = 500 * time.Millisecond
	// windowLimit is how long a window that will not close may keep the process alive after that.
	windowLimit = 3 * time.Second
)

var errNoDisplay = errors.New("there is no display to open the window on (X11 or XWayland); `deskglyph --headless` drives the devices without one")

// launch is a command line that starts the app.
type launch struct {
	hidden, headless bool
	files            []string
}

// app is the running app.
type app struct {
	*program
	engine   *engine.Engine
	headless bool
	show     chan []string

	// ctx ends when the app is to stop; stopped is closed once the devices have been let go.
	ctx     context.Context
	quit    context.CancelFunc
	stopped chan struct{}
	unsaved error // set by then

	mu       sync.Mutex
	commands sync.WaitGroup
	// successor is set when another process is taking over, so the pictures should stay.
	successor bool
}

func (in *invocation) launch(ctx context.Context, l launch) error {
	if in.app != nil {
		return in.launchAgain(l)
	}
	in.Display = !l.headless && in.display()
	home, lock, err := in.claim(ctx)
	if lock == nil {
		return err
	}
	defer lock.Release()
	if !l.headless && !in.Display {
		return errNoDisplay
	}
	var echo io.Writer
	if l.headless {
		echo = in.stderr
	}
	defer in.openLog(home, echo)()

	options := in.engineOptions(home)
	options.OfferVirtual = !l.headless && len(in.virtual) == 0
	e, err := engine.Open(options)
	if err != nil {
		slog.Error("cannot start", "error", err)
		return err
	}
	slog.Info("started", "version", in.version, "data", home)
	a := &app{program: in.program, engine: e, headless: l.headless, show: make(chan []string, 16), stopped: make(chan struct{})}
	a.ctx, a.quit = context.WithCancel(ctx)
	defer a.quit()
	if server, err := lock.Serve(a.handle); err != nil {
		slog.Error("commands and second launches cannot reach this app", "error", err)
	} else {
		defer server.Close()
	}
	if l.headless {
		for _, notice := range e.Notices() {
			slog.Warn(notice.Text)
		}
		<-a.ctx.Done()
		return a.stop()
	}
	return a.runWindow(l)
}

// runWindow gives the screens back promptly even if the toolkit is stuck or still starting.
func (a *app) runWindow(l launch) error {
	if len(l.files) > 0 {
		a.show <- l.files
	}
	closed, result := make(chan struct{}), make(chan error, 1)
	context.AfterFunc(a.ctx, func() {
		await(closed, graceLimit)
		result <- a.stop()
		if !await(closed, windowLimit) {
			slog.Warn("the window would not close")
			os.Exit(0)
		}
	})
	// The toolkit's start would take the processor from the first pictures.
	a.firstPaint()
	var err error
	if a.ctx.Err() == nil {
		err = a.window(a.ctx, a.engine, l.hidden, a.show)
	}
	close(closed)
	a.quit()
	return errors.Join(err, <-result)
}

func (a *app) firstPaint() {
	ctx, cancel := context.WithTimeout(a.ctx, graceLimit)
	defer cancel()
	for _, device := range a.engine.Devices() {
		if !device.Virtual {
			_ = a.engine.Painted(ctx, device.ID) // The window shows what is wrong with a device.
		}
	}
}

// await reports whether done was closed within the limit.
func await(done <-chan struct{}, limit time.Duration) bool {
	select {
	case <-done:
		return true
	case <-time.After(limit):
		return false
	}
}

// stop lets the devices go. a.ctx has ended, so no more commands begin.
func (a *app) stop() error {
	defer close(a.stopped)
	a.mu.Lock()
	successor := a.successor
	a.mu.Unlock()
	idle := make(chan struct{})
	go func() { a.commands.Wait(); close(idle) }()
	await(idle, graceLimit)
	slog.Info("stopping")
	if successor {
		return a.engine.Leave()
	}
	a.unsaved = a.engine.Close()
	return a.unsaved
}
