package pixel

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"deskglyph/imaging/mono"
	"deskglyph/internal/live"
	"deskglyph/internal/oled"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
)

// gallery is the strip of scenes and what can be done with them.
type gallery struct {
	e      *Editor
	box    *fyne.Container
	strip  *strip
	scenes []profile.Scene
}

func newGallery(e *Editor) *gallery {
	g := &gallery{e: e}
	g.strip = newStrip(g)
	var export, more *kit.Button
	export = kit.NewButton("Export", nil, func() { kit.ShowMenu(export, g.exports()...) })
	more = kit.NewIconButton(kit.Icon("more-horiz"), "Rename, duplicate or delete this scene", func() { kit.ShowMenu(more, g.menu()...) })
	open := kit.NewButton("Import", nil, e.choosePicture)
	open.Tip = "Bring in a picture or animation, or drop one on the canvas"
	buttons := kit.Column(6,
		kit.Row(6, kit.Grow(kit.NewButton("New scene", kit.Icon("add"), func() { e.addScene("New scene", profile.NewScene("Untitled")) })), more.As(kit.Plain)),
		kit.Row(6, kit.Grow(open), kit.Grow(export)))
	g.box = kit.Column(10, gap(0), kit.Inset(kit.Margin, 0, kit.Row(kit.Margin, kit.Grow(g.strip.box), kit.Sized(screenPanelWidth, stripHeight, buttons))))
	return g
}

func (g *gallery) update() {
	g.scenes = g.e.env.Client.Document().Scenes
	g.strip.update(g.current())
}

func (g *gallery) current() int {
	return slices.IndexFunc(g.scenes, func(s profile.Scene) bool { return s.ID == g.e.scene.ID })
}

func (g *gallery) count() int { return len(g.scenes) }
func (g *gallery) open(int)   { g.rename() }

func (g *gallery) item(index int) (picture mono.Bitmap, label, note string) {
	scene := &g.scenes[index]
	picture, _ = oled.Compose(scene.Frame(0).Pixels, scene.Widgets, g.sample, 0)
	if scene.Skipped {
		note = "skipped"
	}
	return picture, scene.Name, note
}

// sample stands in for a reading in a thumbnail, which must not start any source.
func (g *gallery) sample(spec live.Spec) live.Reading {
	source := sourceOf(profile.Widget{Source: spec.Source})
	switch {
	case spec.Source == "clock" || spec.Source == "date":
		return g.e.env.Client.Live().Read(spec)
	case spec.Source == "playing":
		return live.Reading{Text: "Title", Detail: "Artist"}
	case !source.HasLevel || spec.Source == profile.CommandSource:
		return live.Reading{Text: "Output"}
	}
	r := live.Reading{Text: "50%", Detail: source.Title, HasLevel: true, Level: 0.5}
	for i := range mono.Width {
		r.History = append(r.History, 0.45+0.3*math.Sin(float64(i)/5)*math.Cos(float64(i)/13))
	}
	return r
}

func (g *gallery) choose(index int) {
	e := g.e
	if id := g.scenes[(index+len(g.scenes))%len(g.scenes)].ID; id != e.scene.ID {
		e.endGesture()
		e.env.Fail(e.env.Client.ShowScene(e.device, id))
		e.sync()
	}
}

func (g *gallery) move(from, to int) {
	g.e.editDocument("Move scene", "", func(d *profile.Document) {
		if max(from, to) < len(d.Scenes) {
			d.Scenes = moved(d.Scenes, from, to)
		}
	})
}

func (g *gallery) menu() []*fyne.MenuItem {
	e := g.e
	rotated := fyne.NewMenuItem("Include in the rotation", func() {
		e.editScene("Change rotation", "", func(s *profile.Scene) { s.Skipped = !s.Skipped })
	})
	rotated.Checked = !e.scene.Skipped
	return append(g.edits(), fyne.NewMenuItemSeparator(), rotated)
}

