package app

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"deskglyph/internal/api"
	"deskglyph/internal/app/internal/instance"
	"deskglyph/internal/engine"
	"deskglyph/internal/server"
	"deskglyph/internal/wake"
)

const (
	// graceLimit is how long the window and the commands under way may hold up giving the screens back.
	graceLimit = 500 * time.Millisecond
	// showLimit is how long a second launch waits to hear whether the window could be opened.
	showLimit = 15 * time.Second
)

// resident is the running app. It never starts the window's toolkit. It is a server.Host.
type resident struct {
	*windowKeeper
	app    *App
	engine *engine.Engine
	tray   Tray // nil when headless
	menu   menu // what the tray was last given

	// ctx ends when the app is to stop; stopped is closed once the devices have been let go.
	ctx       context.Context
	stop      context.CancelFunc
	stopped   chan struct{}
	unsaved   error       // set by then
	successor atomic.Bool // another process is taking over, so the pictures should stay

	launching sync.Mutex
}

func (a *App) runResident(ctx context.Context, lock *instance.Lock, launch api.Launch, stderr io.Writer) error {
	var echo io.Writer
	if launch.Headless {
		echo = stderr
	}
	defer a.OpenLog(lock.Home(), echo)()
	r := &resident{app: a, stopped: make(chan struct{})}
	r.ctx, r.stop = context.WithCancel(ctx)
	defer r.stop()
	r.windowKeeper = &windowKeeper{
		start: func() (Process, error) { return a.StartWindow(lock.Home()) },
		failed: func(cause error) {
			_, _ = fmt.Fprintln(stderr, "deskglyph:", windowError(cause))
			a.Alert(fmt.Sprintf("The window could not be opened: %v. Your devices keep working.", cause))
		},
	}
	defer r.closeWindow()
	listener, err := lock.Listen()
	if err != nil {
		return fmt.Errorf("cannot listen for the window and for commands: %w", err)
	}
	defer func() { _ = listener.Close() }()
	if !launch.Headless && (!launch.Hidden || len(launch.Files) > 0) {
		r.show(api.Show{Files: launch.Files}) // The window starts up side by side with the engine.
	}

	runtime.GC() // What stays for months then fills the gaps that the libraries' start has left.
	options := a.Engine
	options.Home = lock.Home()
	options.Virtual = launch.Virtual
	options.OfferVirtual = !launch.Headless && len(launch.Virtual) == 0
	r.engine, err = engine.Open(options)
	if err != nil {
		slog.Error("cannot start", "error", err)
		return err
	}
	slog.Info("started", "version", a.Version, "data", lock.Home())
	if !launch.Headless {
		r.tray = a.NewTray(r.open)
	}
	s := server.New(r.engine, r)
	defer s.Close()
	r.engine.Plugins.UseImporter(importerOn(s))
	go accept(listener, s)
	// A logout does not wait for this function to return, and on macOS it asks on this very thread.
	shutDown := sync.OnceValue(func() error { return r.shutDown(s) })
	r.answerSystem(func() { _ = shutDown() })
	if r.tray != nil {
		r.runTray(launch.Hidden)
	} else {
		<-r.ctx.Done()
	}
	return shutDown()
}

func accept(listener net.Listener, s *server.Server) {
	for {
		conn, err := listener.Accept()
		switch {
		case errors.Is(err, net.ErrClosed):
			return
		case err != nil: // The process is out of file handles, for now.
			time.Sleep(100 * time.Millisecond)
		default:
			go s.Serve(conn)
		}
	}
}

func (r *resident) shutDown(s *server.Server) error {
	defer close(r.stopped)
	r.stop()
	r.stopOpening()
	s.Drain(graceLimit)
	slog.Info("stopping")
	if r.successor.Load() {
		r.unsaved = r.engine.Leave()
	} else {
		r.unsaved = r.engine.Close()
	}
	return r.unsaved
}

func (r *resident) open() {
	shareFocus()
	r.show(api.Show{})
}

// Mode implements server.Host, as do the methods below and the windowKeeper's.
func (r *resident) Mode() api.Mode {
	if r.tray == nil {
		return api.Headless
	}
	return api.OnDesktop
}

func (r *resident) Quit() error {
	r.stop()
	<-r.stopped
	return r.unsaved
}

func (r *resident) Launch(launch api.Launch) (remark string, makingWay bool, err error) {
	switch {
	case r.ctx.Err() != nil:
		return "", false, api.ErrEnding
	case launch.Headless:
		return "", false, errors.New("the app is running already; `deskglyph quit` stops it")
	case r.tray == nil && launch.HasDisplay:
		r.successor.Store(true)
		r.stop()
		return "", true, nil
	case r.tray == nil:
		return "", false, errors.New("the app is running headless, and there is no display here to open its window on")
	}
	if err := addVirtual(r.engine.Snapshot(false).Devices, launch.Virtual, r.engine.AddVirtual); err != nil {
		return "", false, err
	}
	moved := launch.HasDisplay && r.join(launch.Environment)
	switch {
	case !launch.Hidden || len(launch.Files) > 0:
		return "", false, r.showAndWait(launch.Files)
	case moved:
		return "the app was running already, and has moved to this desktop", false, nil
	}
	return "the app is running already", false, nil
}

// join takes on a launch's environment, and reports whether that is another desktop's.
func (r *resident) join(environment []string) (moved bool) {
	r.launching.Lock()
	defer r.launching.Unlock()
	before := display()
	if !adoptEnvironment(environment) {
		return false
	}
	slog.Info("moved to the desktop of a new launch")
	// A terminal and a launcher of one desktop may differ in other variables, which must not cost the user their window.
	if display() != before {
		r.dismissWindow()
	}
	r.engine.Rejoin()
	r.tray.Rejoin()
	return true
}

func (r *resident) showAndWait(files []string) error {
	ctx, cancel := context.WithTimeout(r.ctx, showLimit)
	defer cancel()
	select {
	case err := <-r.show(api.Show{Files: files}):
		return err
	case <-ctx.Done():
		return nil // It is slow, and will come.
	}
}

// explainMissingTray opens the window, once ever, if a hidden start has nowhere to show its icon.
func (r *resident) explainMissingTray(hasTray func() bool) {
	const looks, interval = 10, 2 * time.Second // At login the desktop's panel may start after us.
	for range looks {
		if !wake.Sleep(r.ctx, interval) || hasTray() || r.engine.Snapshot(false).Document.Settings.ToldNoTray {
			return
		}
	}
	r.show(api.Show{NoTray: true})
}
