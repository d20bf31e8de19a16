package kinds

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"deskglyph/internal/profile"
)

// Timer is a tile that each deck works by itself, since it counts that key's presses.
const Timer profile.ActionKind = "timer"

func timer() Kind {
	from := Field{Name: "from", Title: "Count from", Type: Line, Hint: "Counts up; or 25m", Check: func(value string) error {
		_, err := TimerLength(profile.ValuesOf("from", value))
		return err
	}}
	return Kind{
		ID: Timer, Title: "Timer", Icon: "timer", Group: GroupTiles, Keywords: "widget stopwatch countdown", Uses: AsTile, Harmless: true,
		Note: "A press starts and pauses it. A long press resets it.", Fields: []Field{from},
	}
}

// TimerLength reads the time that a timer tile counts down from: "25m", "1h30m", "4:30", or bare
// minutes. Empty is 0, a timer that counts up.
func TimerLength(settings profile.Values) (time.Duration, error) {
	arg := settings.Get("from")
	text := strings.ReplaceAll(arg, " ", "")
	if text == "" {
		return 0, nil
	}
	if minutes, seconds, ok := strings.Cut(text, ":"); ok {
		text = minutes + "m" + seconds + "s"
	} else if _, err := strconv.Atoi(text); err == nil {
		text += "m"
	}
	length, err := time.ParseDuration(text)
	if err != nil || length < 0 {
		return 0, fmt.Errorf("%q is not a time to count down from: give one such as 25m or 4:30", arg)
	}
	return length.Round(time.Second), nil
}
