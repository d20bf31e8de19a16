package engine

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"maps"
	"slices"
	"time"

	"deskglyph/internal/action"
	"deskglyph/internal/api"
	"deskglyph/internal/live"
	"deskglyph/internal/profile"
	"deskglyph/internal/render"
)

// view is a deck at one moment: all that is needed to work out its faces without the lock.
type view struct {
	geometry
	now         time.Time
	profile     *profile.Profile
	trail       []string
	page        string
	brightness  int
	barred      bool
	toggled     map[place]bool
	failures    map[place]failure
	timers      map[place]stopwatch
	badPictures map[string]string
	hub         *live.Hub

	// What the faces worked out so far depend on.
	specs []live.Spec
	next  time.Duration // until one of them changes by itself; 0 is never
}

func (e *Engine) geometryOf(u *unit) geometry {
	return geometry{u.info.Model, render.Turn(e.settingsOf(u).Rotation)}
}

func (e *Engine) viewOf(u *unit) *view {
	return &view{
		geometry: e.geometryOf(u), now: time.Now(), profile: e.profileOf(u), trail: slices.Clone(u.trail), page: u.page(),
		brightness: e.settingsOf(u).Brightness, barred: e.barred() || e.options.OneShot, hub: e.hub, badPictures: e.badPictures,
		toggled: maps.Clone(u.toggled), failures: maps.Clone(u.failures), timers: maps.Clone(u.timers),
	}
}

// face describes a slot of the page. The strip's face is what lies under the dials' parts.
func (v *view) face(slot profile.Slot) render.Face {
	key, at := v.profile.Key(v.page, slot), placeOf(v.profile, v.page, slot)
	look := key.Look
	if key.Toggled != nil && v.toggled[at] {
		look = *key.Toggled
	}
	face, wallpaper := v.ground(slot, look)
	if v.profile.Wallpaper != "" && !wallpaper.Empty() {
		face.Layers[render.WallpaperLayer] = render.Layer{Look: profile.Look{Picture: v.profile.Wallpaper, Fill: true}, Box: wallpaper}
	}
	for i := range face.Layers {
		if face.Layers[i].Look.Background != "" {
			clear(face.Layers[:i]) // covered, so not worth decoding or animating
		}
	}
	for _, layer := range face.Layers {
		face.Broken = face.Broken || v.badPictures[layer.Look.Picture] != ""
	}
	face.Value, _ = v.value(key, at)
	if slot.Kind == profile.StripKind && key.IsZero() && v.model.Dials == 0 {
		face.Value = render.Value{Text: v.read(live.Spec{Source: "clock"}).Text, Detail: v.profile.Title(v.page)}
	}
	if failed, ok := v.failures[at]; ok && v.now.Sub(failed.when) < alertTime {
		face.Alert, v.next = true, sooner(v.next, alertTime-v.now.Sub(failed.when))
	}
	return face
}

// ground is the face of a look in a slot, and the wallpaper's box as seen from there.
func (v *view) ground(slot profile.Slot, look profile.Look) (render.Face, image.Rectangle) {
	switch {
	case slot.Kind == profile.KeyKind && v.model.KeySize.X > 0 && slot.Index < v.model.Keys():
		return render.FaceOf(look, v.keySize()), v.wallpaperBox(v.model.KeyRect(v.hardwareKey(slot.Index)))
	case slot.Kind == profile.KeyKind || v.model.Window.X == 0:
		return render.FaceOf(look, v.keySize()), image.Rectangle{}
	case slot.Kind == profile.StripKind || slot.Index >= v.model.Dials:
		return render.FaceOf(look, v.window()), v.wallpaperBox(v.model.WindowRect())
	}
	part := v.dialRect(slot.Index)
	face := render.FaceOf(look, part.Size())
	if strip := v.profile.Key(v.page, profile.StripSlot()).Look; strip != (profile.Look{}) {
		face.Layers[render.StripLayer] = render.Layer{Look: strip, Box: image.Rectangle{Max: v.window()}.Sub(part.Min)}
	}
	return face, v.wallpaperBox(v.model.WindowRect()).Sub(part.Min)
}

