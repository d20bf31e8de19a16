package engine

import (
	"errors"
	"slices"

	"deskglyph/internal/api"
	"deskglyph/internal/profile"
)

// page is the ID of the page or folder on show.
func (u *unit) page() string { return u.trail[len(u.trail)-1] }

// followProfile keeps the trail on pages that exist. A profile that is new to the deck opens at
// the stored page.
func (u *unit) followProfile(p *profile.Profile, stored string) {
	if p == nil {
		return
	}
	if u.shown != p.ID {
		u.shown, u.trail = p.ID, []string{stored}
	}
	u.trail = slices.DeleteFunc(slices.Clone(u.trail), func(id string) bool { return p.Page(id) == nil })
	if len(u.trail) == 0 || p.Page(u.trail[0]).Folder {
		u.trail = slices.Insert(u.trail, 0, p.Tabs()[0].ID)
	}
}

func (e *Engine) profileOf(u *unit) *profile.Profile { return e.Document().Profile(u.shown) }

// ShowPage shows a page or opens a folder.
func (e *Engine) ShowPage(id, pageID string) error {
	return e.navigate(id, func(u *unit) error { return e.goTo(u, pageID) })
}

// TurnPage goes some pages on or back, round the ends.
func (e *Engine) TurnPage(id string, step int) error {
	return e.navigate(id, func(u *unit) error { return e.turnPage(u, step) })
}

// Back leaves the open folder.
func (e *Engine) Back(id string) error { return e.navigate(id, e.back) }

// navigate moves from the window or the command line, where the new page is saved at once.
// A page reached by a press is saved on closing, which keeps the disk out of everyday use.
func (e *Engine) navigate(id string, move func(u *unit) error) error {
	return e.with(id, api.AnyDeck, func(u *unit) error {
		if err := move(u); err != nil {
			return err
		}
		e.attend(u)
		e.rememberPages()
		return nil
	})
}

func (e *Engine) goTo(u *unit, pageID string) error {
	switch page, at := e.profileOf(u).Page(pageID), slices.Index(u.trail, pageID); {
	case page == nil:
		return errors.New("the page or folder that this leads to no longer exists")
	case at >= 0:
		u.trail = u.trail[:at+1]
	case page.Folder:
		u.trail = append(slices.Clip(u.trail), pageID)
	default:
		u.trail = []string{pageID}
	}
	e.redraw(u)
	return nil
}

func (e *Engine) turnPage(u *unit, step int) error {
	return e.goTo(u, tabFrom(e.profileOf(u), u.trail[0], step))
}

func tabFrom(p *profile.Profile, page string, step int) string {
	tabs := p.Tabs()
	return tabs[((p.TabIndex(page)+step)%len(tabs)+len(tabs))%len(tabs)].ID
}

func (e *Engine) back(u *unit) error { return e.goTo(u, u.trail[max(0, len(u.trail)-2)]) }

func (e *Engine) rememberPages() {
	for _, u := range e.units {
		if !u.isDeck() {
			continue
		}
		stored := e.settingsOf(u).Page
		if stored != u.trail[0] && (stored != "" || e.profileOf(u).TabIndex(u.trail[0]) > 0) {
			_ = e.configure(u, func(d *profile.Device) { d.Page = u.trail[0] }) // a read-only store can still be browsed
		}
	}
}

// deckControl is how actions steer the deck that was pressed.
type deckControl struct {
	e  *Engine
	id string
}

func (c deckControl) ShowPage(page string) error {
	return c.e.with(c.id, api.AnyDeck, func(u *unit) error { return c.e.goTo(u, page) })
}

func (c deckControl) TurnPage(step int) error {
	return c.e.with(c.id, api.AnyDeck, func(u *unit) error { return c.e.turnPage(u, step) })
}

func (c deckControl) Back() error                { return c.e.with(c.id, api.AnyDeck, c.e.back) }
func (c deckControl) UseProfile(id string) error { return c.e.UseProfile(c.id, id) }
func (c deckControl) Sleep() error               { return c.e.Sleep(c.id) }

func (c deckControl) SetBrightness(percent int, relative bool) error {
	if !relative {
		return c.e.SetBrightness(c.id, percent)
	}
	// Dimming stops short of dark, where the user could not find the key that brightens.
	return c.e.adjustBrightness(c.id, func(old int) int { return min(max(old+percent, 1), 100) })
}

func (c deckControl) ShowScene(scene string) error {
	var errs []error
	for _, d := range c.e.Devices() {
		if d.Model.OLED && d.Settings.Scene != "" {
			errs = append(errs, c.e.ShowScene(d.ID, scene))
		}
	}
	if len(errs) == 0 {
		return errors.New("no keyboard with an OLED is plugged in")
	}
	return errors.Join(errs...)
}
