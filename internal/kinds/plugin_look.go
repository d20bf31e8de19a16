package kinds

import (
	"cmp"
	"strings"

	"deskglyph/internal/profile"
)

// StandIn completes the look of a key whose plugin is not installed, and which would otherwise be blank.
// It is never stored, since the user's own icon and label would hide what the plugin draws.
func StandIn(look profile.Look, a profile.Action) profile.Look {
	if _, missing := NeededPlugin(a); !missing || look.Picture != "" || look.Icon != "" {
		return look
	}
	if look.Label == "" {
		look.Label, look.LabelSize = Printable(cmp.Or(a.Origin.Action, string(a.Kind[strings.LastIndexByte(string(a.Kind), '.')+1:]))), 12
	}
	if look.LabelPlace != profile.Middle && !strings.Contains(look.Label, "\n") { // A title across the middle is the whole look.
		look.Icon = PluginIcon
	}
	return look
}
