package app

import (
	"context"
	"errors"

	"deskglyph/internal/client"
	"deskglyph/internal/engine"
	"deskglyph/internal/importer"
	"deskglyph/internal/server"
)

// importerOn imports the profiles that come with plugins as any client would, with the same checks and limits.
func importerOn(s *server.Server) engine.Importer {
	return func(ctx context.Context, file string) (string, error) {
		c := client.New(client.Options{})
		defer c.Close()
		if err := c.Connect(ctx, s.Pipe()); err != nil {
			return "", err
		}
		result, err := importer.Import(ctx, c, file, importer.Options{})
		if err != nil {
			return "", err
		}
		if len(result.Profiles) == 0 {
			return "", errors.New("the file holds no profile")
		}
		return result.Profiles[0].ID, nil
	}
}
