// Deskglyph puts pictures and actions on Stream Decks and on the OLED of Apex keyboards.
package main

import (
	"context"
	"os"

	"deskglyph/internal/cli"
	_ "deskglyph/internal/cli/quiet"
	"deskglyph/internal/engine"
	"deskglyph/ui"
)

// version is set by the build, with -ldflags "-X main.version=...".
var version = "dev"

func main() {
	os.Exit(cli.Main(version, func(ctx context.Context, e *engine.Engine, hidden bool, show <-chan []string) error {
		return ui.Run(ctx, e, ui.Options{Hidden: hidden, Version: version, Show: show})
	}))
}