// windowSlots lists what fills the window: a part for each dial where any is in use, else the strip.
func (v *view) windowSlots() []profile.Slot {
	if v.model.Window.X == 0 {
		return nil
	}
	var dials []profile.Slot
	used := false
	for dial := range v.model.Dials {
		dials = append(dials, profile.DialSlot(dial))
		used = used || !v.profile.Key(v.page, dials[dial]).IsZero()
	}
	if used {
		return dials
	}
	return []profile.Slot{profile.StripSlot()}
}

// value is the reading that a key shows, and why it has none where it should.
func (v *view) value(key profile.Key, at place) (render.Value, error) {
	tile := key.Tile
	switch {
	case tile.Source == "" && key.Actions[profile.TurnRight].Kind == profile.SetBrightness:
		return render.Value{Text: fmt.Sprintf("%d%%", v.brightness), HasLevel: true, Level: level(float64(v.brightness) / 100)}, nil
	case tile.Source == "" && key.Actions[profile.TurnRight].Value == profile.NextPage && key.Actions[profile.TurnRight].Kind == profile.GoToPage:
		return render.Value{Text: fmt.Sprintf("%d/%d", v.profile.TabIndex(v.trail[0])+1, len(v.profile.Tabs()))}, nil
	case tile.Source == "":
		return render.Value{}, nil
	case tile.Source == profile.TimerSource:
		value, next := v.timers[at].value(tile, v.now)
		v.next = sooner(v.next, next)
		_, err := action.TimerLength(tile.Arg)
		return value, err
	case tile.Source == profile.CommandSource && (key.Untrusted || v.barred):
		return render.Value{Text: live.Dash}, nil
	}
	reading := v.read(live.Spec{Source: tile.Source, Arg: tile.Arg, Every: time.Duration(tile.Every)})
	value := render.Value{Text: reading.Text, Detail: reading.Detail, HasLevel: reading.HasLevel, Level: level(reading.Level)}
	var history []byte
	for _, past := range reading.History[max(0, len(reading.History)-render.GraphLength):] {
		history = append(history, level(past))
	}
	if value.History = string(history); reading.Problem != "" {
		return value, errors.New(reading.Problem)
	}
	return value, nil
}

func (v *view) read(spec live.Spec) live.Reading {
	v.specs = append(v.specs, spec)
	return v.hub.Read(spec)
}

// sooner is the shorter of two waits, where 0 is never.
func sooner(a, b time.Duration) time.Duration {
	if a == 0 || b == 0 {
		return cmp.Or(a, b)
	}
	return min(a, b)
}

// Deck returns the state of a deck. The window shows the same page as the deck.
func (e *Engine) Deck(id string) (api.Deck, bool) {
	deck := api.Deck{Held: map[profile.Slot]bool{}, Toggled: map[profile.Slot]bool{}, Problems: map[profile.Slot]string{}}
	var v *view
	err := e.with(id, api.AnyDeck, func(u *unit) error {
		v = e.viewOf(u)
		for slot := range u.held {
			deck.Held[slot] = true
		}
		return nil
	})
	if err != nil {
		return api.Deck{}, false
	}
	deck.Profile, deck.Page, deck.Trail = v.profile, v.page, v.trail
	deck.Columns, deck.Rows, deck.KeySize, deck.Window = v.grid().X, v.grid().Y, v.keySize(), v.window()
	for slot, key := range v.profile.Visible(v.page) {
		at := placeOf(v.profile, v.page, slot)
		if key.Toggled != nil && v.toggled[at] {
			deck.Toggled[slot] = true
		}
		problem := v.failures[at].cause
		if _, err := v.value(key, at); err != nil {
			problem = cmp.Or(problem, err.Error())
		}
		for _, name := range key.Pictures() {
			problem = cmp.Or(problem, v.badPictures[name])
		}
		if problem != "" {
			deck.Problems[slot] = problem
		}
	}
	return deck, true
}
