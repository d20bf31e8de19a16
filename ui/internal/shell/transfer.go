package shell

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"

	"deskglyph/internal/api"
	"deskglyph/internal/importer"
	"deskglyph/internal/wording"
	"deskglyph/ui/internal/kit"
)

// maxListed bounds the lines of a summary. Commands beyond it cannot be accepted unseen.
const maxListed = 300

// dropped sends set-ups and icon packs to the importer, and everything else to the editor.
func (w *Window) dropped(at fyne.Position, items []fyne.URI) {
	target := w.editor
	if w.env.Window.Canvas().Overlays().Top() != nil {
		at = fyne.NewPos(-1, -1) // a key that is hidden under a popup was not aimed at
	}
	var setUps, others []string
	w.env.Go(func() error {
		for _, item := range items {
			if path := item.Path(); importer.Recognise(path) {
				setUps = append(setUps, path)
			} else {
				others = append(others, path)
			}
		}
		return nil
	}, func(error) {
		w.Import(setUps)
		switch {
		case len(others) == 0:
		case target != nil && target == w.editor:
			target.Drop(at, others)
		default:
			w.env.Toast("Drop pictures on a device's keys or on its drawing.")
		}
	})
}

func (w *Window) chooseImport() {
	w.env.OpenFiles("Import", true, w.Import, kit.Filter{Name: "Set-ups, icon packs and plugins", Extensions: importer.Extensions()})
}

func (w *Window) chooseIconFolder() {
	w.env.OpenFolder("Folder of icons", func(path string) { w.Import([]string{path}) })
}

func (w *Window) export() {
	w.env.SaveFile("Export everything", "My set-up"+importer.ExportExtension, func(path string) error {
		lacks, err := importer.Export(w.env.Client, path)
		if len(lacks) > 0 {
			w.env.Do(func() { w.showLacks(lacks) })
		}
		return err
	})
}

func (w *Window) showLacks(lacks []string) {
	content := kit.Column(6, kit.Paragraph("It was saved and can be imported, but it lacks these:"))
	for _, sentence := range lacks[:min(len(lacks), maxListed)] {
		content.Add(kit.Caption(sentence))
	}
	kit.Sheet(w.env.Window, "The export is not whole", 560, content, kit.NewButton("Close", nil, nil).As(kit.Primary))
}

// Import brings files in one after another, each ending with its summary. Closing the window skips only the summaries.
func (w *Window) Import(paths []string) {
	if len(paths) == 0 {
		return
	}
	name, next := filepath.Base(paths[0]), func() { w.Import(paths[1:]) }
	progress := w.env.Progress("Importing " + name)
	kit.Fetch(w.env, func() (*importer.Result, error) {
		return importer.Import(context.Background(), w.env.Client, paths[0], importer.Options{})
	}, func(result *importer.Result, err error) {
		progress.Done()
		if errors.Is(err, importer.ErrPlugin) {
			w.offerPlugin(paths[0], next)
			return
		}
		if err != nil && !w.visible {
			w.Show() // It was closed meanwhile, and the user would take the file for imported.
		}
		if w.env.Fail(err) || !w.visible {
			next()
			return
		}
		w.changed(everything) // The resident knows nothing of new icons.
		w.summary = w.summarise(name, result)
		w.summary.OnClosed = next
	})
}

