package kinds

import (
	"fmt"
	"runtime"

	"deskglyph/internal/profile"
)

// BrokenLink says which page, folder, profile or scene that a key of p leads to is gone, or which path is
// another system's, or is nil.
func BrokenLink(d *profile.Document, p *profile.Profile, k profile.Key) error {
	for _, trigger := range profile.Triggers() {
		if a, ok := k.Actions[trigger]; ok {
			if err := brokenLink(d, p, a); err != nil {
				return err
			}
		}
	}
	return nil
}

func brokenLink(d *profile.Document, p *profile.Profile, a profile.Action) error {
	kind, _ := Of(a.Kind)
	for _, f := range kind.Fields {
		if f.Type == Target || f.Type == File || f.Type == Command {
			if system := otherSystem(a.Settings.Get(f.Name), runtime.GOOS); system != "" {
				return ForeignPath{system}
			}
		}
		if !f.IsLink() {
			continue
		}
		id := a.Settings.Get(f.Name)
		if _, own := f.Choice(id); id != "" && !own && !linked(d, p, f.Type, id) {
			return fmt.Errorf("the %s that this leads to no longer exists", f.Type)
		}
	}
	return eachStep(a, func(step profile.Action) error { return brokenLink(d, p, step) })
}

func linked(d *profile.Document, p *profile.Profile, link Type, id string) bool {
	switch link {
	case ProfileLink:
		return d.Profile(id) != nil
	case SceneLink:
		return d.Scene(id) != nil
	}
	return p.Page(id) != nil
}

// Relink returns an action that leads to the profiles and scenes that an import has given new IDs.
func Relink(a profile.Action, ids map[string]string) profile.Action {
	kind, _ := Of(a.Kind)
	for _, f := range kind.Fields {
		if f.Type != ProfileLink && f.Type != SceneLink {
			continue
		}
		if id := ids[a.Settings.Get(f.Name)]; id != "" {
			a.Settings = a.Settings.With(f.Name, id)
		}
	}
	return a
}
