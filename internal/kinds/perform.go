package kinds

import (
	"context"
	"errors"
	"fmt"

	"deskglyph/internal/desktop/keys"
	"deskglyph/internal/profile"
)

// Desktop is what actions do to the computer. The launchers return as soon as the program has
// started; wait gives its outcome.
type Desktop interface {
	Mouse
	Run(command string) (wait func() error, err error)
	Open(target string) (wait func() error, err error)
	Launch(app string) (wait func() error, err error)
	Down(chord keys.Chord) error
	Up(chord keys.Chord) error
	// Media gives a media key to a player, and reports whether one took it.
	Media(key string) (handled bool, err error)
	Type(ctx context.Context, text string) error
	// Reach carries out any other action that is not harmless, so that a test can record it instead.
	Reach(id profile.ActionKind, perform func() error) error
}

// Deck is what actions do to Deskglyph, on behalf of the key that was pressed.
type Deck interface {
	ShowPage(id string) error
	// ShowPageNumber counts from 1, without folders.
	ShowPageNumber(number int) error
	TurnPage(step int) error
	Back() error
	UseProfile(id string) error
	SetBrightness(percent int, relative bool) error
	Sleep() error
	ShowScene(id string) error
	// NextInStack moves a dial's stack on to its next function.
	NextInStack() error
}

// Env is the world of one run of an action.
type Env struct {
	Desktop  Desktop
	Deck     Deck
	Services *Services
	Trigger  profile.Trigger
	OnDial   bool                    // the gesture was made on a dial
	Released <-chan struct{}         // closes when the key comes up; nil for a tap
	Launched func(wait func() error) // takes over something that was started, and shows its failure on the key
	// Plugin hands a plugin's action to the plugin that runs it. It is nil where there is no deck.
	Plugin func(ctx context.Context, env Env, a profile.Action) error
	Steps  []int // the way down to this step from the gesture's action, each from 0
}

// Turn is 1 for a step of a dial to the right, -1 to the left, and 0 for any other gesture.
func (e Env) Turn() int {
	return map[profile.Trigger]int{profile.TurnRight: 1, profile.TurnLeft: -1}[e.Trigger]
}

// WhileHeld returns when the key comes up or ctx ends, and at once for a tap.
func (e Env) WhileHeld(ctx context.Context) {
	if e.Released == nil {
		return
	}
	select {
	case <-e.Released:
	case <-ctx.Done():
	}
}

// Check says what is wrong with an action or a tile, or is missing from it.
func Check(a profile.Action) error {
	if plugin, missing := NeededPlugin(a); missing {
		return MissingPlugin{plugin}
	}
	kind, known := Of(a.Kind)
	if !known {
		return fmt.Errorf("%q is not a kind of action", a.Kind)
	}
	if err := kind.validate(a.Settings); err != nil {
		return err
	}
	for _, f := range kind.Fields {
		if f.Type != Steps {
			continue
		}
		if len(a.Steps) == 0 {
			return errors.New(f.Missing)
		}
		if err := eachStep(a, func(step profile.Action) error { return checkStep(step, f.Of) }); err != nil {
			return err
		}
	}
	if kind.Check == nil {
		return nil
	}
	a.Settings = kind.Filled(a.Settings)
	return kind.Check(a)
}

func checkStep(step profile.Action, use Use) error {
	if _, missing := NeededPlugin(step); missing {
		return nil // The other steps work without it.
	}
	// An import can hold steps within steps, which the window does not offer.
	if kind, known := Of(step.Kind); known && !kind.Can(use) && (use != AsStep || step.Kind != profile.Sequence) {
		return fmt.Errorf("“%s” cannot go here", kind.Title)
	}
	return Check(step)
}

func (k *Kind) validate(settings profile.Values) error {
	settings = k.Filled(settings)
	for _, f := range k.Fields {
		if !f.Applies(settings) {
			continue
		}
		if err := f.Validate(settings.Get(f.Name)); err != nil {
			return err
		}
	}
	return nil
}

func eachStep(a profile.Action, do func(profile.Action) error) error {
	for i, step := range a.Steps {
		if err := do(step); err != nil {
			return fmt.Errorf("step %d: %w", i+1, err)
		}
	}
	return nil
}

// Perform carries an action out. It returns when the action is done or ctx ends, but does not
// wait for a program that it started.
func Perform(ctx context.Context, env Env, a profile.Action) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if err := Check(a); err != nil {
		return err
	}
	kind, _ := Of(a.Kind)
	if kind.Perform == nil {
		return fmt.Errorf("“%s” shows something, and does nothing", kind.Title)
	}
	a.Settings = kind.Filled(a.Settings)
	perform := func() error { return kind.Perform(ctx, env, a) }
	if kind.Harmless || kind.onDesktop {
		return perform()
	}
	return env.Desktop.Reach(kind.ID, perform)
}
