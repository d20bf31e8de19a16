package importer

import (
	"fmt"

	"deskglyph/internal/profile"
)

// ruleSetKey keeps the ID of a set of rules apart from those of profiles and scenes, in the map of new IDs.
func ruleSetKey(set string) string { return "rules of " + set }

// addRules adds rules under the new IDs of their profiles, and notes the new IDs of their sets.
// A set that no device then takes is dropped with the edit.
func addRules(d *profile.Document, rules []profile.Rule, ids map[string]string) (notes []string) {
	const most = 10 * profile.MaxRules
	if len(rules) > most {
		rules, notes = rules[:most], []string{fmt.Sprintf("Only the first %d rules for applications were read.", most)}
	}
	var refusal error
	for _, r := range rules {
		if r.Set == "" {
			continue
		}
		set := ruleSetKey(r.Set)
		if ids[set] == "" {
			ids[set] = profile.NewID()
		}
		r.Set, r.Profile = ids[set], ids[r.Profile]
		if err := d.PutRule(r); err != nil {
			refusal = err
		}
	}
	if refusal != nil {
		notes = append(notes, fmt.Sprintf("Some rules for applications were left out: %v.", refusal))
	}
	return notes
}
