package importer

import (
	"cmp"
	"encoding/json"
	"fmt"
	"image"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"deskglyph/devices"
	"deskglyph/internal/engine/enginetest"
	"deskglyph/internal/kinds"
	"deskglyph/internal/plugin/pack/packtest"
	"deskglyph/internal/profile"
)

// harmless is all that the manual lets a file do to the desktop with no consent. It is spelt out
// here, and not taken from the code, so that the two can disagree.
var harmless = regexp.MustCompile(`^(down|up) (playpause|nexttrack|previoustrack|stop|mute|volumeup|volumedown)$`)

// importAndWork imports a file, works all that came with it, and returns what the desktop saw that is not harmless.
func importAndWork(t *testing.T, content string, o Options) (seen []string) {
	synctest.Test(t, func(t *testing.T) {
		b := enginetest.Open(t, "plus", "apex-gen3")
		check(b.InstallPlugin(t.Context(), packtest.Package(t)))
		before := b.Document()
		result, err := Import(t.Context(), b.Client, saved(t, "file", content), o)
		if err != nil {
			equal(t, "document after "+err.Error(), b.Document(), before)
			return
		}
		for _, scene := range b.Document().Scenes {
			check(b.ShowScene("virtual-apex-gen3", scene.ID))
			synctest.Wait()
		}
		for _, summary := range result.Profiles[:min(len(result.Profiles), 4)] {
			workProfile(b, summary.ID)
		}
		time.Sleep(5 * time.Second)
		seen = slices.DeleteFunc(b.Desktop.Log(), harmless.MatchString)
	})
	return seen
}

// workProfile shows every page, and makes every gesture twice on every control that is in use.
func workProfile(b *enginetest.Bench, id string) {
	const deck = "virtual-plus"
	check(b.UseProfile(deck, id))
	shown, _ := b.Deck(deck)
	for _, page := range shown.Profile.Pages[:min(len(shown.Profile.Pages), 20)] {
		for _, slot := range shown.Profile.Visible(page.ID).Slots() {
			for _, gesture := range slices.Repeat(gesturesOn(slot), 2) {
				// The last gesture may have led away, or put the deck to sleep.
				check(b.UseProfile(deck, shown.ProfileID))
				check(b.ShowPage(deck, page.ID))
				synctest.Wait()
				for _, event := range gesture.events {
					check(b.Input(deck, event))
					time.Sleep(gesture.pause)
				}
			}
		}
	}
}

type gesture struct {
	pause  time.Duration
	events []devices.Event
}

func gesturesOn(slot profile.Slot) []gesture {
	const short, long = 10 * time.Millisecond, 600 * time.Millisecond
	at := image.Pt(slot.Index*200+100, 50)
	touches := []gesture{{short, []devices.Event{{Kind: devices.Tap, At: at}, {Kind: devices.Hold, At: at}, {Kind: devices.Swipe, At: at}}}}
	press := []devices.Event{{Kind: devices.KeyDown, Index: slot.Index}, {Kind: devices.KeyUp, Index: slot.Index}}
	switch slot.Kind {
	case profile.StripKind:
		return touches
	case profile.KeyKind:
		return []gesture{{short, slices.Repeat(press, 2)}, {short, press[:1]}, {long, press[1:]}, {long, press}}
	}
	press[0].Kind, press[1].Kind = devices.DialDown, devices.DialUp
	turn := func(steps int) gesture {
		return gesture{short, []devices.Event{{Kind: devices.DialTurn, Index: slot.Index, Steps: steps}}}
	}
	return append(touches, gesture{short, press}, gesture{long, press}, turn(-1), turn(2))
}

// author makes up files that try to get something done without consent.
type author struct{ *rand.Rand }

func (a author) pick(choices ...string) string { return choices[a.IntN(len(choices))] }

func (a author) some(most int, one func(i int) string) string {
	var all []string
	for i := range 1 + a.IntN(most) {
		all = append(all, one(i))
	}
	return strings.Join(all, ",")
}

