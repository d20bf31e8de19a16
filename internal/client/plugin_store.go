package client

import (
	"context"

	"deskglyph/internal/kinds"
	"deskglyph/internal/plugin/pack"
)

// InstallPlugin installs or updates a plugin that the user has agreed to. It blocks.
func (c *Client) InstallPlugin(ctx context.Context, p *pack.Package) error {
	return c.changePlugin(ctx, p.ID, func(store pack.Store) error {
		_, err := store.Install(p)
		return err
	})
}

// SetPluginOn turns a plugin on or off. It blocks.
func (c *Client) SetPluginOn(ctx context.Context, id string, on bool) error {
	return c.changePlugin(ctx, id, func(store pack.Store) error { return store.SetOn(id, on) })
}

// RemovePlugin uninstalls a plugin. Its keys stay, and wait for it. It blocks.
func (c *Client) RemovePlugin(ctx context.Context, id string) error {
	return c.changePlugin(ctx, id, func(store pack.Store) error { return store.Remove(id) })
}

func (c *Client) changePlugin(ctx context.Context, id string, change func(pack.Store) error) error {
	store := pack.In(c.Home())
	if err := change(store); err != nil {
		return err
	}
	err := c.PluginsChanged(ctx)
	kinds.ReloadPlugins()
	store.Sweep(id) // A copy that was running has now let go of its files.
	return err
}
