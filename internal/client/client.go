// Package client is the window's door to the devices and the document.
package client

import "deskglyph/internal/engine"

// Client is, for now, the engine itself.
type Client = engine.Engine
