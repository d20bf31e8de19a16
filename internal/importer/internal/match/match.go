// Package match turns the actions of well-known Stream Deck plugins into kinds of our own, so that they work with no plugin.
package match

import (
	"strconv"
	"strings"

	"deskglyph/internal/importer/internal/plan"
	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
)

// Item is a plugin's action as another program stored it.
type Item struct {
	UUID     string
	Settings profile.Values
	Title    string // the text on its key
	OnDial   bool
	// Sets is the state, from 1, that a step of a multi-action leaves it in. It is 0 for an action that toggles.
	Sets int
}

// Match is what an Item is here.
type Match struct {
	Action profile.Action // of a kind that only shows, where IsTile says so
	Hold   bool           // it runs on a long press
	// ActiveFirst says that the plugin's first state is the look that we show while the action is on.
	ActiveFirst bool
	Note        string // what the user should check
}

// Find looks an item up, and tells p of its note and its headers. There is no match for an action
// whose own plugin is installed, nor for one whose settings we could not carry out.
func Find(p *plan.Plan, it Item) (m Match, found bool) {
	if _, installed := kinds.Of(profile.ActionKind(it.UUID)); installed {
		return Match{}, false
	}
	it.UUID = strings.ToLower(it.UUID)
	for _, family := range []func(Item) Match{obs, streamlabs, audio, player, tile, launcher} {
		if m.Action.Kind == "" {
			m = family(it)
		}
	}
	if m.Action.Kind == "" {
		m = request(p, it)
	}
	if m.Action.Kind == "" || kinds.Check(m.Action) != nil {
		return Match{}, false
	}
	if m.Note != "" {
		p.Note(m.Note)
	}
	return m, true
}

// IsTile reports whether the match shows a value, and so cannot be a step.
func (m Match) IsTile() bool {
	kind, _ := kinds.Of(m.Action.Kind)
	return kind.Perform == nil
}

// On returns a key or a dial that does or shows the match.
func (m Match) On(k profile.Key, isDial bool) profile.Key {
	kind, _ := kinds.Of(m.Action.Kind)
	switch {
	case m.IsTile():
		k.Tile = profile.Tile{Kind: m.Action.Kind, Settings: m.Action.Settings}
		return k
	case isDial && kind.Can(kinds.OnDial):
		return k.With(profile.TurnLeft, m.Action).With(profile.TurnRight, m.Action).With(profile.Press, m.Action)
	case m.Hold:
		return k.With(profile.Hold, m.Action)
	}
	return k.With(profile.Press, m.Action)
}

// as makes a match from pairs of a setting's name and its text.
func as(id profile.ActionKind, pairs ...string) Match {
	kind, _ := kinds.Of(id)
	a := profile.Action{Kind: id}
	for i := 0; i+1 < len(pairs); i += 2 {
		field, _ := kind.Field(pairs[i])
		a.Settings = field.Set(a.Settings, pairs[i+1])
	}
	return Match{Action: a}
}

// text is the first of these settings that says something.
func (it Item) text(names ...string) string {
	for _, name := range names {
		if value := it.Settings.Get(name); value != "" {
			return value
		}
	}
	return ""
}

// number reads a setting that plugins keep as a number or as text.
func (it Item) number(name string, absent int) int {
	n, err := strconv.ParseFloat(it.text(name), 64)
	if err != nil || !(n > -1e9 && n < 1e9) {
		return absent
	}
	return int(n)
}

// within is a setting of an object in the settings.
func (it Item) within(object string, names ...string) string {
	var inner profile.Values
	_ = inner.UnmarshalJSON(it.Settings.All()[object]) // What is not an object holds nothing.
	return Item{Settings: inner}.text(names...)
}

func clamped(n, least, most int) string { return strconv.Itoa(min(max(n, least), most)) }
