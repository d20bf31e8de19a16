package kinds

import (
	"cmp"
	"context"
	"strings"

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
		Fields: []Field{{Name: "keys", Title: "Keys", Type: Chord, Hint: "ctrl+shift+m", Missing: "record or type a hotkey"}, heldField()},
		Look:   profile.Look{Tint: tintKeyboard}, Injects: true,
		Perform: pressHotkey, onDesktop: true,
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

// heldField is for an imported hotkey of several keys, such as ctrl+tab+m. A form shows it only where it is set.
func heldField() Field {
	return Field{
		Name: "held", Title: "While holding", Type: Line, Hint: "ctrl+tab",
		When: func(settings profile.Values) bool { return settings.Get("held") != "" },
		Check: func(value string) error {
			for _, chord := range strings.Fields(value) {
				if _, err := keys.Parse(chord); err != nil {
					return err
				}
			}
			return nil
		},
	}
}

func pressHotkey(ctx context.Context, env Env, a profile.Action) (err error) {
	for _, text := range strings.Fields(a.Settings.Get("held")) {
		chord, _ := keys.Parse(text) // It has been checked.
		if err := env.Desktop.Down(chord); err != nil {
			return err
		}
		defer func() { err = cmp.Or(err, env.Desktop.Up(chord)) }()
	}
	return holdChord(ctx, env, a)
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
