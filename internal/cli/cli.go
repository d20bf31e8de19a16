// Package cli is the command line: it starts the app, or carries out one command in the running
// app or, if there is none, by itself.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"deskglyph/devices/hid"
	"deskglyph/internal/cli/internal/instance"
	"deskglyph/internal/desktop"
	"deskglyph/internal/engine"
)

// Window shows the app until the user quits or ctx ends. Each value from show asks it to come to
// the front and import those files. It is called on the main goroutine.
type Window func(ctx context.Context, e *engine.Engine, hidden bool, show <-chan []string) error

// program is what stays the same for the life of the process.
type program struct {
	version string
	window  Window
	home    func() (string, error)
	// display reports whether a window can be opened.
	display func() bool
	// openLog sends the log to the data folder, and to echo unless that is nil.
	openLog func(home string, echo io.Writer) (closeLog func())
	// bus and desktop stand in for the hardware and the desktop in tests.
	bus     hid.Bus
	desktop engine.Desktop
}

// invocation is one command line: this process's own, or one sent to the running app.
type invocation struct {
	*program
	instance.Request
	stdout, stderr io.Writer
	// app is set when the command line was sent to the running app.
	app *app

	selector string   // --device
	virtual  []string // --virtual
}

// Main runs this process's command line and returns its exit status.
func Main(version string, window Window) int {
	attachConsole()
	collectLessAtLaunch()
	cobra.MousetrapHelpText = "" // Cobra would refuse a double-click on Windows.
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) {
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	defer stop()
	// A closed pipe on standard output must not end the process with the screens still taken.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)

	dir, _ := os.Getwd() // If it has been removed, relative paths fail by name.
	p := &program{version: version, window: window, home: dataFolder, display: desktop.HasDisplay, openLog: openLog}
	in := &invocation{program: p, Request: instance.Request{Args: os.Args[1:], Dir: dir}, stdout: os.Stdout, stderr: os.Stderr}
	if err := in.execute(ctx); err != nil {
		in.warn(err.Error())
		return 1
	}
	return 0
}

// collectLessAtLaunch spares the first pictures the many small collections of a heap that starts from nothing.
func collectLessAtLaunch() {
	usual := debug.SetGCPercent(500)
	time.AfterFunc(200*time.Millisecond, func() { debug.SetGCPercent(usual) })
}

func (in *invocation) execute(ctx context.Context) error {
	root := in.rootCommand()
	root.SetArgs(append([]string{}, in.Args...)) // Given nil, cobra would read os.Args.
	root.SetOut(in.stdout)
	root.SetErr(in.stderr)
	err := root.ExecuteContext(ctx)
	if errors.Is(err, context.Canceled) {
		return errors.New("interrupted")
	}
	return err
}

// say prints a line of the command's output.
func (in *invocation) say(line string) { _, _ = fmt.Fprintln(in.stdout, line) }

// warn prints a line on standard error.
func (in *invocation) warn(line string) { _, _ = fmt.Fprintln(in.stderr, "deskglyph:", line) }

// claim takes the data folder, or else has the running app carry out the command line and returns no lock.
func (in *invocation) claim(ctx context.Context) (home string, lock *instance.Lock, err error) {
	if home, err = in.home(); err != nil {
		return "", nil, err
	}
	lock, reply, err := instance.Claim(ctx, home, in.Request)
	if lock != nil || err != nil {
		in.virtual = append(in.virtual, reply.Virtual...)
		return home, lock, err
	}
	_, _ = in.stderr.Write(reply.Stderr)
	if _, err := in.stdout.Write(reply.Stdout); err != nil || reply.Error == "" {
		return home, nil, err
	}
	return home, nil, errors.New(reply.Error)
}

func (in *invocation) engineOptions(home string) engine.Options {
	return engine.Options{Home: home, Hardware: in.bus == nil, Bus: in.bus, Desktop: in.desktop, Virtual: in.virtual}
}
