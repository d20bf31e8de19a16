package app

import (
	"slices"
	"strings"
	"testing"
	"time"

	"deskglyph/internal/api"
	"deskglyph/internal/engine"
	"deskglyph/internal/engine/enginetest"
	"deskglyph/internal/profile"
	"deskglyph/internal/tray"
)

func menuOf(b *enginetest.Bench) []tray.Entry {
	return menu{b.Engine, b.Engine.Outline()}.entries(func() {}, func() {})
}

func find(t *testing.T, entries []tray.Entry, path ...string) tray.Entry {
	t.Helper()
	i := slices.IndexFunc(entries, func(e tray.Entry) bool { return e.Label == path[0] })
	if i < 0 {
		t.Fatalf("there is no %q among %s", path[0], labels(entries))
	}
	if len(path) > 1 {
		return find(t, entries[i].Children, path[1:]...)
	}
	return entries[i]
}

func click(t *testing.T, b *enginetest.Bench, path ...string) {
	t.Helper()
	if err := find(t, menuOf(b), path...).Do(); err != nil {
		t.Fatal(err)
	}
}

func labels(entries []tray.Entry) string {
	var all []string
	for _, e := range entries {
		all = append(all, e.Label)
	}
	return strings.Join(all, "|")
}

func TestTheMenuHasOnlyWhatTheDevicesCanDo(t *testing.T) {
	for models, want := range map[string]string{
		"":             "Open||Quit",
		"pedal":        "Open||Profiles||Quit",
		"apex-gen3":    "Open||Sleep timer|Sleep now|Scenes||Quit",
		"xl apex-gen3": "Open||Brightness|Sleep timer|Sleep now|Profiles|Scenes||Quit",
	} {
		if got := labels(menuOf(enginetest.Open(t, strings.Fields(models)...))); got != want {
			t.Errorf("for %q the menu is %s, want %s", models, got, want)
		}
	}
}

func TestBrightnessAndSleepReachEveryDeckOrOne(t *testing.T) {
	b := enginetest.Open(t, "xl", "mini")
	click(t, b, "Brightness", "30%")
	click(t, b, "Sleep timer", "5 minutes")
	click(t, b, "Sleep now")
	for _, d := range b.Engine.Outline().Devices {
		if d.Settings.Brightness != 30 || time.Duration(d.Settings.SleepAfter) != 5*time.Minute || !d.Asleep {
			t.Errorf("%s has %+v, asleep %v", d.ID, d.Settings, d.Asleep)
		}
	}
	click(t, b, "Wake")
	click(t, b, "Brightness", "Stream Deck XL (virtual)", "100%")
	if find(t, menuOf(b), "Brightness", "30%").Ticked || !find(t, menuOf(b), "Brightness", "Stream Deck Mini (virtual)", "30%").Ticked {
		t.Error("the ticks do not tell the two decks apart")
	}
}

func TestProfilesAndScenesSwitch(t *testing.T) {
	b := enginetest.Open(t, "xl", "apex-gen3")
	err := b.Edit(api.Edit{}, func(d *profile.Document) error {
		d.AddProfile(profile.NewProfile("Games", d.Profiles[0].Grid))
		d.AddScene(profile.NewScene("Mine"))
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range [][]string{{"Profiles", "Games"}, {"Scenes", "Mine"}} {
		click(t, b, path...)
		if !find(t, menuOf(b), path...).Ticked {
			t.Errorf("%q is not shown", path)
		}
	}
}

func TestTheMenuIsMadeAgainOnlyForWhatItShows(t *testing.T) {
	b := enginetest.Open(t, "xl", "apex-gen3")
	now := func() menu { return menu{b.Engine, b.Engine.Outline()} }
	if err := b.Edit(api.Edit{}, func(d *profile.Document) error {
		d.AddScene(profile.NewScene("Mine"))
		return nil
	}); err != nil {
		t.Fatal(err)
	}
	for _, path := range [][]string{{"Brightness", "30%"}, {"Scenes", "Mine"}, {"Sleep now"}, {"Wake"}} {
		before := now()
		click(t, b, path...)
		if now().sameAs(before) {
			t.Errorf("got the same menu after %q, want a new one", path)
		}
	}

	for _, d := range now().now.Devices {
		if err := engine.On(b.Engine.Device, d.ID, func(d *engine.Device) error { return d.Painted(t.Context()) }); err != nil {
			t.Fatal(err)
		}
	}
	before := now()
	deck := api.Only(before.now.Devices, func(d api.Device) bool { return !d.Model.OLED })[0]
	if err := engine.On(b.Engine.Deck, deck.ID, func(d *engine.Deck) error { return d.Press(t.Context(), 0) }); err != nil {
		t.Fatal(err)
	}
	if !now().sameAs(before) {
		t.Error("got a new menu after a press, want the same")
	}
}