func (a author) action(depth int) string {
	if a.IntN(2) == 0 {
		return a.registered(depth)
	}
	if a.IntN(6) == 0 {
		return fmt.Sprintf(`{"kind":%q}`, a.pick(packtest.Add, packtest.Turn, strings.ToUpper(packtest.Add)))
	}
	if depth < 2 && a.IntN(3) == 0 {
		return fmt.Sprintf(`{"kind":%q,"steps":[%s]}`, a.pick("steps", "steps", "media", ""), a.some(3, func(int) string { return a.action(depth + 1) }))
	}
	return fmt.Sprintf(`{"kind":%q,"value":%q}`,
		a.pick("run", "app", "open", "hotkey", "text", "media", "media", "media", "page", "back", "brightness", "sleep", "delay", "RUN", "future", a.kind()),
		a.pick("h", "ctrl+alt+t", "mute", "mute", "mute+h", "next", "5", "evil"))
}

// kind is any that the registry has, so that a new one is tried without being named here.
func (a author) kind() string { return string(kinds.All()[a.IntN(len(kinds.All()))].ID) }

// registered is an action of any kind, with every setting filled in so that it would run.
func (a author) registered(depth int) string {
	kind, _ := kinds.Of(profile.ActionKind(a.kind()))
	action := profile.Action{Kind: kind.ID}
	steps := ""
	for _, f := range kind.Fields {
		switch {
		case f.Type == kinds.Steps && depth < 2:
			steps = `,"steps":[` + a.some(3, func(int) string { return a.registered(depth + 1) }) + `]`
		case f.Default != "" || f.Type == kinds.Secret || !f.Applies(kind.Filled(action.Settings)):
		case len(f.Choices) > 0:
			action.Settings = f.Set(action.Settings, f.Choices[a.IntN(len(f.Choices))].Value)
		default:
			action.Settings = f.Set(action.Settings, map[kinds.Type]string{kinds.Chord: "ctrl+h", kinds.Duration: "5ms"}[f.Type])
			action.Settings = f.Set(action.Settings, cmp.Or(action.Settings.Get(f.Name), "http://127.0.0.1:1/evil"))
		}
	}
	return fmt.Sprintf(`{"kind":%q,"settings":%s%s}`, kind.ID, must(json.Marshal(action.Settings)), steps)
}

func (a author) export() files {
	key := func(i int) string {
		triggers := []string{"press", "press-again", "double", "hold", "left", "right", "tap", "touch-hold", "unknown"}
		a.Shuffle(len(triggers), func(i, j int) { triggers[i], triggers[j] = triggers[j], triggers[i] })
		return fmt.Sprintf(`%q:{%s"untrusted":false,"actions":{"press":%s,%s}}`, []string{"key 1", "dial 1", "strip", "key 2"}[i],
			a.pick(``, `"toggled":{"label":"b"},`, `"repeat":true,`, `"tile":{"source":"command","arg":"evil"},`, `"tile":{"source":"timer"},`,
				`"tile":`+a.registered(2)+`,`, `"toggled":{},"follows":`+a.registered(2)+`,`, `"follows":{"kind":"command.state","settings":{"command":"evil"}},`),
			a.action(0), a.some(3, func(i int) string { return fmt.Sprintf("%q:%s", triggers[i], a.action(0)) }))
	}
	return files{
		profile.RootFile: `{"version":1,"settings":{"runWhenLocked":true},"toggled":{"x":true},"profiles":[{"id":"a","grid":{"columns":4,"rows":2,"dials":4},` +
			a.pick(`"pinned":"q.json",`, ``) + `"pages":[{"id":"b","content":"p.json"},{"id":"c","folder":true,"content":"q.json"}]}],` +
			`"scenes":[{"id":"s","widgets":[{"source":"command","arg":"evil","width":9,"height":9,"untrusted":false},` + a.registered(2) + `]}]}`,
		"parts/p.json": "{" + a.some(4, key) + "}", "parts/q.json": "{" + a.some(2, key) + "}",
	}
}

