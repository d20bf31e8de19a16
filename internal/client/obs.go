package client

import (
	"context"
	"errors"

	"deskglyph/internal/api"
	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
)

// AddScenesPage lays out OBS's scenes on a deck as one undo step, and turns to them. It blocks.
func (c *Client) AddScenesPage(ctx context.Context, id string) error {
	scenes, err := c.Choices(ctx, kinds.OBSScene, "scene", "")
	if err != nil {
		return err
	}
	sounds, err := c.Choices(ctx, kinds.OBSVolume, "source", "")
	if err != nil {
		return err
	}
	deck, isDeck := c.Deck(id)
	if !isDeck {
		return errors.New("only a deck has pages")
	}
	var pageID string
	err = c.EditPage(api.Edit{Name: "Add a page of scenes", Device: id}, deck.ProfileID, deck.Page, func(p *profile.Profile) (err error) {
		pageID, err = kinds.ScenesPage(p, scenes, sounds...)
		return err
	})
	if err != nil {
		return err
	}
	return c.ShowPage(id, pageID)
}
