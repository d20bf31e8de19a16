package match

import (
	"strconv"

	"deskglyph/internal/kinds"
)

func tile(it Item) Match {
	switch it.UUID {
	case "com.elgato.cpu.cpu":
		return as("cpu")
	case "com.elgato.analogclock.action":
		return as("clock")
	case "com.elgato.streamdeck.system.digitaltime":
		if it.text("24HourFormat") == "false" {
			return as("clock", "format", "3:04 PM")
		}
		return as("clock")
	}
	return Match{}
}

func launcher(it Item) Match {
	game := it.number("applicationId", 0)
	if it.UUID != "com.barraider.steamlauncher" || game <= 0 {
		return Match{}
	}
	return as(kinds.OpenTarget, "target", "steam://rungameid/"+strconv.Itoa(game))
}
