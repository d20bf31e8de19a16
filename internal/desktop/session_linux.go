package desktop

import (
	"context"
	"log/slog"
	"slices"
	"strings"
	"time"

	"github.com/godbus/dbus/v5"

	"deskglyph/internal/desktop/bus"
)

const (
	logind        = "org.freedesktop.login1"
	logindManager = logind + ".Manager"
	logindSession = logind + ".Session"

	// lockerCheck is how often a lock that nobody has confirmed is checked on.
	lockerCheck = 5 * time.Second
)

// screensavers are both the bus names and the interfaces of the desktops' lockers.
var screensavers = [...]string{
	"org.freedesktop.ScreenSaver", "org.gnome.ScreenSaver", "org.cinnamon.ScreenSaver", "org.mate.ScreenSaver", "org.xfce.ScreenSaver",
}

// plainLockers are started at logind's request but tell nobody when the user is back.
var plainLockers = [...]string{"i3lock", "swaylock", "hyprlock", "gtklock", "waylock", "slock", "xlock", "xsecurelock", "physlock"}

// WatchSession reports when the desktop is locked or unlocked, and when the computer has resumed from
// sleep, until ctx ends. It returns at once. A desktop that is locked already is reported too.
func WatchSession(ctx context.Context, onLock func(locked bool), onResume func()) {
	w := &sessionWatcher{onLock: onLock, onResume: onResume}
	go w.run(ctx)
}

type sessionWatcher struct {
	onLock   func(bool)
	onResume func()

	system  *dbus.Conn
	locked  bool
	recheck <-chan time.Time // set while a lock has only been asked for
}

func (w *sessionWatcher) run(ctx context.Context) {
	fromSystem, fromSession := w.watchLogind(ctx), w.watchScreensavers(ctx)
	for fromSystem != nil || fromSession != nil {
		select {
		case signal, ok := <-fromSystem:
			if !ok {
				fromSystem = nil
				continue
			}
			w.handleLogind(signal)
		case signal, ok := <-fromSession:
			if !ok {
				fromSession = nil
				continue
			}
			if active, ok := bus.Argument[bool](signal, 0); ok && strings.HasSuffix(signal.Name, ".ActiveChanged") {
				w.set(active)
			}
		case <-w.recheck:
			w.assume(slices.ContainsFunc(processes(), func(p process) bool { return slices.Contains(plainLockers[:], p.name) }))
		}
	}
}

// set records what the desktop has stated.
func (w *sessionWatcher) set(locked bool) {
	w.recheck = nil
	if locked != w.locked {
		w.locked = locked
		w.onLock(locked)
	}
}

// assume records a lock whose end may never be announced, which would leave the keys dark for good.
func (w *sessionWatcher) assume(locked bool) {
	if w.set(locked); locked {
		w.recheck = time.After(lockerCheck)
	}
}

func (w *sessionWatcher) watchLogind(ctx context.Context) (signals <-chan *dbus.Signal) {
	var err error
	if w.system, err = bus.System(ctx); err == nil {
		from := dbus.WithMatchSender(logind)
		signals, err = bus.Subscribe(w.system,
			[]dbus.MatchOption{from, dbus.WithMatchMember("PrepareForSleep")},
			[]dbus.MatchOption{from, dbus.WithMatchInterface(logindSession)},
			[]dbus.MatchOption{from, dbus.WithMatchMember("PropertiesChanged"), dbus.WithMatchArg(0, logindSession)})
	}
	if err != nil {
		slog.Debug("cannot watch logind", "error", err)
		return nil
	}
	if path := w.ownSession(); path != "" {
		locked, _ := bus.Property[bool](w.system.Object(logind, path), logindSession, "LockedHint")
		w.set(locked)
	}
	return signals
}

// ownSession is asked for each time: a user service starts before the desktop does, and outlasts it.
func (w *sessionWatcher) ownSession() dbus.ObjectPath {
	path, _ := bus.Ask[dbus.ObjectPath](w.system.Object(logind, "/org/freedesktop/login1"), logindManager+".GetSession", "auto")
	return path
}

func (w *sessionWatcher) handleLogind(signal *dbus.Signal) {
	if signal.Name == logindManager+".PrepareForSleep" {
		if sleeping, ok := bus.Argument[bool](signal, 0); ok && !sleeping {
			w.onResume()
		}
		return
	}
	changed, _ := bus.Argument[map[string]dbus.Variant](signal, 1)
	hint, hinted := changed["LockedHint"].Value().(bool)
	switch {
	case signal.Path != w.ownSession():
	case hinted:
		w.set(hint)
	case signal.Name == logindSession+".Unlock":
		w.set(false)
	case signal.Name == logindSession+".Lock" && !w.locked:
		w.assume(true)
	}
}

func (w *sessionWatcher) watchScreensavers(ctx context.Context) (signals <-chan *dbus.Signal) {
	conn, err := bus.Session(ctx)
	if err == nil {
		var rules [][]dbus.MatchOption
		for _, name := range screensavers {
			rules = append(rules, []dbus.MatchOption{dbus.WithMatchInterface(name), dbus.WithMatchMember("ActiveChanged")})
		}
		signals, err = bus.Subscribe(conn, rules...)
	}
	if err != nil {
		slog.Debug("cannot watch the screensaver", "error", err)
		return nil
	}
	for _, name := range screensavers {
		path := dbus.ObjectPath("/" + strings.ReplaceAll(name, ".", "/"))
		if active, _ := bus.Ask[bool](conn.Object(name, path), name+".GetActive"); active {
			w.set(true)
		}
	}
	return signals
}
