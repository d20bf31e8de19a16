package action

import (
	"errors"

	"deskglyph/internal/profile"
)

// BrokenLink says which page, folder, profile or scene that a key of p leads to is gone, or is nil.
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
	if kind, _ := KindOf(a.Kind); kind.exists != nil && a.Value != "" && !kind.exists(d, p, a.Value) {
		return errors.New(kind.gone)
	}
	return eachStep(a, func(step profile.Action) error { return brokenLink(d, p, step) })
}
