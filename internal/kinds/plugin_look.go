package kinds

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"deskglyph/internal/profile"
)

// StandIn completes the look of a key whose plugin is not drawing it, and which would otherwise be blank.
// It is never stored, since the user's own icon and label would hide what the plugin draws.
func StandIn(look profile.Look, a profile.Action) profile.Look {
	kind, _ := Of(a.Kind)
	if kind.Plugin == nil && !IsPluginID(a.Kind) || look.Picture != "" || look.Icon != "" {
		return look
	}
	if look.Label == "" {
		look.Label = kind.Title
		if kind.Plugin == nil {
			look.Label = Printable(cmp.Or(a.Origin.Action, kind.Title[strings.LastIndexByte(kind.Title, '.')+1:]))
		}
		// A second line would run into the icon.
		look.LabelSize = cmp.Or(look.LabelSize, min(max(120/max(utf8.RuneCountInString(look.Label), 1), 8), 12))
	}
	if look.LabelPlace != profile.Middle && !strings.Contains(look.Label, "\n") { // A title across the middle is the whole look.
		look.Icon = PluginIcon
	}
	return look
}
