package action

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"deskglyph/internal/profile"
)

// onDeck completes a kind that only changes Deskglyph's own state.
func onDeck(kind Kind, do func(deck Deck, value string) error) Kind {
	kind.instant, kind.harmless = true, true
	kind.perform = func(_ context.Context, env Env, a profile.Action) error { return do(env.Deck, a.Value) }
	return kind
}

func goToPage() Kind {
	kind := Kind{
		Name: profile.GoToPage, Title: "Go to page", Input: PageInput, icon: "layers", missing: "choose a page",
		Choices: []Choice{{profile.NextPage, "Next page", "chevron-right"}, {profile.PreviousPage, "Previous page", "chevron-left"}},
		gone:    "the page that this leads to no longer exists",
		exists: func(_ *profile.Document, p *profile.Profile, id string) bool {
			return id == profile.NextPage || id == profile.PreviousPage || p.Page(id) != nil
		},
	}
	return onDeck(kind, func(deck Deck, page string) error {
		switch page {
		case profile.NextPage:
			return deck.TurnPage(1)
		case profile.PreviousPage:
			return deck.TurnPage(-1)
		}
		return deck.ShowPage(page)
	})
}

func openFolder() Kind {
	return onDeck(Kind{
		Name: profile.OpenFolder, Title: "Open folder", Input: FolderInput, icon: "folder", missing: "choose a folder",
		gone:   "the folder that this opens no longer exists",
		exists: func(_ *profile.Document, p *profile.Profile, id string) bool { return p.Page(id) != nil },
	}, Deck.ShowPage)
}

func goBack() Kind {
	return onDeck(Kind{Name: profile.GoBack, Title: "Leave folder", icon: "arrow-back"},
		func(deck Deck, _ string) error { return deck.Back() })
}

func switchProfile() Kind {
	return onDeck(Kind{
		Name: profile.SwitchProfile, Title: "Switch profile", Input: ProfileInput, icon: "swap-horiz", missing: "choose a profile",
		gone:   "the profile that this switches to no longer exists",
		exists: func(d *profile.Document, _ *profile.Profile, id string) bool { return d.Profile(id) != nil },
	}, Deck.UseProfile)
}

func sleep() Kind {
	return onDeck(Kind{Name: profile.Sleep, Title: "Sleep", icon: "brightness-3"},
		func(deck Deck, _ string) error { return deck.Sleep() })
}

func showScene() Kind {
	return onDeck(Kind{
		Name: profile.ShowScene, Title: "Show OLED scene", Input: SceneInput, icon: "slideshow", missing: "choose a scene",
		gone:   "the scene that this shows no longer exists",
		exists: func(d *profile.Document, _ *profile.Profile, id string) bool { return d.Scene(id) != nil },
	}, Deck.ShowScene)
}

func setBrightness() Kind {
	kind := Kind{
		Name: profile.SetBrightness, Title: "Brightness", Hint: "40, +10 or -10",
		Input: LineInput, icon: "brightness-medium", missing: "give a percentage, such as 40, +10 or -10",
		Choices: []Choice{{"+10", "Brighter", "brightness-high"}, {"-10", "Dimmer", "brightness-low"}},
		check:   func(a profile.Action) error { _, _, err := parseBrightness(a.Value); return err },
	}
	return onDeck(kind, func(deck Deck, value string) error {
		percent, relative, err := parseBrightness(value)
		if err != nil {
			return err
		}
		return deck.SetBrightness(percent, relative)
	})
}

func parseBrightness(value string) (percent int, relative bool, err error) {
	digits := strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(value), "%"))
	percent, err = strconv.Atoi(digits)
	if err != nil || percent < -100 || percent > 100 {
		return 0, false, fmt.Errorf("%q is not a brightness: give 0 to 100, or a change such as +10", value)
	}
	return percent, digits[0] == '+' || digits[0] == '-', nil
}
