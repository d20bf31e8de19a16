// Package engine runs what the user made: pages, presses, animation and sleep.
//
// An Engine joins the library, which holds the document, to a roster of Decks and Keyboards. Every
// exported method is safe from any goroutine. Those that take a context or say that they block wait
// for a disk, a device or an action; the others return at once.
//
// Locks are taken in this order, and never against it:
//
//  1. that of the Plugins
//  2. the library's
//  3. the roster's
//  4. one Device's
//  5. those of the plugins' host, the feed, the notices, the sources and the pictures, under which nothing else is called
//
// So a Device lets go of its lock before it changes the document, and sees the document only as
// the library last handed it over. A method whose name ends in Locked needs its receiver's lock held.
package engine

import (
	"cmp"
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"deskglyph/devices"
	"deskglyph/devices/hid"
	"deskglyph/internal/api"
	"deskglyph/internal/atomicfile"
	"deskglyph/internal/fonts"
	"deskglyph/internal/kinds"
	"deskglyph/internal/library"
	"deskglyph/internal/live"
	"deskglyph/internal/profile"
	"deskglyph/internal/service/focus"
	"deskglyph/internal/wake"
)

// stopLimit is how long a stuck action may hold up Quit.
const stopLimit = 500 * time.Millisecond

// Options say where an engine keeps its data and which devices it drives.
type Options struct {
	Home         string
	Hardware     bool
	Virtual      []string // model IDs
	OfferVirtual bool     // with no hardware, add a virtual XL and a virtual Apex
	OneShot      bool     // for one command: only Painted paints, and nothing runs by itself

	// Tests set these. The bus is an extra one, and the others replace the real ones.
	Bus     hid.Bus
	Desktop Desktop
	WrapHub func(*live.Hub) Hub
	Disk    atomicfile.Disk
}

// Engine keeps every device showing what the document says.
type Engine struct {
	Feed     *Feed
	Notices  *Notices
	Sources  *Sources
	Services *kinds.Services
	Plugins  *Plugins

	options   Options
	started   time.Time
	desktop   Desktop
	library   *library.Library
	pictures  *sharedPictures
	toggles   *toggles
	roster    *roster
	follower  *follower
	announcer *announcer

	ctx     context.Context
	stop    context.CancelFunc
	tasks   sync.WaitGroup
	closing sync.Once

	locked       atomic.Bool
	stopWatching atomic.Pointer[context.CancelFunc] // the desktop's lock
}

// Open reads the store and starts the devices. It blocks until the first scan is done; painting
// goes on in the background. The caller must be the only one to use the data folder.
func Open(options Options) (*Engine, error) {
	options.Disk = cmp.Or[atomicfile.Disk](options.Disk, atomicfile.System{})
	e := &Engine{options: options, started: time.Now(), desktop: options.Desktop, Feed: &Feed{}}
	e.Notices = &Notices{feed: e.Feed}
	store, document, err := profile.Open(options.Home, options.Disk, func(problem error) { e.Notices.Notify("", problem.Error()) })
	if err != nil {
		return nil, err
	}
	fonts.Search(fonts.In(options.Home))
	if e.desktop == nil {
		e.desktop = newRealDesktop()
	}
	e.Services = kinds.NewServices(options.Home, func() profile.Settings { return e.library.Document().Settings })
	e.Services.Focus = focus.Share(e.desktop.WatchFocus)
	hub := kinds.NewHub(e.Services)
	e.Sources = &Sources{hub: hub, feed: e.Feed, watchers: map[live.Spec]int{}}
	if options.WrapHub != nil {
		e.Sources.hub = options.WrapHub(hub)
	}
	e.roster = &roster{engine: e}
	e.follower = &follower{engine: e, changed: wake.New()}
	e.announcer = &announcer{engine: e, restart: wake.New()}
	e.library = library.New(store, document, e.roster, e.Notices)
	e.Services.Change = e.library.Change
	e.toggles = &toggles{library: e.library, latest: map[string]*flip{}}
	e.pictures = newSharedPictures(e)
	e.Plugins = newPlugins(e)
	e.ctx, e.stop = context.WithCancel(context.Background())
	e.tasks.Go(func() { e.library.KeepSaving(e.ctx) })
	if err := e.roster.start(); err != nil {
		return nil, errors.Join(err, e.Close())
	}
	if !options.OneShot {
		e.watchSession()
		e.tasks.Go(func() { e.Plugins.run(e.ctx) })
		e.tasks.Go(func() { e.follower.run(e.ctx) })
		e.tasks.Go(func() { e.announcer.run(e.ctx) })
		e.tasks.Go(func() { e.library.KeepSweeping(e.ctx) })
	}
	return e, nil
}

