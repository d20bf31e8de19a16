package kinds

import (
	"log/slog"

	"deskglyph/internal/profile"
	"deskglyph/internal/service/obs"
)

// followOBSRename gives every key that names a scene, source or filter the name that it now has in OBS.
func (s *Services) followOBSRename(r obs.Rename) {
	if s.Change == nil {
		return
	}
	err := s.Change(func(d *profile.Document) error {
		var profiles []*profile.Profile
		for i := range d.Profiles {
			profiles = append(profiles, &d.Profiles[i])
		}
		profile.MapKeys(profiles, func(k profile.Key) profile.Key {
			return k.MapActions(func(a profile.Action) profile.Action { return renamedInOBS(a, r) })
		})
		return nil
	})
	if err != nil {
		slog.Warn("the keys could not follow a new name in OBS", "error", err)
	}
}

func renamedInOBS(a profile.Action, r obs.Rename) profile.Action {
	kind, _ := Of(a.Kind)
	if kind.Group != GroupOBS {
		return a
	}
	names := []string{"scene", "source"}
	if r.FilterOf != "" {
		if a.Settings.Get("source") != r.FilterOf {
			return a
		}
		names = []string{"filter"}
	}
	for _, name := range names {
		if a.Settings.Get(name) == r.Old {
			a.Settings = a.Settings.With(name, r.New)
		}
	}
	return a
}
