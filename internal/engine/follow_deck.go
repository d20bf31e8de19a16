package engine

import (
	"cmp"
	"slices"
	"time"

	"deskglyph/internal/api"
	"deskglyph/internal/profile"
	"deskglyph/internal/service/focus"
)

// releaseGrace lets what a release has started, such as a turn of the page, land where the key was.
const releaseGrace = 30 * time.Millisecond

// visit is a deck's stay where a rule has taken it. It is never stored: the document keeps the user's own place.
type visit struct {
	page        string // the rule's, if it names one
	homeProfile string
	homeTrail   []string
}

// ruleLocked finds the working rule for an application, or none. One for its class comes before one for its program.
func (d *Deck) ruleLocked(app focus.App) profile.Rule {
	var found profile.Rule
	for _, r := range d.document.RulesOf(d.id) {
		if app.Is(r.App) && d.ruleProfileLocked(r) != nil && (found.App == "" || app.HasClass(r.App)) {
			found = r
		}
	}
	return found
}

func (d *Deck) ruleProfileLocked(r profile.Rule) *profile.Profile {
	return d.document.RuleProfile(r, api.GridOf(d.info.Model))
}

// applyRule moves the deck if another rule now holds than before, but not for as long as quiet.
// It returns how soon to try again; 0 is at the next change.
func (d *Deck) applyRule(app focus.App, quiet time.Duration) time.Duration {
	wait, leftHome := d.tryRule(app, quiet)
	if leftHome {
		d.rememberPage() // This writes only if the user has turned the page since it was last stored.
	}
	return wait
}

func (d *Deck) tryRule(app focus.App, quiet time.Duration) (wait time.Duration, leftHome bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	rule := d.ruleLocked(app)
	wait = max(quiet, releaseGrace-time.Since(d.active))
	switch {
	case rule == d.appliedRule || d.retired || len(d.held) > 0: // A release is a change.
		return 0, false
	case len(d.taps) > 0:
		return releaseGrace, false
	case wait > 0:
		return wait, false
	}
	d.appliedRule = rule
	d.goHomeLocked()
	if p := d.ruleProfileLocked(rule); p != nil {
		d.visitLocked(p, rule.Page)
	}
	return 0, d.visit != nil
}

func (d *Deck) visitLocked(p *profile.Profile, page string) {
	if p.ID == d.shown && page == "" {
		return
	}
	v := &visit{page: page, homeProfile: d.shown, homeTrail: slices.Clone(d.trail)}
	d.followProfileLocked(p, "")
	_ = d.goToLocked(page) // Without such a page, the profile opens at its first.
	d.visit = v
	d.redraw()
}

// goHomeLocked ends any visit, and shows where the deck was before it.
func (d *Deck) goHomeLocked() {
	v := d.visit
	if v == nil {
		return
	}
	d.visit = nil
	d.shown = v.homeProfile
	d.trail = v.homeTrail
	d.followPlaceLocked()
	d.redraw()
}

// followPlaceLocked adapts the deck's place to a new document. A new profile of the user's choosing ends a visit.
func (d *Deck) followPlaceLocked() {
	settings := d.settingsLocked()
	if d.visit != nil && d.visit.homeProfile != settings.Profile {
		d.visit = nil
	}
	switch p := d.profileLocked(); {
	case d.visit == nil:
		d.followProfileLocked(d.document.Profile(settings.Profile), settings.Page)
	case p == nil || p.Grid != api.GridOf(d.info.Model):
		d.goHomeLocked()
	default:
		d.followProfileLocked(p, "")
	}
}

// awayFromHomeLocked reports whether a rule shows another profile than the deck's own.
func (d *Deck) awayFromHomeLocked() bool { return d.visit != nil && d.shown != d.visit.homeProfile }

// turnedLocked ends a visit once the user has left the rule's page for another of the deck's own profile.
// Moving about in a profile that a rule brought is part of the visit.
func (d *Deck) turnedLocked() {
	if d.visit != nil && !d.awayFromHomeLocked() && !slices.Contains(d.trail, d.visit.page) {
		d.visit = nil
	}
}

// showOwnProfileLocked is for a user who asks for the deck's own profile while a rule shows another.
func (d *Deck) showOwnProfileLocked(id string) {
	if d.awayFromHomeLocked() && id == d.visit.homeProfile {
		d.goHomeLocked()
	}
}

// ownPlaceLocked is the profile and the page that the user chose, whatever a rule shows.
func (d *Deck) ownPlaceLocked() (p *profile.Profile, page string) {
	if v := d.visit; v != nil {
		return d.document.Profile(v.homeProfile), v.homeTrail[0]
	}
	return d.profileLocked(), d.trail[0]
}

// ruledPages are the first few pages that a deck's rules lead to, for the painter to have ready.
func (v *view) ruledPages(deviceID string) (pages []*view) {
	for _, r := range v.document.RulesOf(deviceID) {
		p := v.document.RuleProfile(r, v.profile.Grid)
		if p == nil || len(pages) == maxAhead {
			continue
		}
		ahead := *v
		ahead.profile = p
		ahead.trail = []string{p.Tabs()[0].ID}
		ahead.page = cmp.Or(r.Page, ahead.trail[0])
		if p.Page(ahead.page) != nil {
			pages = append(pages, &ahead)
		}
	}
	return pages
}
