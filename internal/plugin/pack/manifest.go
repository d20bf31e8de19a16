// Package pack reads, installs and lists Stream Deck plugins. It never runs one.
//
// Each plugin has a folder of its own in the store:
//
//	plugins/ID/installed.json            which copy is in use, and whether it is turned off
//	plugins/ID/copy-XXXX/ID.sdPlugin/    the plugin's own files
//	plugins/ID/data/                     what outlives an update, such as its settings and its log
//
// An update unpacks a new copy and then replaces installed.json, so it happens wholly or not at all, even while the old copy runs.
package pack

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"deskglyph/internal/plugin/loose"
	"deskglyph/internal/textfile"
	"deskglyph/internal/wording"
)

// The limits of a manifest.
const (
	maxManifestBytes = 4 << 20
	maxActions       = 1000
	maxStates        = 32
	maxNameRunes     = 80
	maxSentenceRunes = 400
)

// ErrProtected is the error for a package that only Elgato's app can read.
var ErrProtected = errors.New("it is a protected Marketplace package, which only Elgato's app can open, so look for an open-source or OpenAction release of it")

// Manifest is what a plugin says of itself. Names and sentences are printable and short, and paths are as the plugin wrote them.
type Manifest struct {
	ID                                      string // its UUID, or else its folder's name
	Name, Author, Version, Description, URL string
	Category, CategoryIcon, Icon            string
	Platforms                               []string            // "windows", "mac", "linux"
	NodeVersion                             string              // such as "20", or empty
	Applications                            map[string][]string // to monitor, by platform
	Profiles                                []Profile
	Actions                                 []Action

	codePaths map[string]string // by platform or target triple; "" is for all
}

// Profile is a profile that comes with a plugin.
type Profile struct {
	Name       string // its path, with no extension
	DeviceType int
}

// Action is one of a plugin's actions.
type Action struct {
	UUID, Name, Tooltip, Icon string
	Inspector                 string // its settings page, or else the plugin's, or empty
	OnKeys, OnDials           bool
	Listed                    bool    // it is offered in the list of actions
	InSteps                   bool    // it may be part of a multi-action
	AutomaticStates           bool    // two states flip at each press
	States                    []State // at least one
	Encoder                   Encoder
}

// State is one look of an action.
type State struct {
	Name, Image, Title string
	ShowTitle          bool
	TitleColor         string
	TitleAlignment     string  // "top", "middle" or "bottom"
	FontSize           float64 // 0 where none is given
	FontFamily         string
	FontStyle          string
	FontUnderline      bool
}

// Encoder is how an action looks on a dial.
type Encoder struct{ Layout, Icon, Background string }

// Action finds an action. Elgato's app ignores the case of UUIDs.
func (m *Manifest) Action(uuid string) (*Action, bool) {
	for i := range m.Actions {
		if strings.EqualFold(m.Actions[i].UUID, uuid) {
			return &m.Actions[i], true
		}
	}
	return nil, false
}