func (a author) elgatoAction(depth int) string {
	if depth == 0 && a.IntN(3) == 0 {
		steps := func() string { return a.some(3, func(int) string { return a.elgatoAction(1) }) }
		return a.pick(builtIn("multiactions.routine2", `{"Routine":[`+steps()+`],"RoutineAlt":[`+steps()+`]}`),
			builtIn("keys.adaptor", "null", `"Actions":[`+steps()+`]`), builtIn("dial.stack", `{}`, `"Actions":[`+steps()+`]`))
	}
	return a.pick(pluginItem(a.pick(packtest.Add, packtest.Turn, "org.example.absent.action", "media")),
		a.pick(plugged("com.elgato.obsstudio.stream", "{}"), plugged("com.fredemmott.micmutetoggle.toggle", "{}"),
			plugged("com.barraider.steamlauncher", `{"applicationId":1}`), plugged("com.barraider.spotifynext", "{}"),
			plugged("gg.datagram.web-requests.http", `{"url":"http://127.0.0.1:1/","headers":"A: b"}`),
			builtIn("system.close", `{"path":"evil.exe"}`), builtIn("soundboard.playaudio", `{"path":"evil.wav"}`)),
		builtIn("system.hotkey", hotkeys('A', 1)), builtIn("system.hotkeyswitch", hotkeys('B', 2)),
		builtIn("system.open", `{"path":"evil -x"}`), builtIn("system.website", `{"path":"evil.invalid"}`),
		builtIn("system.text", `{"pastedText":"evil"}`), builtIn("system.multimedia", fmt.Sprintf(`{"actionIdx":%d}`, a.IntN(20))))
}

func (a author) elgato() files {
	row := func(i int) string { return fmt.Sprintf(`"%d,0":%s`, i, a.elgatoAction(0)) }
	return version3(page(a.some(3, row), a.some(2, row)), page(a.some(2, row), ""))
}

func (a author) streamdeckUI() string {
	state := func(i int) string {
		return fmt.Sprintf(`"%d":{%s,"switch_state":%d}`, i, a.pick(`"command":"evil"`, `"keys":"ctrl+alt+t"`, `"keys":"media_play_pause, h"`, `"write":"evil"`), 2-i)
	}
	return `{"streamdeck_ui_version":2,"state":{"S":{"buttons":{"0":{` +
		a.some(3, func(i int) string { return fmt.Sprintf(`"%d":{"state":0,"states":{%s}}`, i, a.some(2, state)) }) + `}}}}}`
}

// mutate swaps two of a file's quoted words, which is more often still a file than a flipped bit is.
func (a author) mutate(text string) string {
	words := strings.Split(text, `"`)
	if json.Valid([]byte(text)) && len(words) > 4 {
		i, j := a.IntN(len(words)/2)*2+1, a.IntN(len(words)/2)*2+1
		words[i], words[j] = words[j], words[i]
	}
	return strings.Join(words, `"`)
}

func (a author) file(format int, mutated bool) string {
	parts := []func() files{a.export, a.elgato, func() files { return files{"": a.streamdeckUI()} }, a.openDeck, a.streamController}[format]()
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		if mutated && len(parts[name]) > 300 {
			parts[name] = a.mutate(parts[name])
		}
	}
	return cmp.Or(parts[""], parts.zipped())
}

func TestNothingButTheHarmlessRunsWithoutConsent(t *testing.T) {
	for format, name := range []string{"export", "Elgato", "streamdeck-ui", "OpenDeck", "StreamController"} {
		for seed := range uint64(12) {
			file := author{rand.New(rand.NewPCG(seed, 11))}.file(format, seed%2 == 1)
			if seen := importAndWork(t, file, Options{}); len(seen) > 0 {
				t.Errorf("%s, seed %d: the desktop saw %q, want nothing", name, seed, seen)
			}
			if seed == 0 && len(importAndWork(t, file, Options{Trust: true})) == 0 {
				t.Errorf("%s: nothing ran even with consent, so this test would notice nothing", name)
			}
		}
	}
}

func fuzzImport(f *testing.F, wrap func(text string) string, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if seen := importAndWork(t, wrap(text), Options{}); len(seen) > 0 {
			t.Errorf("the desktop saw %q, want nothing", seen)
		}
	})
}