// About describes the engine to a client. The caller fills in the Mode.
func (e *Engine) About() api.About {
	return api.About{Home: e.options.Home, Epoch: e.started, ReadOnly: api.FailureOf(e.library.ReadOnly())}
}

// Snapshot is the engine at one moment.
type Snapshot struct {
	api.State
	Document *profile.Document
	Lasts    time.Duration // until a face changes by itself; 0 is never
}

// Outline is a Snapshot of only the document, the devices and the keyboards' scenes.
func (e *Engine) Outline() Snapshot { return e.outline(func(*Deck) {}) }

// outline also visits each deck, at the same revision of the document.
func (e *Engine) outline(visit func(*Deck)) Snapshot {
	s := Snapshot{State: api.State{Decks: map[string]api.DeckState{}, Scenes: map[string]string{}}}
	s.Document = e.library.Read(&s.State, func() {
		s.Devices = e.roster.list()
		for _, d := range e.roster.devices() {
			switch kind := d.kind.(type) {
			case *Deck:
				visit(kind)
			case *Keyboard:
				s.Scenes[d.id] = kind.sceneID()
			}
		}
	})
	return s
}

// Snapshot describes the engine now, with the decks' faces if asked.
func (e *Engine) Snapshot(faces bool) Snapshot {
	views := map[string]*view{}
	s := e.outline(func(d *Deck) { views[d.id] = d.view() })
	for id, v := range views {
		s.Decks[id] = v.state(faces)
		s.Lasts = wake.Sooner(s.Lasts, v.next)
	}
	s.Notices = e.Notices.List()
	s.Readings = e.Sources.readings()
	s.Locked = e.locked.Load()
	s.Mended = e.pictures.mendedCount()
	s.Installed = kinds.PluginEdition()
	s.Plugins = e.Plugins.host.States()
	return s
}

// Apply makes a client's edit, and wakes the device that it was made on.
func (e *Engine) Apply(call api.Apply) error {
	e.follower.edited()
	where := profile.Where{Device: call.Edit.Device}
	d, _ := e.Device(where.Device) // An edit need not be made on a device.
	if d != nil {
		where = d.where()
	}
	before := e.library.Document()
	if err := e.library.Apply(call, where); err != nil {
		return err
	}
	after := e.library.Document()
	if after.Settings.OBS != before.Settings.OBS {
		e.Sources.hub.Restart()
	}
	if d != nil {
		if scene := after.Devices[d.id].Scene; scene != before.Devices[d.id].Scene {
			d.returnTo(profile.Where{Scene: scene}) // A scene that the editor goes to is shown whatever its condition.
		}
		d.edited(call.Edit)
	}
	e.Feed.announce(api.DocumentChanged) // The history may have changed by itself.
	return nil
}

// Undo takes a step back or forward again, and shows where it was made. It reports whether there was one.
func (e *Engine) Undo(call api.Undo) bool {
	e.follower.edited()
	where, moved := e.library.Undo(call)
	if d, err := e.Device(where.Device); err == nil {
		d.returnTo(where)
	}
	e.Feed.announce(api.DocumentChanged)
	return moved
}

// Saved blocks until every edit so far is on the disk.
func (e *Engine) Saved() error { return e.library.Saved() }

// PictureAdded redraws the keys that lacked a picture which has been dropped again.
func (e *Engine) PictureAdded(name string) { e.pictures.mend(name) }

// Close saves, lets go of held hotkeys and gives the screens back. It blocks briefly.
func (e *Engine) Close() error { return e.shutDown((*devices.Manager).Close) }

// Leave is Close for a single command: it leaves the pictures on the screens.
func (e *Engine) Leave() error { return e.shutDown((*devices.Manager).Leave) }

func (e *Engine) shutDown(closeDevices func(*devices.Manager)) (err error) {
	e.closing.Do(func() {
		for _, d := range e.roster.devices() {
			if deck, ok := d.kind.(*Deck); ok {
				deck.rememberPage()
			}
		}
		manager := e.roster.close()
		e.stop()
		wake.Within(stopLimit, e.tasks.Wait)
		e.desktop.Close()
		closeDevices(manager)
		e.Plugins.close()
		e.Sources.hub.Close()
		e.Services.Close()
		e.pictures.studio.Close()
		err = e.library.Close()
	})
	return err
}
