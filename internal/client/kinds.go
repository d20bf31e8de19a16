package client

import (
	"context"

	"deskglyph/internal/api"
	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
	"deskglyph/internal/secrets"
)

// Choices asks the service behind a field what it offers, such as OBS's scenes.
func (c *Client) Choices(ctx context.Context, kind profile.ActionKind, field string, settings profile.Values) ([]kinds.Choice, error) {
	reply, err := c.ask(ctx, api.AskChoices{Kind: kind, Field: field, Settings: settings})
	return reply.Choices, err
}

// Secrets are the data folder's passwords, which a client reads and adds to by itself.
func (c *Client) Secrets() secrets.Folder { return secrets.In(c.Home()) }
