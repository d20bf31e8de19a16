package actionedit

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
	"deskglyph/internal/secrets"
	"deskglyph/ui/internal/form"
	"deskglyph/ui/internal/kit"
	"deskglyph/ui/internal/kit/kittest"
)

func (b bench) setting(name string) string { return b.key().Actions[profile.Press].Settings.Get(name) }

func (b bench) masked() (entries []*kit.Entry) {
	for _, entry := range kittest.All[*kit.Entry](b.Window) {
		if entry.Password {
			entries = append(entries, entry)
		}
	}
	return entries
}

func TestAFieldShowsOnlyWhileItApplies(t *testing.T) {
	b := openKey(t)
	b.choose(0, "web.request")
	if strings.Contains(b.Text(), "Body") {
		t.Errorf("a GET request has a body:\n%s", b.Text())
	}
	kittest.All[*kit.Select[string]](b.Window)[0].Choose("POST")
	b.See("Body")
}

func TestHeadersArePutAwayOnlyWhenFinishedAndValid(t *testing.T) {
	b := openKey(t)
	b.choose(0, "web.request")
	test.Type(b.masked()[0], "Authorization")
	b.masked()[0].Commit()
	b.Settle()
	if got := b.setting("headers"); got != "" || b.masked()[0].Text != "Authorization" {
		t.Fatalf("half a header was kept as %q, and the field holds %q", got, b.masked()[0].Text)
	}
	test.Type(b.masked()[0], ": one")
	clipboard := test.NewClipboard()
	clipboard.SetContent("A: two\r\nB: three\n")
	b.masked()[1].TypedShortcut(&fyne.ShortcutPaste{Clipboard: clipboard})
	b.Until("the headers", func() bool { return b.setting("headers") != "" })
	const want = "Authorization: one\nA: two\nB: three"
	if got, err := b.Client.Secrets().Get(b.setting("headers")); got != want {
		t.Errorf("the secret is %q (%v), want %q", got, err, want)
	}
	b.selectSlot(profile.KeySlot(1))
	b.selectSlot(profile.KeySlot(0))
	b.Until("the three lines and a spare one", func() bool { return len(b.masked()) == 4 && b.masked()[2].Text == "B: three" })
}

func TestASecretThatWasLeftOutAsksToBeTypedAgain(t *testing.T) {
	b := openKey(t)
	b.put(profile.Key{}.With(profile.Press, profile.Action{Kind: "web.request", Settings: profile.ValuesOf("headers", secrets.LeftOut)}))
	b.See("type it again")
}

func TestANameCanBeTypedWhileItsServiceIsAway(t *testing.T) {
	for _, name := range []string{"HOME", "XDG_CONFIG_HOME", "APPDATA"} {
		t.Setenv(name, t.TempDir()) // With no settings of OBS to find, nothing is dialled.
	}
	b := openKey(t)
	b.choose(0, kinds.OBSScene)
	test.Tap(kittest.All[*kit.Select[string]](b.Window)[0])
	b.See("You can still type a name")
	search := b.Env.Window.Canvas().Focused()
	test.Type(search, "Game")
	search.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	if key := b.key(); b.setting("scene") != "Game" || key.Toggled == nil || key.Toggled.Icon != key.Look.Icon {
		t.Errorf("got %+v with the second look %+v, want the scene Game with one icon in both looks", key, key.Toggled)
	}
}

func TestTextMeantForOneKindNeverLandsOnAnother(t *testing.T) {
	b := openKey(t)
	b.put(profile.Key{Tile: profile.Tile{Kind: "web.value"}})
	b.write("http://127.0.0.1:1/")
	want := profile.Tile{Kind: kinds.CommandOutput}
	b.put(profile.Key{Tile: want})
	b.Settle()
	if got := b.key().Tile; got != want {
		t.Errorf("the tile is %+v, want %+v", got, want)
	}
}

func TestEscapeDropsHalfACommand(t *testing.T) {
	b := openKey(t)
	b.put(profile.Key{Tile: profile.Tile{Kind: kinds.CommandOutput}})
	b.write("echo").TypedKey(&fyne.KeyEvent{Name: fyne.KeyEscape})
	b.Settle()
	if got := b.key().Tile.Settings; got != "" {
		t.Errorf("the tile has the settings %s, want none", got)
	}
}

func TestAKindBringsItsLooksAndTheUsersLabelStays(t *testing.T) {
	b := openKey(t)
	b.put(profile.Key{Look: profile.Look{Label: "Mine"}})
	b.choose(0, "web.request")
	b.choose(0, kinds.Hotkey)
	want, _ := kinds.LookOf(profile.Action{Kind: kinds.Hotkey})
	want.Label = "Mine"
	if got := b.key().Look; got != want {
		t.Errorf("the look is %+v, want %+v", got, want)
	}
}

func TestADialIsOneSectionUntilItIsSplit(t *testing.T) {
	b := open(t, "plus", profile.DialSlot(0))
	wantKinds := func(left, right, press profile.ActionKind) {
		t.Helper()
		got := b.key().Actions
		if got[profile.TurnLeft].Kind != left || got[profile.TurnRight].Kind != right || got[profile.Press].Kind != press {
			t.Fatalf("the dial does %+v, want %s, %s and %s", got, left, right, press)
		}
	}
	b.choose(0, "dial.commands")
	b.write("less")
	b.Tap("Test")
	b.clickMenu("Turn left")
	b.See("It ran.")
	if got := strings.Join(b.Bench.Desktop.Log(), ","); got != "run less" {
		t.Errorf("the test did %q, want the command of a left turn", got)
	}
	b.Tap("Give each gesture its own action")
	b.choose(2, kinds.Sleep)
	wantKinds("dial.commands", "dial.commands", kinds.Sleep)
	b.Tap("Use one action for the whole dial")
	b.choose(0, kinds.DialStack)
	wantKinds(kinds.DialStack, kinds.DialStack, kinds.DialStack)
	b.See("Add a function")
	if got := kinds.Leading(b.key()).Steps; len(got) != 1 || got[0].Settings.Get("left") != "less" {
		t.Errorf("the stack holds %+v, want what the dial did before", got)
	}
}

func TestAToggleCanFollowACommand(t *testing.T) {
	b := openKey(t)
	b.Tap("Toggle between two looks")
	b.choose(2, kinds.CommandState)
	b.write("true").Commit()
	if got, want := b.key().Follows, kinds.NewTile(kinds.CommandState, "true"); got != want {
		t.Fatalf("it follows %+v, want %+v", got, want)
	}
	b.Tap("Toggle between two looks")
	if !b.key().IsZero() {
		t.Errorf("the toggle left %+v", b.key())
	}
}

func TestAKindsButtonKnowsItsStep(t *testing.T) {
	b := openKey(t)
	var got form.Subject
	b.panel.Site.Buttons = func(kind *kinds.Kind, subject form.Subject) []fyne.CanvasObject {
		return []fyne.CanvasObject{kit.NewButton("Set up "+kind.Title, nil, func() { got = subject })}
	}
	b.put(profile.Key{}.With(profile.Hold, profile.Action{Kind: profile.Sequence, Steps: []profile.Action{{Kind: kinds.Delay}, {Kind: kinds.Sleep}}}))
	b.Tap("Set up Sleep")
	if got.Trigger != profile.Hold || len(got.Steps) != 1 || got.Steps[0] != 1 {
		t.Errorf("the button is about %+v, want the second step of the long press", got)
	}
}
