package elgato

import (
	"cmp"
	"fmt"

	"deskglyph/internal/importer/internal/plan"
	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
)

// isPlugin reports whether an item is a plugin's action. No UUID may pass for one of our own kinds.
func (it *item) isPlugin() bool {
	id := profile.ActionKind(it.UUID)
	kind, _ := kinds.Of(id)
	return it.kind() == "" && plan.Name(it.UUID) == it.UUID && (kinds.IsPluginID(id) || kind.Plugin != nil)
}

// plugin keeps a plugin's action as it is. While that plugin is absent, the key counts as unsupported.
func (r *reader) plugin(it *item) profile.Action {
	a := profile.Action{Kind: profile.ActionKind(it.UUID)}
	a.Origin = profile.Origin{Plugin: plan.Name(string(cmp.Or(it.Plugin.Name, it.Plugin.UUID))), Action: plan.Name(string(it.Name))}
	_ = a.Settings.UnmarshalJSON(it.Settings) // Settings that are not an object are none.
	if plugin, missing := kinds.NeededPlugin(a); missing {
		r.lose(fmt.Sprintf("“%s” will work once the plugin “%s” is installed", it.title(), plugin))
	}
	return a
}

// isPluginKey reports whether a plugin draws the key, and so it needs no stock icon.
func isPluginKey(k profile.Key) bool {
	a := kinds.Leading(k)
	kind, _ := kinds.Of(a.Kind)
	return kinds.IsPluginID(a.Kind) || kind.Plugin != nil
}
