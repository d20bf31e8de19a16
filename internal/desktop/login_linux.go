package desktop

import (
	"errors"
	"os"
	"slices"
	"strconv"

	"github.com/godbus/dbus/v5"

	"deskglyph/internal/desktop/bus"
)

const (
	logind        = "org.freedesktop.login1"
	logindPath    = "/org/freedesktop/login1"
	logindManager = logind + ".Manager"
	logindSession = logind + ".Session"
	logindUser    = logind + ".User"
)

// login is the state of one logind session. The zero login is none.
type login struct {
	path                              dbus.ObjectPath
	graphical, seated, active, locked bool
}

// local is false for a login over SSH or by cron, which says nothing of who is at the devices.
func (l login) local() bool {
	return l.graphical || l.seated
}

// loginFollower knows which login counts: the one that the environment names, or else the user's desktop.
// It never asks logind for "auto", which means the login that this process was born in.
type loginFollower struct {
	system *dbus.Conn
	// named is the ID from the environment, or "" if there is none or it has proved to be of no use.
	named   string
	current login
	// ended is set once a login that counted has gone and no other has taken its place.
	ended bool
}

// namedLogin returns the ID of the login that the environment names, or "".
func namedLogin() string {
	// A user service outlasts logins, whichever of them left its ID with the service manager.
	if os.Getenv("SYSTEMD_EXEC_PID") == strconv.Itoa(os.Getpid()) {
		return ""
	}
	return os.Getenv("XDG_SESSION_ID")
}

// away reports whether somebody else may be at the computer.
func (f *loginFollower) away() bool {
	return f.ended || f.current.local() && !f.current.active
}

// refresh asks logind again. After an error, what was known stands.
func (f *loginFollower) refresh() error {
	found, err := f.find()
	if err != nil {
		return err
	}
	switch {
	case found.local():
		f.current = found
		f.ended = false
	case f.current.local():
		// A visit to the console of a computer with no desktop must not bar its service for good.
		f.ended = f.named != "" || f.current.graphical
		f.current = login{}
	}
	return nil
}

func (f *loginFollower) find() (login, error) {
	manager := f.system.Object(logind, logindPath)
	if f.named != "" {
		found, err := f.read(bus.Ask[dbus.ObjectPath](manager, logindManager+".GetSession", f.named))
		if err != nil || found.local() || f.current.local() || f.ended {
			return found, err
		}
		// The name is that of a remote login, or was out of date from the start, as in an old tmux.
		f.named = ""
	}
	user := f.system.Object(logind, logindPath+"/user/_"+dbus.ObjectPath(strconv.Itoa(os.Getuid())))
	display, err := bus.Property[struct {
		ID   string
		Path dbus.ObjectPath
	}](user, logindUser, "Display")
	if err == nil && display.ID == "" {
		return login{}, nil
	}
	return f.read(display.Path, err)
}

// read takes the result of looking a login up. A login that does not exist is no error.
func (f *loginFollower) read(path dbus.ObjectPath, err error) (login, error) {
	var properties map[string]dbus.Variant
	if err == nil {
		properties, err = bus.Ask[map[string]dbus.Variant](f.system.Object(logind, path), "org.freedesktop.DBus.Properties.GetAll", logindSession)
	}
	var refusal dbus.Error
	if errors.As(err, &refusal) && (refusal.Name == logind+".NoSuchSession" || refusal.Name == "org.freedesktop.DBus.Error.UnknownObject") {
		return login{}, nil
	}
	kind, _ := properties["Type"].Value().(string)
	seat, _ := properties["Seat"].Value().([]any)
	return login{
		path:      path,
		graphical: slices.Contains([]string{"x11", "wayland", "mir"}, kind),
		seated:    len(seat) > 0 && seat[0] != "",
		active:    properties["Active"].Value() == true && properties["State"].Value() != "closing",
		locked:    properties["LockedHint"].Value() == true,
	}, err
}