// validID accepts what can name a folder on every system.
var validID = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[\pL\pN][\pL\pN._ -]*$`) })

func isID(id string) bool {
	return len(id) <= 128 && validID().MatchString(id) && strings.TrimRight(id, ". ") == id
}

// readManifest reads manifest.json, and this system's additions, from a plugin's folder.
func readManifest(read func(name string) ([]byte, error), folder string, system System) (Manifest, error) {
	root, err := readObject(read, "manifest.json")
	if err != nil {
		return Manifest{}, err
	}
	additions, err := readObject(read, "manifest."+system.overlay()+".json")
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return Manifest{}, err
	}
	merge(root, additions)
	english, _ := readObject(read, "en.json") // It is optional, and the manifest's own words will do.
	translate(root, english)
	m := decodeManifest(root)
	if strings.HasSuffix(strings.ToLower(folder), folderSuffix) {
		m.ID = cmp.Or(m.ID, folder[:len(folder)-len(folderSuffix)])
	}
	m.Name = cmp.Or(m.Name, m.ID)
	m.Category = cmp.Or(m.Category, m.Name)
	switch {
	case len(m.Actions) == 0:
		return m, errors.New("manifest.json lists no actions, so this is not a plugin")
	case m.ID == "":
		return m, errors.New("manifest.json gives no UUID, and the name of its folder does not end in .sdPlugin")
	case !isID(m.ID):
		return m, fmt.Errorf("%.80q cannot be a plugin's UUID: use letters, digits, dots and hyphens", m.ID)
	}
	return m, nil
}

func readObject(read func(name string) ([]byte, error), name string) (object loose.Object, err error) {
	data, err := read(name)
	switch {
	case err != nil:
	case bytes.HasPrefix(data, []byte("ELGATO")):
		return nil, ErrProtected
	case len(data) > maxManifestBytes:
		err = fmt.Errorf("the file is larger than the limit of %d MB", maxManifestBytes>>20)
	default:
		var value any
		err = textfile.JSON(data, &value)
		object, _ = value.(map[string]any)
	}
	if err == nil && object == nil {
		err = errors.New("it is not a JSON object")
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return object, nil
}

// merge applies a JSON merge patch.
func merge(base, patch map[string]any) {
	for name, value := range patch {
		inner, isObject := value.(map[string]any)
		old, wasObject := base[name].(map[string]any)
		if isObject && wasObject {
			merge(old, inner)
		} else {
			base[name] = value
		}
	}
}

// translate takes the names and sentences of a language file, which Elgato's app shows in place of the manifest's.
func translate(root, language loose.Object) {
	take := func(to, from loose.Object, names ...string) {
		for _, name := range names {
			if text := from.Text(name); text != "" {
				to[name] = text
			}
		}
	}
	take(root, language, "Name", "Description", "Category")
	for _, action := range root.Objects("Actions") {
		words, _ := language[action.Text("UUID")].(map[string]any)
		take(action, words, "Name", "Tooltip")
	}
}

func decodeManifest(root loose.Object) Manifest {
	m := Manifest{
		ID:           strings.TrimSpace(root.Text("UUID")),
		Name:         printable(root.Text("Name"), maxNameRunes),
		Author:       printable(root.Text("Author"), maxNameRunes),
		Version:      printable(root.Text("Version"), maxNameRunes),
		Description:  printable(root.Text("Description"), maxSentenceRunes),
		URL:          printable(root.Text("URL"), maxSentenceRunes),
		Category:     printable(root.Text("Category"), maxNameRunes),
		CategoryIcon: root.Text("CategoryIcon"),
		Icon:         root.Text("Icon"),
		NodeVersion:  printable(root.Object("Nodejs").Text("Version"), maxNameRunes),
		Applications: map[string][]string{},
		codePaths: map[string]string{
			"": root.Text("CodePath"), "windows": root.Text("CodePathWin"), "mac": root.Text("CodePathMac"), "linux": root.Text("CodePathLin"),
		},
	}
	for triple := range root.Object("CodePaths") {
		m.codePaths[triple] = root.Object("CodePaths").Text(triple)
	}
	for _, system := range root.Objects("OS") {
		m.Platforms = append(m.Platforms, strings.ToLower(system.Text("Platform")))
	}
	applications := root.Object("ApplicationsToMonitor")
	for platform := range applications {
		m.Applications[strings.ToLower(platform)] = applications.Texts(platform)
	}
	for _, profile := range root.Objects("Profiles") {
		m.Profiles = append(m.Profiles, Profile{profile.Text("Name"), int(profile.Number("DeviceType", 0))})
	}
	for _, object := range root.Objects("Actions") {
		action := decodeAction(object, root.Text("PropertyInspectorPath"))
		_, twice := m.Action(action.UUID)
		if !twice && action.UUID != "" && action.UUID == printable(action.UUID, 256) && len(m.Actions) < maxActions {
			m.Actions = append(m.Actions, action)
		}
	}
	return m
}

func decodeAction(object loose.Object, inspector string) Action {
	controllers := object.Texts("Controllers")
	has := func(controller string) bool {
		return slices.ContainsFunc(controllers, func(c string) bool { return strings.EqualFold(strings.TrimSpace(c), controller) })
	}
	encoder := object.Object("Encoder")
	a := Action{
		UUID:            strings.TrimSpace(object.Text("UUID")),
		Name:            printable(cmp.Or(object.Text("Name"), object.Text("UUID")), maxNameRunes),
		Tooltip:         printable(object.Text("Tooltip"), maxSentenceRunes),
		Icon:            object.Text("Icon"),
		Inspector:       cmp.Or(object.Text("PropertyInspectorPath"), inspector),
		OnKeys:          has("Keypad") || len(controllers) == 0,
		OnDials:         has("Encoder"),
		Listed:          object.Flag("VisibleInActionsList", true),
		InSteps:         object.Flag("SupportedInMultiActions", true),
		AutomaticStates: !object.Flag("DisableAutomaticStates", false),
		Encoder:         Encoder{cmp.Or(encoder.Text("layout"), "$X1"), encoder.Text("Icon"), encoder.Text("background")},
	}
	states := object.Objects("States")
	if len(states) == 0 {
		states = []loose.Object{nil}
	}
	for _, state := range states[:min(len(states), maxStates)] {
		a.States = append(a.States, decodeState(state, a.Icon))
	}
	return a
}

func decodeState(object loose.Object, icon string) State {
	s := State{
		Name:           printable(object.Text("Name"), maxNameRunes),
		Image:          object.Text("Image"),
		Title:          wording.Clip(object.Text("Title"), maxSentenceRunes),
		ShowTitle:      object.Flag("ShowTitle", true),
		TitleColor:     object.Text("TitleColor"),
		TitleAlignment: strings.ToLower(object.Text("TitleAlignment")),
		FontSize:       min(max(object.Number("FontSize", 0), 0), 200),
		FontFamily:     object.Text("FontFamily"),
		FontStyle:      object.Text("FontStyle"),
		FontUnderline:  object.Flag("FontUnderline", false),
	}
	if s.Image == "" || s.Image == "actionDefaultImage" { // This is OpenAction's word for the action's icon.
		s.Image = icon
	}
	if s.TitleAlignment != "top" && s.TitleAlignment != "bottom" {
		s.TitleAlignment = "middle"
	}
	return s
}

// printable makes one short line of a stranger's text, with nothing in it that could move a cursor or turn the line around.
func printable(text string, most int) string {
	text = strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case !unicode.IsGraphic(r):
			return -1
		}
		return r
	}, text)
	return wording.Clip(strings.Join(strings.Fields(text), " "), most)
}
