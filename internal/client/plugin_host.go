package client

import (
	"context"

	"deskglyph/internal/api"
)

// PluginState says how a plugin is doing. A change is announced as api.DisplayChanged.
func (c *Client) PluginState(id string) api.PluginState { return c.replica.Load().Plugins[id] }

// PluginsChanged has the resident read the installed plugins again. It blocks until those that may no longer run have ended.
func (c *Client) PluginsChanged(ctx context.Context) error { return c.wait(ctx, api.PluginsChanged{}) }

// RestartPlugin starts a plugin afresh if it is needed, even one that has failed.
func (c *Client) RestartPlugin(ctx context.Context, id string) error {
	return c.wait(ctx, api.RestartPlugin{Plugin: id})
}

// PluginLog returns the end of what a plugin has printed and logged.
func (c *Client) PluginLog(ctx context.Context, id string) (string, error) {
	reply, err := c.ask(ctx, api.ReadPluginLog{Plugin: id})
	return reply.Text, err
}

// FollowPluginLink gives a running plugin a streamdeck:// link.
func (c *Client) FollowPluginLink(ctx context.Context, link string) error {
	return c.wait(ctx, api.FollowPluginLink{Link: link})
}

// OpenPluginPage opens a plugin's own settings page in a browser. It blocks until the browser has started.
func (c *Client) OpenPluginPage(ctx context.Context, call api.OpenPluginPage) error {
	return c.wait(ctx, call)
}
