package kinds

import (
	"context"

	"deskglyph/internal/desktop/keys"
	"deskglyph/internal/profile"
)

// The kinds that press keys.
const (
	Hotkey   profile.ActionKind = "hotkey"
	TypeText profile.ActionKind = "text"
)

func hotkey() Kind {
	return Kind{
		ID: Hotkey, Title: "Hotkey", Icon: "keyboard", Group: GroupKeyboard, Keywords: "shortcut push to talk", Uses: Anywhere,
		Fields: []Field{{Name: "keys", Title: "Keys", Type: Chord, Hint: "ctrl+shift+m", Missing: "record or type a hotkey"}},
		Look:   profile.Look{Tint: tintKeyboard}, Injects: true,
		Perform: holdChord, onDesktop: true,
	}
}

func typeText() Kind {
	return Kind{
		ID: TypeText, Title: "Type text", Icon: "text-fields", Group: GroupKeyboard, Keywords: "write paste snippet", Uses: Anywhere,
		Fields: []Field{{Name: "text", Title: "Text", Type: Text, Hint: "A new line presses Enter", Missing: "give the text to type"}},
		Look:   profile.Look{Tint: tintKeyboard}, Injects: true,
		Perform: func(ctx context.Context, env Env, a profile.Action) error { return env.Desktop.Type(ctx, Value(a)) }, onDesktop: true,
	}
}

// holdChord keeps the chord down for as long as the deck's key is.
func holdChord(ctx context.Context, env Env, a profile.Action) error {
	chord, err := keys.Parse(Value(a))
	if err == nil {
		err = env.Desktop.Down(chord)
	}
	if err != nil {
		return err
	}
	env.WhileHeld(ctx)
	return env.Desktop.Up(chord)
}
