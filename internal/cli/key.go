package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"deskglyph/internal/action"
	"deskglyph/internal/api"
	"deskglyph/internal/pictures"
	"deskglyph/internal/profile"
)

func (in *invocation) keyCommand() *cobra.Command {
	return family("key", "Set, clear or press a key", in.keySetCommand(), in.keyClearCommand(), in.keyPressCommand())
}

// number reads a key, dial or page, which count from 1, and returns its index.
func number(text, what string, count int) (int, error) {
	n, err := strconv.Atoi(text)
	switch {
	case count == 0:
		return 0, fmt.Errorf("this device has no %ss", what)
	case err != nil || n < 1 || n > count:
		return 0, fmt.Errorf("there is no %s %q: they go from 1 to %d", what, text, count)
	}
	return n - 1, nil
}

// optional is the value of a flag for which "not given" differs from empty.
type optional struct {
	text  string
	given bool
}

func (o *optional) Set(text string) error { *o = optional{text, true}; return nil }
func (o *optional) String() string        { return o.text }
func (o *optional) Type() string          { return "string" }

func pageFlag(cmd *cobra.Command, page *optional) {
	cmd.Flags().Var(page, "page", "the page's number `N`, if not the one on show")
}

// findPage returns the ID of the page with a number, adding pages as needed if add is set, or of one with a name.
func findPage(p *profile.Profile, text string, add bool) (string, error) {
	if _, err := strconv.Atoi(text); err != nil {
		for _, page := range p.Pages {
			if strings.EqualFold(p.Title(page.ID), text) {
				return page.ID, nil
			}
		}
		return "", fmt.Errorf("there is no page called %q", text)
	}
	if add {
		index, err := number(text, "page", profile.MaxPages)
		if err != nil {
			return "", err
		}
		return p.EnsureTab(index + 1)
	}
	tabs := p.Tabs()
	index, err := number(text, "page", len(tabs))
	if err != nil {
		return "", err
	}
	return tabs[index].ID, nil
}

// editPage changes the page that --page names, or else the one on show, as one undo step.
func (c *call) editPage(name string, page optional, add bool, change func(p *profile.Profile, pageID string) error) error {
	deck, _ := c.client.Deck(c.device.ID)
	return c.client.EditPage(api.Edit{Name: name, Device: c.device.ID}, deck.ProfileID, deck.Page, func(p *profile.Profile) (err error) {
		pageID := deck.Page
		if page.given {
			if pageID, err = findPage(p, page.text, add); err != nil {
				return err
			}
		}
		return change(p, pageID)
	})
}

// addPicture copies a picture into the data folder. An empty name gives no picture.
func (c *call) addPicture(name string, use pictures.Use) (pictures.Picture, error) {
	if name == "" {
		return pictures.Picture{}, nil
	}
	path, err := c.file(name)
	if err != nil {
		return pictures.Picture{}, err
	}
	progress := c.newProgressLine()
	picture, err := c.client.AddPicture(c.ctx, path, use, progress.frames)
	progress.erase()
	if picture.Warning != "" {
		c.warn(picture.Warning)
	}
	return picture, err
}

// keyFlags are the flags of "key set".
type keyFlags struct {
	page, image, label, color     optional
	run, open, hotkey, text, goTo optional
}

func (in *invocation) keySetCommand() *cobra.Command {
	var f keyFlags
	cmd := command("set KEY", "Change a key, keeping what is not given; an empty value removes", in.editing(anyDeck(), f.apply))
	pageFlag(cmd, &f.page)
	cmd.Flags().Var(&f.image, "image", "a picture or animation `FILE`")
	cmd.Flags().Var(&f.label, "label", "the `TEXT` on the key")
	cmd.Flags().Var(&f.color, "color", "the background, as `'#RRGGBB'`")
	cmd.Flags().Var(&f.run, "run", "run this `COMMAND` in your shell")
	cmd.Flags().Var(&f.open, "open", "open this `FILE|URL`")
	cmd.Flags().Var(&f.hotkey, "hotkey", "hold these `KEYS`, such as ctrl+shift+m")
	cmd.Flags().Var(&f.text, "text", "type this `TEXT`")
	cmd.Flags().Var(&f.goTo, "goto", "go to this `PAGE`: a number, a name, next or previous")
	cmd.Flags().SortFlags = false
	return cmd
}

