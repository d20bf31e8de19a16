package action

import (
	"strings"
	"testing"
	"time"

	"deskglyph/internal/icons"
	"deskglyph/internal/profile"
)

func TestCheckNamesTheFault(t *testing.T) {
	steps := func(steps ...profile.Action) profile.Action {
		return profile.Action{Kind: profile.Sequence, Steps: steps}
	}
	for _, c := range []struct {
		action profile.Action
		want   string
	}{
		{profile.Action{Kind: profile.Hotkey, Value: "ctrl+shift+m"}, ""},
		{profile.Action{Kind: profile.Hotkey, Value: "ctrl+banana"}, "banana"},
		{profile.Action{Kind: profile.RunCommand, Value: "  "}, "type a command"},
		{profile.Action{Kind: profile.TypeText, Value: " "}, ""},
		{profile.Action{Kind: profile.SetBrightness, Value: "+10 %"}, ""},
		{profile.Action{Kind: profile.SetBrightness, Value: "101"}, "0 to 100"},
		{profile.Action{Kind: profile.SetBrightness, Value: "%"}, "0 to 100"},
		{profile.Action{Kind: "teleport"}, "teleport"},
		{steps(), "add a step"},
		{steps(profile.Action{Kind: profile.Delay, Value: "250"}, profile.Action{Kind: profile.Delay, Value: "2h"}), "step 2"},
	} {
		err := Check(c.action)
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: got %v, want %q", c.action, err, c.want)
		}
	}
}

func TestEveryIconExists(t *testing.T) {
	names := []string{Icon(profile.Action{}), Icon(profile.Action{Kind: profile.OpenTarget, Value: "https://a"}), profile.BackKey().Look.Icon}
	for _, kind := range Kinds() {
		names = append(names, kind.icon)
	}
	for _, preset := range Presets() {
		names = append(names, preset.Icon)
	}
	for _, name := range names {
		if _, ok := icons.Draw(name, 8); !ok {
			t.Errorf("there is no icon %q", name)
		}
	}
}

func TestPresetKeepsWhatTheUserChose(t *testing.T) {
	mute, next := pressing("", profile.MediaKey, "mute", ""), pressing("", profile.MediaKey, "nexttrack", "")
	if got := next.On(mute.On(profile.Key{})); got.Look.Icon != "skip-next" {
		t.Errorf("an action's own icon stayed: %q", got.Look.Icon)
	}
	own := profile.Look{Icon: "pets", Label: "Cat", Background: "#112233"}
	if got := mute.On(profile.Key{Look: own}); got.Look != own || got.Actions[profile.Press].Value != "mute" {
		t.Errorf("got %+v", got)
	}
	foreign := profile.Key{Untrusted: true}.With(profile.Hold, profile.Action{Kind: profile.RunCommand, Value: "x"})
	if got := mute.On(foreign); len(HeldOn(got)) > 0 {
		t.Errorf("an unaccepted command came along: %+v", got)
	}
}

func TestTimerLength(t *testing.T) {
	for arg, want := range map[string]time.Duration{"": 0, "25": 25 * time.Minute, "4:30": 270 * time.Second, "1h 30m": 90 * time.Minute} {
		if got, err := TimerLength(arg); got != want || err != nil {
			t.Errorf("%q: got %v, %v", arg, got, err)
		}
	}
	if _, err := TimerLength("soon"); err == nil {
		t.Error("no error for a word")
	}
}

func TestAMediaKeyTakesOnlyItsChoices(t *testing.T) {
	for value, want := range map[string]bool{"mute": true, "h": false, "ctrl+alt+t": false, "MUTE+a": false} {
		a := profile.Action{Kind: profile.MediaKey, Value: value}
		if valid, harmless := Check(a) == nil, len(Held(a)) == 0; valid != want || harmless != want {
			t.Errorf("%q: valid is %v and harmless %v, want both %v", value, valid, harmless, want)
		}
	}
}

func TestADescriptionHidesNothing(t *testing.T) {
	got := Describe(profile.Action{Kind: profile.RunCommand, Value: "ls\n\u202erm\x1b[2K"})
	if want := `Run command: ls\n\u202erm\x1b[2K`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
