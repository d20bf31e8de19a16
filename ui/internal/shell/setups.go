package shell

import (
	"os"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"

	"deskglyph/internal/importer"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
)

// OfferSetUps shows the set-ups of other apps, if there are any, in the first window that is ever opened.
// It stays away from someone who has made keys already, or is in the middle of something.
func (w *Window) OfferSetUps() {
	if w.options.Left.Size != (fyne.Size{}) {
		return
	}
	document := w.env.Client.Document()
	kit.Fetch(w.env, func() ([]importer.SetUp, error) {
		if slices.ContainsFunc(document.Profiles, hasKeys) {
			return nil, nil
		}
		return w.options.Desktop.SetUps(), nil
	}, func(found []importer.SetUp, _ error) {
		if len(found) > 0 && w.visible && !w.Busy() && !w.env.Busy() && w.env.Window.Canvas().Overlays().Top() == nil {
			w.showSetUps("Bring your set-up along", found, "Start afresh", "You can also do this later, from the File menu.")
		}
	})
}

func hasKeys(p profile.Profile) (has bool) {
	p.EachKey(func(profile.Spot, profile.Key) { has = true })
	return has
}

// chooseSetUp is the same offer, when it is asked for.
func (w *Window) chooseSetUp() {
	progress := w.env.Progress("Looking for other apps' set-ups")
	kit.Fetch(w.env, func() ([]importer.SetUp, error) { return w.options.Desktop.SetUps(), nil }, func(found []importer.SetUp, _ error) {
		progress.Done()
		if w.visible {
			w.showSetUps("Import from another app", found, "Close", "")
		}
	})
}

func (w *Window) showSetUps(title string, found []importer.SetUp, decline, footnote string) {
	var sheet *kit.Popup
	button := func(label string, do func()) *kit.Button {
		return kit.NewButton(label, nil, func() {
			sheet.Close()
			do()
		})
	}
	content := kit.Column(8)
	if len(found) == 0 {
		content.Add(kit.EmptyState("search", "No set-up was found on this computer",
			"Deskglyph looked for Elgato's app, OpenDeck, StreamController and streamdeck-ui. If yours is elsewhere, choose its folder or a backup."))
	} else {
		content.Add(kit.Paragraph("Your keys, pictures and pages are copied, and the other app's files stay as they are. No command runs until you accept it."))
	}
	var paths []string
	for _, s := range found {
		paths = append(paths, s.Path)
		bring := button("Import", func() { w.Import([]string{s.Path}) })
		if len(found) == 1 {
			bring.As(kit.Primary)
		}
		content.Add(setUpCard(s, bring))
	}
	buttons := []*kit.Button{button(decline, func() {})}
	if footnote != "" {
		content.Add(kit.Caption(footnote))
	} else {
		choose := func() { w.env.OpenFolder("Folder of a set-up", func(path string) { w.Import([]string{path}) }) }
		buttons = slices.Insert(buttons, 0, button("Choose a folder…", choose), button("Choose a file…", w.chooseImport))
	}
	if len(found) > 1 {
		buttons = append(buttons, button("Import all", func() { w.Import(paths) }).As(kit.Primary))
	}
	sheet = kit.Sheet(w.env.Window, title, 560, content, buttons...)
}

func setUpCard(s importer.SetUp, bring *kit.Button) fyne.CanvasObject {
	detail := kit.Caption(s.Detail)
	detail.Shade = kit.ColorText
	words := kit.Column(1, kit.Heading(s.App), detail, kit.Caption(fromHome(s.Path)))
	return kit.Card(kit.Inset(12, 10, kit.Row(12, kit.Symbol("apps", 24, kit.ColorAccent), kit.Grow(words), kit.Row(0, bring))))
}

// fromHome shortens a path in the home folder.
func fromHome(path string) string {
	home, _ := os.UserHomeDir()
	if rest, err := filepath.Rel(home, path); err == nil && filepath.IsLocal(rest) {
		return filepath.Join("~", rest)
	}
	return path
}

// nameOfSetUp is a file's name, unless that is one that another app gave and that tells the user nothing.
func nameOfSetUp(path string) string {
	switch name := filepath.Base(path); {
	case name == "opendeck":
		return "OpenDeck's set-up"
	case name == "data" && filepath.Base(filepath.Dir(path)) == "com.core447.StreamController":
		return "StreamController's set-up"
	case name == "ProfilesV2", name == "ProfilesV3":
		return "Elgato's profiles"
	default:
		return name
	}
}