func (f *keyFlags) apply(c *call, args []string) error {
	index, err := number(args[0], "key", c.device.Model.Keys())
	if err != nil {
		return err
	}
	if *f == (keyFlags{page: f.page}) {
		return errors.New("nothing to set: give --image, --label, --color or an action; see `deskglyph key set --help`")
	}
	var background profile.Color
	if f.color.text != "" {
		if background, err = profile.ParseColor(f.color.text); err != nil {
			return err
		}
	}
	picture, err := c.addPicture(f.image.text, pictures.ForKey)
	if err != nil {
		return err
	}
	if f.open.text != "" && exists(c.resolve(f.open.text)) {
		f.open.text = c.resolve(f.open.text)
	}
	return c.editPage("Set key", f.page, true, func(p *profile.Profile, pageID string) error {
		k, err := f.withAction(p, p.Key(pageID, profile.KeySlot(index)))
		if f.label.given {
			k.Look.Label = f.label.text
		}
		if f.color.given {
			k.Look.Background = background
		}
		if f.image.given { // after the colour, which decides whether it needs a tint
			k.Look = picture.On(k.Look)
		}
		p.SetKey(pageID, profile.KeySlot(index), k)
		return err
	})
}

// withAction sets the key's press. Several actions become steps, in the order in which the help lists them.
func (f *keyFlags) withAction(p *profile.Profile, k profile.Key) (profile.Key, error) {
	var steps []profile.Action
	for _, flag := range []struct {
		optional
		kind profile.ActionKind
	}{{f.run, profile.RunCommand}, {f.open, profile.OpenTarget}, {f.hotkey, profile.Hotkey}, {f.text, profile.TypeText}, {f.goTo, profile.GoToPage}} {
		if flag.text == "" {
			if flag.given && k.Actions[profile.Press].Kind == flag.kind {
				k = k.With(profile.Press, profile.Action{})
			}
			continue
		}
		step := profile.Action{Kind: flag.kind, Value: flag.text}
		var err error
		if step.Kind == profile.GoToPage && step.Value != profile.NextPage && step.Value != profile.PreviousPage {
			step.Value, err = findPage(p, step.Value, true)
		} else {
			err = action.Check(step)
		}
		if err != nil {
			return k, err
		}
		steps = append(steps, step)
	}
	if len(steps) == 0 {
		return k, nil
	}
	// The user's own action needs no accepting, but must not switch on an imported one beside it.
	k = k.With(profile.Press, profile.Action{})
	if len(action.HeldOn(k)) == 0 {
		k.Untrusted = false
	}
	if len(steps) == 1 {
		return k.With(profile.Press, steps[0]), nil
	}
	return k.With(profile.Press, profile.Action{Kind: profile.Sequence, Steps: steps}), nil
}

func (in *invocation) keyClearCommand() *cobra.Command {
	var page optional
	cmd := command("clear KEY", "Empty a key", in.editing(anyDeck(), func(c *call, args []string) error {
		index, err := number(args[0], "key", c.device.Model.Keys())
		if err != nil {
			return err
		}
		var cleared profile.Spot
		err = c.editPage("Clear key", page, false, func(p *profile.Profile, pageID string) error {
			cleared = profile.Spot{Page: pageID, Slot: profile.KeySlot(index)}
			p.SetKey(pageID, cleared.Slot, profile.Key{})
			return nil
		})
		if deck, _ := c.client.Deck(c.device.ID); err == nil && len(deck.Profile.Key(cleared.Page, cleared.Slot).Targets(profile.GoBack)) > 0 {
			return errors.New("a folder keeps one key that leads out of it")
		}
		return err
	}))
	pageFlag(cmd, &page)
	return cmd
}

func (in *invocation) keyPressCommand() *cobra.Command {
	return command("press KEY", "Press a key on the page on show", in.driving(anyDeck(), func(c *call, args []string) error {
		index, err := number(args[0], "key", c.device.Model.Keys())
		if err != nil {
			return err
		}
		if err := c.client.Press(c.ctx, c.device.ID, index); err != nil {
			return fmt.Errorf("key %d failed: %w", index+1, err)
		}
		return nil
	}))
}
