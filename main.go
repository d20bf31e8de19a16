// Deskglyph puts pictures and actions on Stream Decks and on the OLED of Apex keyboards.
package main

import (
	"context"
	"os"

	"deskglyph/internal/api"
	"deskglyph/internal/app"
	_ "deskglyph/internal/app/quiet"
	"deskglyph/internal/cli"
	"deskglyph/internal/client"
	"deskglyph/ui"
)

// version is set by the build, with -ldflags "-X main.version=...".
var version = "dev"

func main() {
	os.Exit(cli.Main(app.New(version, func(ctx context.Context, c *client.Client, asked <-chan api.Show) error {
		return ui.Run(ctx, c, asked, ui.Options{Hidden: true, Version: version})
	})))
}
