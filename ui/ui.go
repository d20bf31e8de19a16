// Package ui is Deskglyph's window and its tray icon.
package ui

import (
	"context"
	"sync/atomic"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"

	"deskglyph/assets"
	"deskglyph/internal/engine"
	"deskglyph/ui/internal/kit"
	"deskglyph/ui/internal/shell"
	"deskglyph/ui/internal/tray"
)

const (
	appID   = "app.deskglyph"
	appName = "Deskglyph"
)

// Options says how to start.
type Options struct {
	Hidden  bool // start in the tray
	Version string
	Show    <-chan []string // each value raises the window, and names any files to import
}

// Run shows the tray icon and the window until the user quits or ctx ends. Call it once, on the
// main goroutine. The engine stays open.
func Run(ctx context.Context, e *engine.Engine, o Options) error {
	ctx, quit := context.WithCancel(ctx)
	defer quit()
	s := &session{ctx: ctx, quit: quit, engine: e, options: o, requests: make(chan request, 1)}
	if !tray.NeedsToolkit {
		defer s.startTray()()
	}
	if o.Hidden && !e.Document().Settings.ToldNoTray {
		go s.checkForTray()
	}
	var first request
	open := !o.Hidden
	if !open && !tray.NeedsToolkit {
		// The toolkit polls and holds memory even with no window, so it waits until one is wanted.
		if first, open = s.nextRequest(); !open {
			return nil
		}
	}
	s.runToolkit(open, first)
	return nil
}

// request is a wish to see the window.
type request struct {
	files  []string // to import
	noTray bool     // only to say that a hidden start has no tray to be in
}

type session struct {
	ctx      context.Context
	quit     func()
	engine   *engine.Engine
	options  Options
	requests chan request // besides those of options.Show

	stopped atomic.Bool
	window  *shell.Window // made when first opened
	restore func()        // the window, if it is minimised
}

func (s *session) startTray() (remove func()) {
	return tray.Start(s.ctx, s.engine, func() { s.ask(request{}) }, s.quit)
}

func (s *session) checkForTray() {
	if shell.RealDesktop().TrayMissing(s.ctx) {
		s.ask(request{noTray: true})
	}
}

// ask does nothing if the window is about to open anyway.
func (s *session) ask(r request) {
	select {
	case s.requests <- r:
	default:
	}
}

// nextRequest waits until the window is wanted, and reports false if it is time to quit instead.
func (s *session) nextRequest() (r request, ok bool) {
	for {
		select {
		case files, ok := <-s.options.Show:
			if ok {
				return request{files: files}, true
			}
			s.options.Show = nil
		case r := <-s.requests:
			return r, true
		case <-s.ctx.Done():
			return request{}, false
		}
	}
}

func (s *session) runToolkit(open bool, first request) {
	icon := fyne.NewStaticResource("deskglyph.png", assets.Icon())
	metadata := fyne.AppMetadata{Name: appName, Version: s.options.Version, Icon: icon, Migrations: map[string]bool{"fyneDo": true}}
	// An app that has an ID as it is made keeps a file of preferences outside our data folder, and at exit
	// may read that while it is half written. We keep nothing there, so the ID comes afterwards.
	app.SetMetadata(metadata)
	toolkit := app.NewWithID("")
	metadata.ID = appID
	app.SetMetadata(metadata)
	toolkit.SetIcon(icon)
	toolkit.Settings().SetTheme(kit.Theme(s.engine.Document().Settings.Theme))
	removeTray := func() {}
	toolkit.Lifecycle().SetOnStarted(func() {
		if tray.NeedsToolkit {
			removeTray = s.startTray()
		}
		if open {
			s.show(first)
		}
		go s.serve(toolkit)
	})
	toolkit.Run()
	s.stopped.Store(true)
	if s.window != nil {
		s.window.Close()
	}
	removeTray()
}

func (s *session) serve(toolkit fyne.App) {
	for {
		r, ok := s.nextRequest()
		if !ok {
			s.do(toolkit.Quit)
			return
		}
		s.do(func() { s.show(r) })
	}
}

// do is fyne.Do, except that it drops what arrives too late: Fyne would run that on the caller's goroutine.
func (s *session) do(f func()) {
	if !s.stopped.Load() {
		fyne.Do(f)
	}
}

func (s *session) show(r request) {
	switch {
	case s.window == nil:
		env := kit.NewEnv(s.engine, fyne.CurrentApp().NewWindow(appName), s.do)
		s.window = shell.New(env, shell.Options{Version: s.options.Version, Quit: s.quit, NewEditor: newEditor, Desktop: shell.RealDesktop()})
		s.window.Show()
		s.restore = watchNative(env.Window, s.window.SetMinimised)
	case r.noTray:
		return // the user has found the window, and is told on closing it
	default:
		s.restore()
		s.window.Show()
	}
	if r.noTray {
		s.window.ExplainNoTray()
	}
	s.window.Import(r.files)
}
