package live

import (
	"context"
	"errors"
	"time"

	"deskglyph/internal/desktop/player"
	"deskglyph/internal/wake"
)

const busRetry = 30 * time.Second

func playingSource() Source {
	return Source{Name: "playing", Title: "Now playing", Icon: "music-note", run: runPlaying}
}

func runPlaying(ctx context.Context, _ Spec, publish func(Reading)) {
	if !player.Supported {
		publish(failed("Music", errors.New("now playing needs MPRIS, which only Linux has; use a command's output instead")))
		return
	}
	for {
		_ = player.Follow(ctx, func(track player.Track) { publish(trackReading(track)) })
		publish(failed("Music", errors.New("media players cannot be reached: there is no D-Bus session")))
		if !wake.Sleep(ctx, busRetry) {
			return
		}
	}
}

func trackReading(track player.Track) Reading {
	title := oneLine(track.Title)
	if title == "" {
		return Reading{Text: Dash, Detail: "Music"}
	}
	return Reading{Text: title, Detail: oneLine(track.Artist)}
}
