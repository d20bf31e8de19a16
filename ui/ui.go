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
	s := &session{ctx: ctx, quit: quit, engine: e, options: o, opened: make(chan struct{}, 1)}
	if !tray.NeedsToolkit {
		defer s.startTray()()
	}
	var files []string
	open := !o.Hidden
	if !open && !tray.NeedsToolkit {
		// The toolkit polls and holds memory even with no window, so it waits until one is wanted.
		if files, open = s.nextRequest(); !open {
			return nil
		}
	}
	s.runToolkit(open, files)
	return nil
}

type session struct {
	ctx     context.Context
	quit    func()
	engine  *engine.Engine
	options Options
	opened  chan struct{} // from the tray

	stopped atomic.Bool
	window  *shell.Window // made when first opened
}

func (s *session) startTray() (remove func()) {
	return tray.Start(s.ctx, s.engine, func() {
		select {
		case s.opened <- struct{}{}:
		default:
		}
	}, s.quit)
}

// nextRequest waits until the window is wanted, and reports false if it is time to quit instead.
func (s *session) nextRequest() (files []string, ok bool) {
	for {
		select {
		case files, ok := <-s.options.Show:
			if ok {
				return files, true
			}
			s.options.Show = nil
		case <-s.opened:
			return nil, true
		case <-s.ctx.Done():
			return nil, false
		}
	}
}

func (s *session) runToolkit(open bool, files []string) {
	icon := fyne.NewStaticResource("deskglyph.png", assets.Icon())
	app.SetMetadata(fyne.AppMetadata{ID: appID, Name: appName, Version: s.options.Version, Icon: icon, Migrations: map[string]bool{"fyneDo": true}})
	toolkit := app.NewWithID(appID)
	toolkit.SetIcon(icon)
	toolkit.Settings().SetTheme(kit.Theme(s.engine.Document().Settings.Theme))
	removeTray := func() {}
	toolkit.Lifecycle().SetOnStarted(func() {
		if tray.NeedsToolkit {
			removeTray = s.startTray()
		}
		if open {
			s.show(files)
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
		files, ok := s.nextRequest()
		if !ok {
			s.do(toolkit.Quit)
			return
		}
		s.do(func() { s.show(files) })
	}
}

// do is fyne.Do, except that it drops what arrives too late: Fyne would run that on the caller's goroutine.
func (s *session) do(f func()) {
	if !s.stopped.Load() {
		fyne.Do(f)
	}
}

func (s *session) show(files []string) {
	if s.window == nil {
		env := kit.NewEnv(s.engine, fyne.CurrentApp().NewWindow(appName), s.do)
		s.window = shell.New(env, shell.Options{Version: s.options.Version, Quit: s.quit, NewEditor: newEditor, Desktop: shell.RealDesktop()})
	}
	s.window.Show()
	s.window.Import(files)
}
