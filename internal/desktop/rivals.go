package desktop

import (
	"path/filepath"
	"slices"
	"strings"
)

// process is a running program.
type process struct {
	name   string // of the executable, without its folder
	script string // the path of what an interpreter is running
}

// Rivals names the running programs that also drive decks or keyboard screens.
func Rivals() []string {
	var names []string
	for _, p := range processes() {
		if name := p.rival(); name != "" {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (p process) rival() string {
	name := p.name
	if p.script != "" {
		name = filepath.Base(p.script)
		if name == "main.py" {
			name = filepath.Base(filepath.Dir(p.script))
		}
	}
	switch strings.TrimSuffix(strings.ToLower(name), ".exe") {
	case "streamdeck", "stream deck":
		if p.script != "" {
			return "streamdeck-ui"
		}
		return "Elgato Stream Deck"
	case "steelseriesgg", "steelseries gg", "steelseriesengine", "steelseriesengine3":
		return "SteelSeries GG"
	case "opendeck":
		return "OpenDeck"
	case "streamcontroller":
		return "StreamController"
	case "boatswain":
		return "Boatswain"
	case "companion", "companion-satellite":
		return "Bitfocus Companion"
	case "deckmaster":
		return "deckmaster"
	case "streamdeckd":
		return "streamdeckd"
	case "apex-tux":
		return "apex-tux"
	case "steelclock":
		return "SteelClock"
	}
	return ""
}
