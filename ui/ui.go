package ui

import (
	"context"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"

	"deskglyph/assets"
	"deskglyph/internal/api"
	"deskglyph/internal/client"
	"deskglyph/ui/internal/kit"
	"deskglyph/ui/internal/shell"
)

const (
	appID   = "app.deskglyph"
	appName = "Deskglyph"
)

// Options says how to start.
type Options struct {
	Hidden  bool // stay out of sight until asked to show
	Version string
	Show    <-chan []string // each value raises the window, and names any files to import; it may be nil
}

// Run shows the window until it is closed or ctx ends. asked brings the resident's requests to show it.
// Call it once, on the main goroutine. The client stays open.
func Run(ctx context.Context, c *client.Client, asked <-chan api.Show, o Options) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s := &session{client: c, options: o, memory: recall(c.Home()), queue: queue{post: fyne.Do}}
	toolkit := newToolkit(o.Version)
	toolkit.Settings().SetTheme(kit.Theme(c.Document().Settings.Theme))
	toolkit.Lifecycle().SetOnStarted(func() {
		go loadDriver()
		if !o.Hidden {
			s.show(api.Show{})
		}
		go s.serve(ctx, asked)
	})
	s.answerSystem()
	toolkit.Run()
	s.queue.stop()
	if s.window != nil {
		s.window.Close()
	}
	s.memory.save()
	if !s.quitting || !c.Connected() {
		return nil
	}
	return c.Quit(context.WithoutCancel(ctx))
}

func newToolkit(version string) fyne.App {
	icon := fyne.NewStaticResource("deskglyph.png", assets.Icon())
	metadata := fyne.AppMetadata{Name: appName, Version: version, Icon: icon, Migrations: map[string]bool{"fyneDo": true}}
	// An app that has an ID as it is made keeps a file of preferences outside our data folder, and at exit
	// may read that while it is half written. We keep nothing there, so the ID comes afterwards.
	app.SetMetadata(metadata)
	toolkit := app.NewWithID("")
	metadata.ID = appID
	app.SetMetadata(metadata)
	toolkit.SetIcon(icon)
	return toolkit
}

// session is the life of the window. Apart from memory and queue, only Fyne's thread uses its fields.
type session struct {
	client  *client.Client
	options Options
	memory  *memory
	queue   queue

	window   *shell.Window // made when first shown
	native   native
	quitting bool // the user wants the whole app to stop
}

func (s *session) serve(ctx context.Context, asked <-chan api.Show) {
	// The place is noted as it goes, since a window that is killed gets no last word.
	notes := time.NewTicker(2 * time.Second)
	defer notes.Stop()
	for raise := s.options.Show; ; {
		select {
		case request := <-asked:
			s.queue.do(func() {
				s.show(request)
				s.client.Shown()
			})
		case files, open := <-raise:
			if open {
				s.queue.do(func() { s.show(api.Show{Files: files}) })
			} else {
				raise = nil
			}
		case <-notes.C:
			s.memory.save()
			s.queue.do(s.notePlace)
		case <-ctx.Done():
			s.queue.do(s.end)
			return
		}
	}
}

func (s *session) show(request api.Show) {
	switch {
	case s.window == nil:
		s.open()
	case request.NoTray:
		return // The user has found the window, and is told on closing it.
	default:
		s.native.restore()
		s.window.Show()
	}
	if request.NoTray {
		s.window.ExplainNoTray()
	}
	s.window.Import(request.Files)
}

func (s *session) open() {
	left := s.memory.last()
	env := kit.NewEnv(s.client, fyne.CurrentApp().NewWindow(appName), s.queue.do)
	s.window = shell.New(env, shell.Options{
		Version: s.options.Version, Quit: s.quit, Closed: s.end, NewEditor: newEditor, Desktop: shell.RealDesktop(), Left: left.Place,
	})
	s.window.Show()
	s.native = nativeOf(env.Window, s.window.SetMinimised)
	s.native.place(left.Frame)
	s.window.OfferSetUps()
}

func (s *session) notePlace() {
	if s.window == nil {
		return
	}
	now := s.memory.last()
	size := now.Size
	now.Place = s.window.Place()
	if !s.native.read(&now.Frame) {
		now.Size = size // The size to return to is the one from before it was maximised.
	}
	s.memory.note(now)
}

func (s *session) end() {
	s.notePlace()
	s.queue.stop()
	fyne.CurrentApp().Quit()
}

func (s *session) quit() {
	s.quitting = true
	s.end()
}
