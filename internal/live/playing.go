package live

import (
	"context"
	"errors"
	"net/url"
	"path"
	"runtime"
	"strings"
	"time"

	"github.com/godbus/dbus/v5"

	"deskglyph/internal/desktop/bus"
)

const (
	mpris       = "org.mpris.MediaPlayer2"
	mprisPlayer = mpris + ".Player"
	mprisPath   = "/org/mpris/MediaPlayer2"

	busRetry = 30 * time.Second
)

func playingSource() Source {
	return Source{Name: "playing", Title: "Now playing", Icon: "music-note", run: runPlaying}
}

func runPlaying(ctx context.Context, _ Spec, publish func(Reading)) {
	if runtime.GOOS != "linux" {
		publish(failed("Music", errors.New("now playing needs MPRIS, which only Linux has; use a command's output instead")))
		return
	}
	for {
		followPlayers(ctx, publish)
		publish(failed("Music", errors.New("media players cannot be reached: there is no D-Bus session")))
		if !pause(ctx, busRetry) {
			return
		}
	}
}

// followPlayers publishes the current track whenever a player speaks, comes or goes, until the bus is lost.
func followPlayers(ctx context.Context, publish func(Reading)) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	conn, err := bus.Session(ctx)
	if err != nil {
		return
	}
	signals, err := bus.Subscribe(conn,
		[]dbus.MatchOption{dbus.WithMatchObjectPath(mprisPath), dbus.WithMatchMember("PropertiesChanged")},
		[]dbus.MatchOption{dbus.WithMatchMember("NameOwnerChanged"), dbus.WithMatchArg0Namespace(mpris)})
	var player string
	for open := err == nil; open; _, open = <-signals {
		for len(signals) > 0 {
			<-signals
		}
		var r Reading
		r, player = currentTrack(conn, player)
		publish(r)
	}
}

// currentTrack prefers a playing player to a paused one, and among equals the one already shown.
func currentTrack(conn *dbus.Conn, shown string) (r Reading, player string) {
	r = failed("Music", errors.New("nothing is playing"))
	best := 0
	for _, name := range bus.Names(conn) {
		if !strings.HasPrefix(name, mpris+".") {
			continue
		}
		properties, _ := bus.Ask[map[string]dbus.Variant](conn.Object(name, mprisPath), "org.freedesktop.DBus.Properties.GetAll", mprisPlayer)
		status, _ := properties["PlaybackStatus"].Value().(string)
		metadata, _ := properties["Metadata"].Value().(map[string]dbus.Variant)
		rank := map[string]int{"Playing": 4, "Paused": 2}[status]
		if rank > 0 && name == shown {
			rank++
		}
		if track := trackReading(metadata); track.Text != "" && rank > best {
			r, player, best = track, name, rank
		}
	}
	return r, player
}

func trackReading(metadata map[string]dbus.Variant) Reading {
	title, _ := metadata["xesam:title"].Value().(string)
	if address, _ := metadata["xesam:url"].Value().(string); title == "" && address != "" {
		if parsed, err := url.Parse(address); err == nil && parsed.Path != "" {
			title = path.Base(parsed.Path)
		}
	}
	// The artist should be a list, but some players send a string.
	artist, _ := metadata["xesam:artist"].Value().(string)
	if artists, ok := metadata["xesam:artist"].Value().([]string); ok {
		artist = strings.Join(artists, ", ")
	}
	return Reading{Text: oneLine(title), Detail: oneLine(artist)}
}
