package actionedit

import (
	"fyne.io/fyne/v2"

	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/form"
	"deskglyph/ui/internal/kit"
)

// sourceSection chooses something that a key reads: its tile, or what its toggle follows.
type sourceSection struct {
	*form.Chooser
	box *fyne.Container
}

// newSourceSection edits the part of a key that field picks. changed may adjust the rest of the key.
func newSourceSection(k *keyEditor, title string, offer form.Offer, field func(*profile.Key) *profile.Tile, changed func(*profile.Key, profile.Tile)) *sourceSection {
	chooser := form.NewChooser(k.panel.Site, k.subject(func(name, merge string, change func(form.Draft)) {
		k.edit(name, merge, func(d form.Draft) {
			old := *field(d.Key)
			a := old.Action()
			d.Action = &a
			change(d)
			*field(d.Key) = profile.Tile{Kind: a.Kind, Settings: a.Settings}
			changed(d.Key, old)
		})
	}), offer)
	return &sourceSection{chooser, kit.Column(6, kit.Heading(title), chooser.Kind, chooser.Form.Box)}
}

func newTileSection(k *keyEditor) *sourceSection {
	tile := func(key *profile.Key) *profile.Tile { return &key.Tile }
	return newSourceSection(k, "Live tile", form.Offer{Use: kinds.AsTile, Nothing: "None"}, tile, func(key *profile.Key, old profile.Tile) {
		if key.Tile.Kind == old.Kind {
			return
		}
		if len(key.Actions) == 0 {
			*key = kinds.FollowLook(*key, old.Action(), key.Tile.Action())
		}
		if key.Tile.Kind == "" {
			return
		}
		key.Needs = ""
		if key.Look.Icon == kinds.Icon(key.Actions[profile.Press]) {
			key.Look.Icon = "" // It came with the action, and would lie behind the value.
		}
	})
}

func newStateSection(k *keyEditor) *sourceSection {
	follows := func(key *profile.Key) *profile.Tile { return &key.Follows }
	return newSourceSection(k, "State", form.Offer{Use: kinds.AsState, Nothing: "Changes with each press"}, follows, func(key *profile.Key, _ profile.Tile) {
		if key.Follows.Kind != "" && key.Toggled == nil {
			key.Toggled = new(kinds.SecondLook(key.Look))
		}
	})
}

// toldByAction reports whether a key's own action knows its state, so that it needs none of a toggle's controls.
func toldByAction(key profile.Key) bool {
	_, told := kinds.ActiveLook(key)
	return told && key.Follows.Kind == ""
}