func (w *Window) summarise(name string, result *importer.Result) *kit.Popup {
	content := kit.Column(16)
	section := func(title string, rows []fyne.CanvasObject) {
		if len(rows) > 0 {
			content.Add(kit.Column(6, append([]fyne.CanvasObject{kit.Heading(title)}, rows...)...))
		}
	}
	section("What came over", w.arrivals(result))

	var notes, commands []fyne.CanvasObject
	for _, note := range result.Notes[:min(len(result.Notes), maxListed)] {
		notes = append(notes, kit.Caption(kit.Sentence(note)))
	}
	if len(result.Commands) == 0 {
		section("What did not come over", notes)
		return kit.Sheet(w.env.Window, "Imported "+name, 560, content, kit.NewButton("Done", nil, nil).As(kit.Primary))
	}

	warning := kit.NewMessage()
	warning.Set(kit.Warning, "These run programs, open files or press keys for you, so they are off. Accept them only if you trust the file. "+
		"You can also accept each later, on its key or widget.")
	commands = append(commands, warning)
	for _, command := range result.Commands[:min(len(result.Commands), maxListed)] {
		text := kit.Caption(command.Text)
		text.Shade, text.Style.Monospace = kit.ColorText, true
		commands = append(commands, kit.Column(1, kit.Caption(command.Where), text))
	}
	accept := kit.NewButton("Accept "+wording.Count(len(result.Commands), "command"), nil, func() {
		w.env.Go(func() error { return importer.Accept(w.env.Client, result) }, nil)
	})
	if unseen := len(result.Commands) - maxListed; unseen > 0 {
		accept.Disable()
		commands = append(commands, kit.Paragraph(fmt.Sprintf("There are %d more, too many to check here. Accept them on their keys and widgets.", unseen)))
	}
	section("Commands", commands) // before the notes, so that they are in sight of the button that accepts them
	section("What did not come over", notes)
	return kit.Sheet(w.env.Window, "Imported "+name, 620, content, accept, kit.NewButton("Leave them off", nil, nil).As(kit.Primary))
}

func (w *Window) arrivals(result *importer.Result) []fyne.CanvasObject {
	var rows []fyne.CanvasObject
	add := func(icon, title, detail string, buttons ...fyne.CanvasObject) {
		words := kit.Column(0, kit.Paragraph(title), kit.Caption(detail))
		rows = append(rows, kit.Card(kit.Inset(12, 8, kit.Row(12, kit.Symbol(icon, 20, kit.ColorAccent), kit.Grow(words), kit.Row(6, buttons...)))))
	}
	var marks []func()
	for _, summary := range result.Profiles {
		deck, ok := w.deckFor(summary.ID)
		if !ok {
			add("apps", summary.Name, summary.String())
			continue
		}
		show := kit.NewButton("", nil, func() {
			w.env.Fail(w.env.Client.UseProfile(deck.ID, summary.ID))
			w.selectDevice(deck.ID)
			for _, mark := range marks {
				mark()
			}
		})
		mark := func() {
			now, _ := w.env.Client.Device(deck.ID)
			shown := w.env.Client.Document().Profile(now.Settings.Profile).Is(summary.ID)
			show.SetEnabled(!shown)
			if shown {
				show.As(kit.Quiet).Set("On "+deck.Name, kit.Icon("check"))
			} else {
				show.As(kit.Plain).Set("Show on "+deck.Name, nil)
			}
		}
		mark()
		marks = append(marks, mark)
		add("apps", summary.Name, summary.String(), show)
	}
	if result.Scenes > 0 {
		add("brush", wording.Count(result.Scenes, "scene"), "In the gallery of each keyboard.")
	}
	if result.Icons > 0 {
		add("collections", wording.Count(result.Icons, "icon"), fmt.Sprintf("In the icon library, as “%s”.", result.Pack))
	}
	return rows
}

// deckFor picks the deck to offer for a profile: one of its size if there is one, and the selected one if that will do.
func (w *Window) deckFor(profileID string) (api.Device, bool) {
	selected, _ := w.env.Client.Device(w.selected)
	decks := slices.DeleteFunc(append([]api.Device{selected}, w.env.Client.Devices()...), func(d api.Device) bool {
		return d.Model.Keys() == 0
	})
	imported := w.env.Client.Document().Profile(profileID)
	if len(decks) == 0 || imported == nil {
		return api.Device{}, false
	}
	return decks[max(0, slices.IndexFunc(decks, func(d api.Device) bool { return api.GridOf(d.Model) == imported.Grid }))], true
}
