package profile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	// MaxRules is the number of applications that one deck can follow.
	MaxRules = 200
	// maxAppName is the length of a file's name on most systems.
	maxAppName = 255
)

// Rule has a deck show a profile, or one page of it, while an application has the focus.
type Rule struct {
	// Set is the RuleSet of its deck. A device's own ID would not do: exports and awaited settings have none.
	Set     string `json:"set"`
	App     string `json:"app"` // a class or a program, in any case
	Profile string `json:"profile"`
	Page    string `json:"page,omitempty"`
}

func compareRules(a, b Rule) int {
	return cmp.Or(cmp.Compare(a.Set, b.Set), cmp.Compare(strings.ToLower(a.App), strings.ToLower(b.App)))
}

// RulesOf lists a deck's rules, by application.
func (d *Document) RulesOf(deviceID string) (rules []Rule) {
	set := d.Devices[deviceID].RuleSet
	for _, r := range d.Rules {
		if r.Set == set && set != "" {
			rules = append(rules, r)
		}
	}
	return rules
}

// SetRule gives a deck a rule, in place of any for the same application.
func (d *Document) SetRule(deviceID string, r Rule) error {
	device, known := d.Devices[deviceID]
	if !known {
		return fmt.Errorf("there is no device %q", deviceID)
	}
	device.RuleSet = cmp.Or(device.RuleSet, NewID())
	d.Devices[deviceID] = device
	r.Set = device.RuleSet
	return d.PutRule(r)
}

// PutRule is SetRule for a rule that names its set.
func (d *Document) PutRule(r Rule) error {
	r.App = strings.TrimSpace(r.App)
	switch {
	case r.App == "":
		return errors.New("the application's name is empty")
	case len(r.App) > maxAppName || !utf8.ValidString(r.App) || strings.ContainsFunc(r.App, unicode.IsControl):
		return fmt.Errorf("an application's name is one line of text, of at most %d bytes", maxAppName)
	}
	inSet := 0
	for _, other := range d.Rules {
		if other.Set == r.Set && compareRules(other, r) != 0 {
			inSet++
		}
	}
	if inSet >= MaxRules {
		return fmt.Errorf("a deck can follow at most %d applications", MaxRules)
	}
	d.Rules = withRule(d.Rules, r)
	return nil
}

func withoutRule(rules []Rule, r Rule) []Rule {
	return slices.DeleteFunc(rules, func(other Rule) bool { return compareRules(other, r) == 0 })
}

func withRule(rules []Rule, r Rule) []Rule {
	rules = append(withoutRule(rules, r), r)
	slices.SortFunc(rules, compareRules)
	return rules
}

// RemoveRule reports whether the deck had a rule for the application.
func (d *Document) RemoveRule(deviceID, app string) bool {
	before := len(d.Rules)
	d.Rules = withoutRule(d.Rules, Rule{Set: d.Devices[deviceID].RuleSet, App: strings.TrimSpace(app)})
	return len(d.Rules) < before
}

// RuleProblem says why a rule leads nowhere, or is nil.
func (d *Document) RuleProblem(r Rule) error {
	switch p := d.Profile(r.Profile); {
	case p == nil:
		return errors.New("the profile that this leads to no longer exists")
	case r.Page != "" && p.Page(r.Page) == nil:
		return errors.New("the page that this leads to no longer exists")
	}
	return nil
}

// RuleProfile is what a rule shows on a deck of some size: its profile or the fitted copy of that. It is nil for a broken rule.
func (d *Document) RuleProfile(r Rule, grid Grid) *Profile {
	if d.RuleProblem(r) != nil {
		return nil
	}
	if p := d.Profile(r.Profile); p.Grid == grid {
		return p
	}
	if i := slices.IndexFunc(d.Profiles, func(p Profile) bool { return p.Fitted.From == r.Profile && p.Grid == grid }); i >= 0 {
		return &d.Profiles[i]
	}
	return nil
}

// FitRules makes and refreshes the fitted copies that a deck's rules need, so that a change of focus changes no document.
func (d *Document) FitRules(deviceID string, grid Grid) {
	for _, r := range d.RulesOf(deviceID) {
		switch p := d.Profile(r.Profile); {
		case p == nil:
		case p.Grid == grid:
			d.Refit(p.ID)
		default:
			d.Refit(d.FittedCopy(p, grid))
		}
	}
}

// DropStrayRules removes the rules of decks that have been forgotten.
func (d *Document) DropStrayRules() {
	if len(d.Rules) == 0 {
		return
	}
	used := map[string]bool{}
	for _, device := range d.Devices {
		used[device.RuleSet] = true
	}
	for _, device := range d.Awaited {
		used[device.RuleSet] = true
	}
	d.Rules = slices.DeleteFunc(d.Rules, func(r Rule) bool { return !used[r.Set] })
}

func replayRules(now, from, to []Rule) []Rule {
	now = slices.DeleteFunc(now, func(r Rule) bool { return slices.Contains(from, r) && !slices.Contains(to, r) })
	for _, r := range to {
		if !slices.Contains(from, r) {
			now = withRule(now, r)
		}
	}
	return now
}
