package action

import (
	"context"

	"deskglyph/internal/desktop/keys"
	"deskglyph/internal/profile"
)

func hotkey() Kind {
	return Kind{
		Name: profile.Hotkey, Title: "Hotkey", Hint: "ctrl+shift+m",
		Input: ChordInput, icon: "keyboard", missing: "record or type a hotkey", check: checkChord, perform: holdChord,
	}
}

func mediaKey() Kind {
	return Kind{
		Name: profile.MediaKey, Title: "Media key",
		Input: ChoiceInput, icon: "music-note", missing: "choose a media key", harmless: true, perform: pressMediaKey,
		Choices: []Choice{
			{"playpause", "Play or pause", "play-arrow"},
			{"nexttrack", "Next track", "skip-next"},
			{"previoustrack", "Previous track", "skip-previous"},
			{"stop", "Stop", "stop"},
			{"volumeup", "Volume up", "volume-up"},
			{"volumedown", "Volume down", "volume-down"},
			{"mute", "Mute", "volume-off"},
		},
	}
}

func typeText() Kind {
	return Kind{
		Name: profile.TypeText, Title: "Type text", Hint: "A new line presses Enter",
		Input: TextInput, icon: "text-fields", missing: "give the text to type",
		perform: func(ctx context.Context, env Env, a profile.Action) error { return env.Desktop.Type(ctx, a.Value) },
	}
}

// pressMediaKey speaks to a player where there is one, since one with no window hears no keys.
func pressMediaKey(ctx context.Context, env Env, a profile.Action) error {
	if handled, err := env.Desktop.Media(a.Value); handled || err != nil {
		return err
	}
	return holdChord(ctx, env, a)
}

func checkChord(a profile.Action) error {
	_, err := keys.Parse(a.Value)
	return err
}

// holdChord keeps the chord down for as long as the deck's key is.
func holdChord(ctx context.Context, env Env, a profile.Action) error {
	chord, err := keys.Parse(a.Value)
	if err == nil {
		err = env.Desktop.Down(chord)
	}
	if err != nil {
		return err
	}
	if env.Released != nil {
		select {
		case <-env.Released:
		case <-ctx.Done():
		}
	}
	return env.Desktop.Up(chord)
}
