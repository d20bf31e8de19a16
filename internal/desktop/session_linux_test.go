package desktop

import (
	"errors"
	"testing"
	"time"

	"github.com/godbus/dbus/v5"

	"deskglyph/internal/desktop/desktoptest"
)

const ownSession = dbus.ObjectPath("/org/freedesktop/login1/session/own")

// fakeSession plays logind, whose session starts out locked, and a screensaver.
type fakeSession struct{ asked chan struct{} }

func (fakeSession) GetSession(string) (dbus.ObjectPath, *dbus.Error) { return ownSession, nil }
func (fakeSession) Get(_, _ string) (dbus.Variant, *dbus.Error)      { return dbus.MakeVariant(true), nil }
func (f fakeSession) GetActive() (bool, *dbus.Error)                 { close(f.asked); return false, nil }

func TestLockAndResumeSignals(t *testing.T) {
	desktoptest.Bus(t)
	fake := fakeSession{make(chan struct{})}
	system := desktoptest.Service(t, logind, func(conn *dbus.Conn) error {
		return errors.Join(conn.Export(fake, "/org/freedesktop/login1", logindManager), conn.Export(fake, ownSession, "org.freedesktop.DBus.Properties"))
	})
	saver := desktoptest.Service(t, "org.gnome.ScreenSaver", func(conn *dbus.Conn) error {
		return conn.Export(fake, "/org/gnome/ScreenSaver", "org.gnome.ScreenSaver")
	})
	events := make(chan string, 10)
	WatchSession(t.Context(), func(locked bool) { events <- map[bool]string{true: "locked", false: "unlocked"}[locked] }, func() { events <- "resumed" })
	expect := func(want string, err error) {
		t.Helper()
		desktoptest.Must(t, err)
		select {
		case got := <-events:
			if got != want {
				t.Fatalf("got %s; want %s", got, want)
			}
		case <-time.After(time.Minute):
			t.Fatalf("never %s", want)
		}
	}
	hint := func(path dbus.ObjectPath, locked bool) error {
		return system.Emit(path, "org.freedesktop.DBus.Properties.PropertiesChanged", logindSession,
			map[string]dbus.Variant{"LockedHint": dbus.MakeVariant(locked)}, []string{})
	}
	sleep := func(sleeping bool) error {
		return system.Emit("/org/freedesktop/login1", logindManager+".PrepareForSleep", sleeping)
	}
	expect("locked", nil)
	<-fake.asked
	expect("unlocked", hint(ownSession, false))
	expect("resumed", errors.Join(hint("/org/freedesktop/login1/session/other", true), sleep(true), sleep(false)))
	expect("locked", saver.Emit("/org/gnome/ScreenSaver", "org.gnome.ScreenSaver.ActiveChanged", true))
	expect("unlocked", saver.Emit("/org/gnome/ScreenSaver", "org.gnome.ScreenSaver.ActiveChanged", false))
	expect("locked", system.Emit(ownSession, logindSession+".Lock"))
	expect("unlocked", system.Emit(ownSession, logindSession+".Unlock"))
	// A lock that no locker takes up ends by itself.
	expect("locked", system.Emit(ownSession, logindSession+".Lock"))
	expect("unlocked", nil)
}

func TestTrayDisplayAndIdleTime(t *testing.T) {
	desktoptest.NoDesktop(t)
	if _, known := IdleTime(); known || HasTray() || HasDisplay() {
		t.Error("found a desktop where there is none")
	}
	desktoptest.Bus(t)
	if HasTray() {
		t.Error("found a tray on an empty bus")
	}
	desktoptest.Service(t, "org.kde.StatusNotifierWatcher", func(*dbus.Conn) error { return nil })
	desktoptest.Display(t)
	if !HasTray() || !HasDisplay() {
		t.Error("missed the tray or the display")
	}
	desktoptest.Eventually(t, "idle time passes", func() bool { idle, known := IdleTime(); return known && idle > 0 })
}