func (g *gallery) edits() []*fyne.MenuItem {
	return []*fyne.MenuItem{
		fyne.NewMenuItem("Rename…", g.rename),
		fyne.NewMenuItem("Duplicate", func() { g.e.addScene("Duplicate scene", *g.e.scene) }),
		fyne.NewMenuItem("Delete", g.remove),
	}
}

func showOn(d *profile.Document, device, scene string) {
	if settings, ok := d.Devices[device]; ok {
		settings.Scene = scene
		d.Devices[device] = settings
	}
}

func (e *Editor) addScene(name string, scene profile.Scene) {
	e.endGesture()
	e.editDocument(name, "", func(d *profile.Document) { showOn(d, e.device, d.AddScene(scene).ID) })
}

// remove goes to the neighbouring scene. Deleting the last one leaves an empty one.
func (g *gallery) remove() {
	e, at := g.e, max(g.current(), 0)
	id, name := e.scene.ID, e.scene.Name
	e.editDocument("Delete scene", "", func(d *profile.Document) {
		if d.DeleteScene(id); len(d.Scenes) == 0 {
			d.AddScene(profile.NewScene("Untitled"))
		}
		showOn(d, e.device, d.Scenes[min(at, len(d.Scenes)-1)].ID)
	})
	e.env.Toast(fmt.Sprintf("Deleted “%s”. %s+Z brings it back.", name, kit.Ctrl()))
}

func (g *gallery) rename() {
	e, id := g.e, g.e.scene.ID
	e.player.hold() // or the rotation could move on while the name is typed
	entry, problem := kit.NewEntry("Name of the scene"), kit.NewMessage()
	entry.Reset(e.scene.Name)
	var popup *kit.Popup
	entry.OnSubmitted = func(text string) {
		name := strings.TrimSpace(text)
		if err := checkName(g.scenes, id, name); err != nil {
			problem.SetError(err)
			popup.Refresh()
			return
		}
		popup.Close()
		e.editDocument("Rename scene", "", func(d *profile.Document) {
			if scene := d.Scene(id); scene != nil {
				scene.Name = name
			}
		})
	}
	g.strip.reveal()
	e.sync()
	done := kit.NewButton("Rename", nil, func() { entry.OnSubmitted(entry.Text) }).As(kit.Primary)
	popup = kit.Popover(g.strip.cards[max(g.current(), 0)%len(g.strip.cards)].box, 280, kit.Column(8, kit.Row(6, kit.Grow(entry), done), problem))
	e.env.Window.Canvas().Focus(entry)
	entry.TypedShortcut(&fyne.ShortcutSelectAll{})
}

// checkName keeps names distinct, since the command line picks scenes by them.
func checkName(scenes []profile.Scene, id, name string) error {
	if name == "" {
		return errors.New("a scene needs a name")
	}
	if slices.ContainsFunc(scenes, func(s profile.Scene) bool { return s.ID != id && strings.EqualFold(s.Name, name) }) {
		return errors.New("another scene has this name")
	}
	return nil
}

func (g *gallery) exports() []*fyne.MenuItem {
	item := func(label string, format oled.Format) *fyne.MenuItem {
		return fyne.NewMenuItem(label, func() {
			scene := g.e.scene
			g.e.env.SaveFile("Export scene", fileName(scene.Name)+string(format), func(path string) error {
				var data bytes.Buffer
				if err := oled.Export(&data, scene, format); err != nil {
					return err
				}
				return os.WriteFile(path, data.Bytes(), 0o644)
			})
		})
	}
	return []*fyne.MenuItem{item("PNG…", oled.PNG), item("Animated GIF…", oled.GIF), item("C array…", oled.CArray)}
}

// fileName replaces what some system forbids in the name of a file.
func fileName(name string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || strings.ContainsRune(`/\:*?"<>|`, r) {
			return '-'
		}
		return r
	}, name)
}
