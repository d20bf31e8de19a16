// Package engine runs what the user made: pages, presses, animation and sleep.
// It is the one door for the window, the tray and the command line.
//
// Every method is safe from any goroutine. Those that say that they block touch a disk, a decoder
// or a device; the others return at once and may be called on the window's thread.
package engine

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"deskglyph/devices"
	"deskglyph/devices/hid"
	"deskglyph/internal/api"
	"deskglyph/internal/atomicfile"
	"deskglyph/internal/live"
	"deskglyph/internal/paint"
	"deskglyph/internal/pictures"
	"deskglyph/internal/profile"
	"deskglyph/internal/wake"
)

const (
	settleLimit = 1500 * time.Millisecond // a hung device holds the launch up no longer than this
	stopLimit   = 500 * time.Millisecond  // nor does a stuck action hold up Quit
	sweepAfter  = 10 * time.Minute
)

// Options say where an engine keeps its data and which devices it drives.
type Options struct {
	Home         string
	Hardware     bool
	Virtual      []string // model IDs
	OfferVirtual bool     // with no hardware, add a virtual XL and a virtual Apex
	OneShot      bool     // for one command: only Painted paints, and nothing runs by itself
	Bus          hid.Bus  // an extra bus, for tests
	Desktop      Desktop  // nil is the real one
}

// Engine keeps every device showing what the document says.
type Engine struct {
	options  Options
	started  time.Time
	store    *profile.Store
	desktop  Desktop
	hub      *live.Hub
	pictures pictures.Folder
	studio   *paint.Studio
	previews *paint.Previews
	changes  changes
	notices  notices
	saver    saver

	ctx   context.Context
	stop  context.CancelFunc
	tasks sync.WaitGroup

	document atomic.Pointer[profile.Document] // replaced only with mu held

	mu          sync.Mutex
	manager     *devices.Manager
	units       []*unit
	histories   [api.ScopeCount]profile.History
	badPictures map[string]string // why each cannot be drawn; replaced, never changed
	locked      bool
	closed      bool
}

// Open reads the store and starts the devices. It blocks until the first scan is done; painting
// goes on in the background. The caller must be the only one to use the data folder.
func Open(options Options) (*Engine, error) {
	e := &Engine{options: options, started: time.Now(), desktop: options.Desktop}
	e.changes.pending, e.saver.dirty = wake.New(), wake.New()
	store, document, err := profile.Open(options.Home, func(problem error) { e.notify("", problem.Error()) })
	if err != nil {
		return nil, err
	}
	if e.desktop == nil {
		e.desktop = newRealDesktop()
	}
	e.store, e.saver.saved, e.hub = store, document, live.NewHub()
	e.document.Store(document)
	e.pictures = pictures.In(options.Home, atomicfile.System{})
	painting := paint.Options{Home: options.Home, Pictures: e.pictures, Epoch: e.started, Unreadable: e.notePicture}
	e.studio, e.previews = paint.NewStudio(painting), paint.NewPreviews(painting)
	e.ctx, e.stop = context.WithCancel(context.Background())
	e.tasks.Go(func() { e.changes.deliver(e.ctx) })
	e.tasks.Go(e.keepSaving)
	if err := e.startDevices(); err != nil {
		return nil, errors.Join(err, e.Close())
	}
	if !options.OneShot {
		e.desktop.WatchSession(e.ctx, e.setLocked, e.resumed)
		e.tasks.Go(func() { e.sweepLater(document) })
	}
	return e, nil
}

func (e *Engine) sweepLater(opened *profile.Document) {
	select {
	case <-time.After(sweepAfter):
		e.store.Sweep(opened)
	case <-e.ctx.Done():
	}
}

// Home is the data folder.
func (e *Engine) Home() string { return e.options.Home }

// Live is the hub of live sources that tiles and widgets share.
func (e *Engine) Live() *live.Hub { return e.hub }

// Close saves, lets go of held hotkeys and gives the screens back. It blocks briefly.
func (e *Engine) Close() error { return e.shutDown((*devices.Manager).Close) }

// Leave is Close for a single command: it leaves the pictures on the screens.
func (e *Engine) Leave() error { return e.shutDown((*devices.Manager).Leave) }

func (e *Engine) shutDown(closeDevices func(*devices.Manager)) error {
	e.mu.Lock()
	if e.closed {
		e.mu.Unlock()
		return nil
	}
	e.rememberPages()
	e.closed = true
	for _, u := range e.units {
		u.retire()
	}
	e.mu.Unlock()

	e.stop()
	stopped := make(chan struct{})
	go func() { e.tasks.Wait(); close(stopped) }()
	select {
	case <-stopped:
	case <-time.After(stopLimit):
	}
	e.desktop.Close()
	closeDevices(e.manager)
	e.hub.Close()
	e.studio.Close()
	e.previews.Close()
	return e.Saved()
}
