package layout

import (
	"image"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"deskglyph/internal/api"
	"deskglyph/internal/icons"
	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/layout/internal/deckview"
	"deskglyph/ui/internal/layout/internal/shelf"
)

// presetLibrary is the actions, dials and live tiles.
type presetLibrary struct {
	library
	found []kinds.Preset
}

func newPresetLibrary(e *Editor) *presetLibrary {
	l := &presetLibrary{library: library{e: e}}
	l.build("Search actions", shelf.New(e.env, 1, l, nothingFound("No action matches. “Run command” can do almost anything.")), l.search)
	l.search()
	return l
}

// search lists the presets that have every word typed, those with them in the title first.
// While a dial is selected, those made for dials come before the others.
func (l *presetLibrary) search() {
	device, _ := l.e.env.Client.Device(l.e.id)
	words := strings.Fields(strings.ToLower(l.query.Text))
	hasAll := func(text string) bool {
		return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(strings.ToLower(text), word) })
	}
	var dials, best, rest []kinds.Preset
	for _, p := range kinds.Presets() {
		switch {
		case p.DialOnly && device.Model.Dials == 0:
		case p.Key.Tile.Kind != "" && !device.Model.HasKeyScreens():
		case hasAll(p.Title) && len(words) > 0 && p.DialOnly && l.e.cursor.Kind == profile.DialKind:
			dials = append(dials, p)
		case hasAll(p.Title):
			best = append(best, p)
		case hasAll(p.Title + " " + p.Group + " " + p.Keywords):
			rest = append(rest, p)
		}
	}
	l.found = slices.Concat(dials, best, rest)
	l.shelf.Reset(len(l.found), len(words) > 0)
}

// Item implements shelf.Source.
func (l *presetLibrary) Item(i int) shelf.Item {
	p := l.found[i]
	item := l.e.iconItem(icons.Icon{Name: p.Icon}, "", shelf.ListPicture)
	item.Title = p.Title
	if i == 0 || l.found[i-1].Group != p.Group {
		item.Note = p.Group
	}
	return item
}

// Pick implements shelf.Source.
func (l *presetLibrary) Pick(i int) { l.e.presetOffer(l.found[i]).pick(l.e) }

// Drag implements shelf.Source.
func (l *presetLibrary) Drag(i int, picture image.Image, at fyne.Position) {
	l.dragTo(at, picture, func() offer { return l.e.presetOffer(l.found[i]) })
}

func opensFolder(p kinds.Preset) bool {
	return p.Key.Actions[profile.Press].Kind == profile.OpenFolder
}

func (e *Editor) presetOffer(preset kinds.Preset) offer {
	return offer{
		slotFor: func(hit deckview.Hit) profile.Slot {
			return e.dropSlot(hit, preset.DialOnly || e.cursor != profile.StripSlot())
		},
		refusal: func(slot profile.Slot) string {
			switch {
			case preset.DialOnly && slot.Kind != profile.DialKind:
				return "“" + preset.Title + "” goes on a dial"
			case slot.Kind == profile.StripKind && !e.device.Model.Touch && preset.Key.Tile.Kind == "":
				return "This window cannot be pressed. It takes a picture, a label or a live tile"
			}
			return ""
		},
		apply: func(slots []profile.Slot) { e.setPreset(slots, preset) },
	}
}

func (e *Editor) setPreset(slots []profile.Slot, preset kinds.Preset) {
	if !e.editSlots(e.here(), slots, api.Edit{Name: "Set action"}, func(p *profile.Profile, at profile.Spot) {
		old := p.Key(at.Page, at.Slot)
		key := preset.On(old)
		if opensFolder(preset) && p.FolderOf(old) != nil {
			return
		} else if opensFolder(preset) {
			key = p.NewFolder(key)
		}
		p.SetKey(at.Page, at.Slot, key)
	}) {
		return
	}
	if query := e.panel.presets.query; query.Text != "" {
		query.SetText("") // the next key seldom wants the same action
	}
	if flag, _ := e.flagOf(e.cursor); flag == deckview.NeedsAction && len(slots) == 1 {
		e.panel.fillInAction()
	}
}

func (e *Editor) makeFolder() {
	presets := kinds.Presets()
	e.presetOffer(presets[slices.IndexFunc(presets, opensFolder)]).pick(e)
}
