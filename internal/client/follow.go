package client

import (
	"context"
	"errors"
	"fmt"

	"deskglyph/internal/api"
	"deskglyph/internal/profile"
	"deskglyph/internal/service/focus"
)

// RunningApps lists the applications that have a window on the resident's desktop, or says why that cannot tell.
func (c *Client) RunningApps(ctx context.Context) ([]focus.App, error) {
	reply, err := c.ask(ctx, api.ListApps{})
	return reply.Apps, err
}

// Follow has a deck show a profile, or a page of it, while an application has the focus.
func (c *Client) Follow(id string, rule profile.Rule) error {
	if focus.IsOwn(rule.App) {
		return errors.New("a deck cannot follow Deskglyph itself: it stays as it is while you edit")
	}
	return c.Edit(api.Edit{Name: "Follow an application"}, func(d *profile.Document) error {
		if err := d.RuleProblem(rule); err != nil {
			return err
		}
		return d.SetRule(id, rule)
	})
}

// Unfollow removes a deck's rule for an application.
func (c *Client) Unfollow(id, app string) error {
	return c.Edit(api.Edit{Name: "Stop following an application"}, func(d *profile.Document) error {
		if !d.RemoveRule(id, app) {
			return fmt.Errorf("the deck does not follow %q", app)
		}
		return nil
	})
}
