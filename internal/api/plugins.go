package api

import (
	"encoding/gob"

	"deskglyph/internal/profile"
)

// PluginStatus is how a plugin is doing.
type PluginStatus string

// The statuses. A plugin that no profile in use needs is idle, which is the zero value.
const (
	PluginIdle       PluginStatus = ""
	PluginStarting   PluginStatus = "starting"
	PluginRunning    PluginStatus = "running"
	PluginRestarting PluginStatus = "restarting" // it has ended by itself, and will be started again
	PluginFailed     PluginStatus = "failed"     // it cannot start or keeps ending, and waits for RestartPlugin
)

// PluginState is what the resident knows of a plugin that it runs.
type PluginState struct {
	Status  PluginStatus
	Problem string // a sentence that says what is wrong and what to do
}

// Calls about plugins, which they name by their IDs.
type (
	// PluginsChanged says that a plugin has been installed, updated, removed, or turned on or off.
	// It is answered once those that may no longer run have ended.
	PluginsChanged struct{}
	// RestartPlugin starts a plugin afresh if it is needed, even one that has failed.
	RestartPlugin struct{ Plugin string }
	// ReadPluginLog fills Text with the end of what a plugin has printed and logged.
	ReadPluginLog struct{ Plugin string }
	// FollowPluginLink gives a running plugin a link of the form streamdeck://plugins/message/ID/PATH.
	FollowPluginLink struct{ Link string }
	// OpenPluginPage opens the plugin's own settings page for an action on the page that a deck shows.
	OpenPluginPage struct {
		Device  string
		Slot    profile.Slot
		Trigger profile.Trigger
		Steps   []int // the way down through the action's steps, each from 0; empty for the action itself
	}
)

func init() {
	for _, call := range []Call{PluginsChanged{}, RestartPlugin{}, ReadPluginLog{}, FollowPluginLink{}, OpenPluginPage{}} {
		gob.Register(call)
	}
}
