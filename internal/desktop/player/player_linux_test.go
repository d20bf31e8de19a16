package player

import (
	"errors"
	"testing"

	"github.com/godbus/dbus/v5"
	"github.com/godbus/dbus/v5/prop"

	"deskglyph/internal/desktop/desktoptest"
)

// startPlayer puts a player on the bus. Each call that it gets goes to calls as "name Method".
func startPlayer(t *testing.T, name, status string, calls chan<- string) (properties *prop.Properties) {
	desktoptest.Service(t, mpris+"."+name, func(conn *dbus.Conn) (err error) {
		properties, err = prop.Export(conn, mprisPath, prop.Map{mprisPlayer: {
			"PlaybackStatus": {Value: status, Emit: prop.EmitTrue},
			"Metadata":       {Value: map[string]dbus.Variant{"xesam:title": dbus.MakeVariant(name)}},
			"CanPlay":        {Value: true},
		}})
		table := map[string]any{}
		for _, method := range []string{"PlayPause", "Next", "Previous", "Stop"} {
			table[method] = func() *dbus.Error {
				calls <- name + " " + method
				return nil
			}
		}
		return errors.Join(err, conn.ExportMethodTable(table, mprisPath, mprisPlayer))
	})
	return properties
}

func TestKeysGoToThePlayerThatWasLastHeard(t *testing.T) {
	desktoptest.Bus(t)
	calls := make(chan string, 1)
	expect := func(key, want string) {
		t.Helper()
		handled, err := Control(key)
		if !handled || err != nil {
			t.Fatalf("%s gave %v, %v; want it handled", key, handled, err)
		}
		if got := <-calls; got != want {
			t.Errorf("%s called %q; want %q", key, got, want)
		}
	}
	first := startPlayer(t, "a", "Paused", calls)
	second := startPlayer(t, "b", "Playing", calls)
	expect("playpause", "b PlayPause")
	second.SetMust(mprisPlayer, "PlaybackStatus", "Paused")
	expect("playpause", "b PlayPause")
	expect("nexttrack", "b Next")
	first.SetMust(mprisPlayer, "PlaybackStatus", "Playing")
	expect("previoustrack", "a Previous")
	second.SetMust(mprisPlayer, "PlaybackStatus", "Stopped")
	expect("stop", "a Stop")
	first.SetMust(mprisPlayer, "PlaybackStatus", "Stopped")
	expect("playpause", "a PlayPause")
}

func TestKeyIsLeftToTheCaller(t *testing.T) {
	expect := func(when, key string) {
		t.Helper()
		handled, err := Control(key)
		if handled || err != nil {
			t.Errorf("%s: got %v, %v; want false and no error", when, handled, err)
		}
	}
	desktoptest.NoDesktop(t)
	expect("no bus", "playpause")
	desktoptest.Bus(t)
	expect("no player", "playpause")
	idle := startPlayer(t, "browser", "Stopped", make(chan string, 2))
	expect("another key", "volumeup")
	idle.SetMust(mprisPlayer, "CanPlay", false)
	expect("nothing to play", "playpause")
}
