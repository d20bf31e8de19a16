package tray

import (
	"slices"
	"strings"
	"testing"
	"time"

	"deskglyph/internal/api"
	"deskglyph/internal/engine/enginetest"
	"deskglyph/internal/profile"
)

func menu(b *enginetest.Bench) []entry { return menuOf(b.Engine, func() {}, func() {}) }

func find(t *testing.T, entries []entry, path ...string) entry {
	t.Helper()
	i := slices.IndexFunc(entries, func(e entry) bool { return e.label == path[0] })
	if i < 0 {
		t.Fatalf("there is no %q among %s", path[0], labels(entries))
	}
	if len(path) > 1 {
		return find(t, entries[i].children, path[1:]...)
	}
	return entries[i]
}

func click(t *testing.T, b *enginetest.Bench, path ...string) {
	t.Helper()
	if err := find(t, menu(b), path...).do(); err != nil {
		t.Fatal(err)
	}
}

func labels(entries []entry) string {
	var all []string
	for _, e := range entries {
		all = append(all, e.label)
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
		if got := labels(menu(enginetest.Open(t, strings.Fields(models)...))); got != want {
			t.Errorf("for %q the menu is %s, want %s", models, got, want)
		}
	}
}

func TestBrightnessAndSleepReachEveryDeckOrOne(t *testing.T) {
	b := enginetest.Open(t, "xl", "mini")
	click(t, b, "Brightness", "30%")
	click(t, b, "Sleep timer", "5 minutes")
	click(t, b, "Sleep now")
	for _, d := range b.Devices() {
		if d.Settings.Brightness != 30 || time.Duration(d.Settings.SleepAfter) != 5*time.Minute || !d.Asleep {
			t.Errorf("%s has %+v, asleep %v", d.ID, d.Settings, d.Asleep)
		}
	}
	click(t, b, "Wake")
	click(t, b, "Brightness", "Stream Deck XL (virtual)", "100%")
	if find(t, menu(b), "Brightness", "30%").ticked || !find(t, menu(b), "Brightness", "Stream Deck Mini (virtual)", "30%").ticked {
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
	before := menu(b)
	for _, path := range [][]string{{"Profiles", "Games"}, {"Scenes", "Mine"}} {
		if click(t, b, path...); !find(t, menu(b), path...).ticked {
			t.Errorf("%q is not shown", path)
		}
	}
	if click(t, b, "Sleep now"); !sameShape(before, menu(b)) {
		t.Error("a change of ticks and labels would rebuild the menu")
	}
}
