package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"deskglyph/devices"
	"deskglyph/internal/api"
	"deskglyph/internal/pictures"
	"deskglyph/internal/profile"
)

func (in *invocation) pageCommand() *cobra.Command {
	return command("page N", "Show a page: a number, a name, next or previous", in.editing(anyDeck(), func(c *call, args []string) error {
		switch args[0] {
		case profile.NextPage:
			return c.client.TurnPage(c.device.ID, 1)
		case profile.PreviousPage:
			return c.client.TurnPage(c.device.ID, -1)
		}
		deck, ok := c.client.Deck(c.device.ID)
		if !ok {
			return fmt.Errorf("the %s has no pages", c.device.Name)
		}
		pageID, err := findPage(deck.Profile, args[0], false)
		if err != nil {
			return err
		}
		return c.client.ShowPage(c.device.ID, pageID)
	}))
}

func (in *invocation) profileCommand() *cobra.Command {
	return command("profile NAME", "Switch a deck to another profile", in.editing(anyDeck(), func(c *call, args []string) error {
		p, err := c.client.Document().ProfileNamed(args[0])
		if err != nil {
			return err
		}
		return c.client.UseProfile(c.device.ID, p.ID)
	}))
}

// backdropCommand makes a command that takes a picture, or --clear for none.
func (in *invocation) backdropCommand(name, short string, need need, check func(c *call) error, set func(c *call, picture pictures.Picture) error) *cobra.Command {
	var remove bool
	cmd := command(name+" [FILE]", short, in.editing(need, func(c *call, args []string) error {
		if remove == (len(args) > 0) {
			return errors.New("give a picture's file, or --clear")
		}
		if err := check(c); err != nil {
			return err
		}
		picture, err := c.addPicture(append(args, "")[0], pictures.ForBackdrop)
		if err != nil {
			return err
		}
		return set(c, picture)
	}))
	cmd.Flags().BoolVar(&remove, "clear", false, "remove the picture")
	return cmd
}

func (in *invocation) wallpaperCommand() *cobra.Command {
	check := func(c *call) error {
		if !c.device.Model.HasKeyScreens() {
			return fmt.Errorf("the %s has no screen", c.device.Name)
		}
		return nil
	}
	return in.backdropCommand("wallpaper", "Put a picture or animation behind all keys", deckWithScreen(), check, func(c *call, picture pictures.Picture) error {
		return c.editPage("Set wallpaper", optional{}, false, func(p *profile.Profile, _ string) error {
			p.Wallpaper = picture.Name
			return nil
		})
	})
}

func (in *invocation) stripCommand() *cobra.Command {
	var page, dial optional
	slot := profile.StripSlot()
	check := func(c *call) (err error) {
		if !c.device.Model.HasStrip() {
			return fmt.Errorf("the %s has no window below its keys", c.device.Name)
		}
		if dial.given {
			slot.Kind = profile.DialKind
			slot.Index, err = number(dial.text, "dial", c.device.Model.Dials)
		}
		return err
	}
	cmd := in.backdropCommand("strip", "Put a picture on the strip below the keys", need{api.AnyDeck, devices.Model.HasStrip}, check, func(c *call, picture pictures.Picture) error {
		return c.editPage("Set picture", page, true, func(p *profile.Profile, pageID string) error {
			k := p.Key(pageID, slot)
			k.Look = picture.On(k.Look)
			k.Look.Fill = picture.Name != "" && (k.Look.Fill || !dial.given)
			p.SetKey(pageID, slot, k)
			return nil
		})
	})
	pageFlag(cmd, &page)
	cmd.Flags().Var(&dial, "dial", "only the part above dial `N`")
	return cmd
}
