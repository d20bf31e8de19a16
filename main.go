// Deskglyph puts pictures and actions on Stream Decks and on the OLED of Apex keyboards.
package main

import (
	"context"
	"errors"
	"os"

	"deskglyph/internal/cli"
	"deskglyph/internal/engine"
)

// version is set by the build, with -ldflags "-X main.version=...".
var version = "dev"

func main() {
	os.Exit(cli.Main(version, func(context.Context, *engine.Engine, bool, <-chan []string) error {
		return errors.New("this build has no window; use --headless")
	}))
}
