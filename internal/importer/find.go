package importer

import (
	"cmp"
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"deskglyph/internal/archive"
	"deskglyph/internal/importer/internal/deckui"
	"deskglyph/internal/importer/internal/opendeck"
	"deskglyph/internal/importer/internal/plan"
	"deskglyph/internal/importer/internal/streamcontroller"
	"deskglyph/internal/textfile"
	"deskglyph/internal/wording"
)

const (
	elgatoApp = "Elgato Stream Deck"
	deckUIApp = "streamdeck-ui"
)

// SetUp is what another app keeps on this computer.
type SetUp struct {
	App    string
	Path   string // to give to Import
	Detail string // such as "3 pages, 40 keys"
}

// Find looks where other apps keep their set-ups, and lists those that hold anything. It only reads, and it blocks.
func Find() []SetUp {
	home, err := os.UserHomeDir()
	if err != nil {
		return nil
	}
	return findIn(runtime.GOOS, home, os.Getenv)
}

func findIn(system, home string, getenv func(string) string) (found []SetUp) {
	var seen []os.FileInfo
	for _, s := range placesOn(system, home, getenv) {
		info, err := os.Stat(s.Path)
		if err != nil || slices.ContainsFunc(seen, func(other os.FileInfo) bool { return os.SameFile(info, other) }) {
			continue
		}
		seen = append(seen, info)
		// Elgato's app leaves the folder of its older format behind when it moves to the newer.
		if s.App == elgatoApp && len(found) > 0 && found[0].App == elgatoApp {
			continue
		}
		s.Detail = describe(s, info)
		if s.Detail != "" {
			found = append(found, s)
		}
	}
	return found
}

func placesOn(system, home string, getenv func(string) string) (places []SetUp) {
	add := func(app string, parts ...string) {
		if filepath.IsAbs(parts[0]) {
			places = append(places, SetUp{App: app, Path: filepath.Join(parts...)})
		}
	}
	configs := []string{getenv("XDG_CONFIG_HOME"), filepath.Join(home, ".config"), filepath.Join(home, ".var/app/me.amankhanna.opendeck/config")}
	elgato := ""
	switch system {
	case "windows":
		configs = []string{cmp.Or(getenv("APPDATA"), filepath.Join(home, "AppData", "Roaming"))}
		elgato = filepath.Join(configs[0], "Elgato", "StreamDeck")
	case "darwin":
		configs = []string{filepath.Join(home, "Library", "Application Support")}
		elgato = filepath.Join(configs[0], "com.elgato.StreamDeck")
	}
	add(elgatoApp, elgato, "ProfilesV3")
	add(elgatoApp, elgato, "ProfilesV2")
	for _, config := range configs {
		add(opendeck.App, config, "opendeck")
		add(opendeck.App, config, "com.amansprojects.opendeck")
	}
	controller := filepath.Join(home, ".var/app/com.core447.StreamController") // also without Flatpak
	add(streamcontroller.App, cmp.Or(movedData(controller), filepath.Join(controller, "data")))
	add(deckUIApp, getenv("STREAMDECK_UI_CONFIG"))
	add(deckUIApp, home, ".streamdeck_ui.json")
	return places
}

// movedData is where StreamController has been told to keep its data, if it has.
func movedData(dir string) string {
	var static struct {
		Path string `json:"data-path"`
	}
	_ = textfile.JSON(readSmall(filepath.Join(dir, "static", "settings.json")), &static) // It is seldom there.
	return static.Path
}

// readSmall returns nothing for what is not a plain file within the limit of JSON.
func readSmall(file string) []byte {
	info, err := os.Stat(file)
	if err != nil || !info.Mode().IsRegular() || info.Size() > archive.MaxJSONBytes {
		return nil
	}
	data, _ := os.ReadFile(file)
	return data
}

// describe says what a set-up holds, and nothing if it holds no key or cannot be read.
func describe(s SetUp, info os.FileInfo) string {
	var p *plan.Plan
	var err error
	switch {
	case s.App == elgatoApp:
		entries, _ := os.ReadDir(s.Path)
		entries = slices.DeleteFunc(entries, func(e os.DirEntry) bool { return filepath.Ext(e.Name()) != ".sdProfile" })
		if len(entries) == 0 {
			return ""
		}
		return wording.Count(len(entries), "profile")
	case s.App == deckUIApp && info.Size() > 0:
		p, err = deckui.Read(readSmall(s.Path), deckui.Host{})
	default:
		p, err = readOtherFolder(s.Path, nil)
	}
	if err != nil {
		return ""
	}
	var all Summary
	for _, draft := range p.Drafts {
		all.Pages += draft.Counts.Pages
		all.Keys += draft.Counts.Keys
		all.Dials += draft.Counts.Dials
	}
	if all.Keys+all.Dials == 0 {
		return ""
	}
	return all.String()
}
