package cli

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"deskglyph/internal/cli/internal/instance"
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
		ctx, cancel := context.WithTimeout(context.Background(), graceLimit)
		defer cancel()
		return a.engine.Leave(ctx)
	}
	return a.engine.Close()
}

// begin counts a command in, unless the app is stopping.
func (a *app) begin() bool {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.ctx.Err() != nil {
		return false
	}
	a.commands.Add(1)
	return true
}

// errQuit and errMakeWay are how a command tells handle to stop the app.
var (
	errQuit    = errors.New("quit")
	errMakeWay = errors.New("make way")
)

// handle carries out a command line from another process.
func (a *app) handle(ctx context.Context, request instance.Request) instance.Reply {
	if !a.begin() {
		return instance.Reply{Again: true}
	}
	var stdout, stderr bytes.Buffer
	err := a.execute(ctx, &invocation{program: a.program, Request: request, stdout: &stdout, stderr: &stderr, app: a})
	reply := instance.Reply{Stdout: stdout.Bytes(), Stderr: stderr.Bytes()}
	switch {
	case errors.Is(err, errMakeWay):
		return a.makeWay()
	case errors.Is(err, errQuit):
		a.quit()
		<-a.stopped
	case err != nil:
		reply.Error = err.Error()
	}
	return reply
}

func (a *app) execute(ctx context.Context, in *invocation) (err error) {
	defer a.commands.Done()
	// One bad command must not take the app, and the user's keys, down with it.
	defer func() {
		if problem := recover(); problem != nil {
			err = fmt.Errorf("internal error: %v", problem)
			slog.Error("a command failed", "error", err)
		}
	}()
	return in.execute(ctx)
}

// makeWay stops a headless app for a launch that has a display, and the environment that goes with it.
func (a *app) makeWay() instance.Reply {
	reply := instance.Reply{Again: true}
	for _, device := range a.engine.Devices() {
		if device.Status != engine.Unplugged && device.Virtual {
			reply.Virtual = append(reply.Virtual, device.Model.ID)
		}
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	a.successor = true
	a.quit()
	return reply
}

// launchAgain answers a launch while the app is running.
func (in *invocation) launchAgain(l launch) error {
	switch {
	case l.headless:
		return errors.New("the app is running already; `deskglyph quit` stops it")
	case in.app.headless && in.Display:
		return errMakeWay
	case in.app.headless:
		return errors.New("the app is running headless, and there is no display here to open its window on")
	}
	if err := in.addVirtual(); err != nil {
		return err
	}
	if l.hidden && len(l.files) == 0 {
		in.warn("the app is running already")
		return nil
	}
	select {
	case in.app.show <- l.files:
		return nil
	default:
		return errors.New("the running app's window does not answer; `deskglyph quit` stops it")
	}
}

func (in *invocation) quitCommand() *cobra.Command {
	return command("quit", "Stop the running app and give the screens back", func(cmd *cobra.Command, _ []string) error {
		if in.app != nil {
			return errQuit
		}
		_, lock, err := in.claim(cmd.Context())
		if lock != nil {
			lock.Release()
			in.say("Deskglyph is not running.")
		}
		return err
	})
}
