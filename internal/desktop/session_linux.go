package desktop

import (
	"context"
	"log/slog"
	"slices"
	"strings"
	"time"

	"github.com/godbus/dbus/v5"
	"golang.org/x/sys/unix"

	"deskglyph/internal/desktop/bus"
	"deskglyph/internal/desktop/internal/inotify"
)

const (
	// loginRecords is where logind writes a file for each login. It sends no signal when one starts closing.
	loginRecords = "/run/systemd/sessions"

	// lockerCheck is how often a lock that nobody has confirmed is checked on.
	lockerCheck = 5 * time.Second
)

// screensavers are both the bus names and the interfaces of the desktops' lockers.
var screensavers = [...]string{
	"org.freedesktop.ScreenSaver", "org.gnome.ScreenSaver", "org.cinnamon.ScreenSaver", "org.mate.ScreenSaver", "org.xfce.ScreenSaver",
}

// plainLockers are started at logind's request but tell nobody when the user is back.
var plainLockers = [...]string{"i3lock", "swaylock", "hyprlock", "gtklock", "waylock", "slock", "xlock", "xsecurelock", "physlock"}

// WatchSession reports whether the desktop is locked, first as it finds it and then at each change, and
// when the computer has resumed from sleep, until ctx ends. It returns at once. A login that is in the
// background or has ended counts as locked. The environment at the call says which login that is.
func WatchSession(ctx context.Context, onLock func(locked bool), onResume func()) {
	w := &sessionWatcher{onLock: onLock, onResume: onResume, login: loginFollower{named: namedLogin()}}
	go w.run(ctx)
}

type sessionWatcher struct {
	onLock   func(bool)
	onResume func()

	login   loginFollower
	locked  bool
	recheck <-chan time.Time // set while a lock has only been asked for
}

func (w *sessionWatcher) run(ctx context.Context) {
	records := inotify.Watch(ctx, loginRecords, unix.IN_MOVED_TO|unix.IN_DELETE)
	fromSystem := w.watchLogind(ctx)
	fromSession := w.watchScreensavers(ctx)
	var reported bool
	for first := true; ctx.Err() == nil; first = false {
		if barred := w.locked || w.login.away(); first || barred != reported {
			reported = barred
			w.onLock(barred)
		}
		select {
		case <-ctx.Done():
		case <-records:
			w.refreshLogin()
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
	w.locked = locked
}

// assume records a lock whose end may never be announced, which would leave the keys dark for good.
func (w *sessionWatcher) assume(locked bool) {
	w.set(locked)
	if locked {
		w.recheck = time.After(lockerCheck)
	}
}

func (w *sessionWatcher) watchLogind(ctx context.Context) (signals <-chan *dbus.Signal) {
	conn, err := bus.System(ctx)
	if err == nil {
		signals, err = bus.Subscribe(conn, []dbus.MatchOption{dbus.WithMatchSender(logind)})
	}
	if err != nil {
		slog.Debug("cannot watch logind", "error", err)
		return nil
	}
	w.login.system = conn
	w.refreshLogin()
	return signals
}

func (w *sessionWatcher) refreshLogin() {
	if w.login.system == nil {
		return
	}
	before := w.login.current
	err := w.login.refresh()
	if err != nil {
		slog.Debug("cannot read the login's state", "error", err)
	}
	// The hint is taken only when it is news, since some lockers never set it.
	if now := w.login.current; now.path != before.path || now.locked != before.locked {
		w.set(now.locked)
	}
}

func (w *sessionWatcher) handleLogind(signal *dbus.Signal) {
	if signal.Name == logindManager+".PrepareForSleep" {
		if sleeping, ok := bus.Argument[bool](signal, 0); ok && !sleeping {
			w.onResume()
		}
		return
	}
	w.refreshLogin()
	changed, _ := bus.Argument[map[string]dbus.Variant](signal, 1)
	hint, hinted := changed["LockedHint"].Value().(bool)
	switch {
	case signal.Path != w.login.current.path:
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
