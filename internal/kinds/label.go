package kinds

import (
	"deskglyph/internal/live"
	"deskglyph/internal/profile"
)

// Label is a widget of fixed text.
const Label profile.ActionKind = "label"

func label() Kind {
	return Kind{
		ID: Label, Title: "Text", Icon: "title", Group: GroupTiles, Uses: AsWidget, Harmless: true,
		Fields: []Field{{Name: "text", Title: "Text", Type: Line}},
		Widget: profile.Widget{Width: 62, Height: 11, Settings: profile.ValuesOf("text", "Hello")},
		Read:   func(settings profile.Values) live.Reading { return live.Reading{Text: settings.Get("text")} },
	}
}
