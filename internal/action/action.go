// Package action is what keys do: the kinds of action, how each is checked, and how it is carried out.
package action

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"deskglyph/internal/desktop/keys"
	"deskglyph/internal/profile"
)

// Desktop is what actions do to the computer. The launchers return as soon as the program has
// started; wait gives its outcome.
type Desktop interface {
	Run(command string) (wait func() error, err error)
	Open(target string) (wait func() error, err error)
	Launch(app string) (wait func() error, err error)
	Down(chord keys.Chord) error
	Up(chord keys.Chord) error
	// Media gives a media key to a player, and reports whether one took it.
	Media(key string) (handled bool, err error)
	Type(ctx context.Context, text string) error
}

// Deck is what actions do to Deskglyph, on behalf of the deck that was pressed.
type Deck interface {
	ShowPage(id string) error
	TurnPage(step int) error
	Back() error
	UseProfile(id string) error
	SetBrightness(percent int, relative bool) error
	Sleep() error
	ShowScene(id string) error
}

// Env is the world of one run of an action.
type Env struct {
	Desktop  Desktop
	Deck     Deck
	Released <-chan struct{}         // closes when the key comes up; nil for a tap
	Launched func(wait func() error) // takes over a program that was started
}

// Input is the sort of editor that an action's value needs.
type Input int

// The sorts of editor.
const (
	NoInput Input = iota
	LineInput
	TextInput
	CommandInput
	TargetInput // a file or a URL
	AppInput
	ChordInput
	ChoiceInput
	PageInput
	FolderInput
	ProfileInput
	SceneInput
	StepsInput
)

// Choice is a value that an action offers.
type Choice struct{ Value, Title, Icon string }

// Kind describes a kind of action.
type Kind struct {
	Name        profile.ActionKind
	Title, Hint string
	Input       Input
	Choices     []Choice
	StepOnly    bool

	icon     string
	missing  string // what to say while the value is empty; empty where none is needed
	harmless bool   // it may run from an imported key with no consent
	instant  bool   // it only changes Deskglyph's own state
	// exists reports whether what the value leads to is still there.
	exists  func(d *profile.Document, p *profile.Profile, value string) bool
	gone    string // what to say when it is not
	check   func(a profile.Action) error
	perform func(ctx context.Context, env Env, a profile.Action) error
}

// Kinds lists every kind of action.
func Kinds() []Kind {
	return []Kind{
		runCommand(), openApp(), openTarget(),
		hotkey(), typeText(), mediaKey(),
		goToPage(), openFolder(), goBack(), switchProfile(), setBrightness(), sleep(), showScene(),
		sequence(), delay(),
	}
}

// KindOf finds a kind by name.
func KindOf(name profile.ActionKind) (Kind, bool) {
	kind, ok := kindsByName()[name]
	return kind, ok
}

// kindsByName is set in init, since a row of steps looks its kinds up and is itself one of them.
var kindsByName func() map[profile.ActionKind]Kind

func init() {
	kindsByName = sync.OnceValue(func() map[profile.ActionKind]Kind {
		index := map[profile.ActionKind]Kind{}
		for _, kind := range Kinds() {
			index[kind.Name] = kind
		}
		return index
	})
}

// Check says what is wrong with an action, or is missing from it.
func Check(a profile.Action) error {
	kind, ok := KindOf(a.Kind)
	switch {
	case !ok:
		return fmt.Errorf("%q is not a kind of action", a.Kind)
	case kind.missing != "" && (a.Value == "" || kind.Input != TextInput && strings.TrimSpace(a.Value) == ""):
		return errors.New(kind.missing)
	case !kind.allows(a.Value):
		return fmt.Errorf("%q is not one of the choices; %s", a.Value, kind.missing)
	case kind.check != nil:
		return kind.check(a)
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
	kind, _ := KindOf(a.Kind)
	return kind.perform(ctx, env, a)
}

// Instant reports whether an action is over at once, as a page change is.
// Such an action should be done before the next press is looked at.
func Instant(a profile.Action) bool {
	kind, _ := KindOf(a.Kind)
	return kind.instant
}

// Icon names a built-in icon that fits the action.
func Icon(a profile.Action) string {
	kind, ok := KindOf(a.Kind)
	if !ok {
		return "help-outline"
	}
	if choice, ok := kind.choice(a.Value); ok {
		return choice.Icon
	}
	if a.Kind == profile.OpenTarget && strings.Contains(a.Value, "://") {
		return "language"
	}
	return kind.icon
}

// Describe gives an action in one printable line, such as "Run command: ls -l".
func Describe(a profile.Action) string {
	kind, ok := KindOf(a.Kind)
	if !ok {
		return Printable(strings.TrimSuffix(string(a.Kind)+": "+a.Value, ": "))
	}
	if choice, ok := kind.choice(a.Value); ok {
		return choice.Title
	}
	if a.Value == "" || slices.Contains([]Input{PageInput, FolderInput, ProfileInput, SceneInput}, kind.Input) {
		return kind.Title // an ID would tell the reader nothing
	}
	return kind.Title + ": " + Printable(a.Value)
}

// allows reports whether a value is among the choices, for a kind that takes nothing else.
func (k Kind) allows(value string) bool {
	_, listed := k.choice(value)
	return listed || k.Input != ChoiceInput
}

func (k Kind) choice(value string) (Choice, bool) {
	if i := slices.IndexFunc(k.Choices, func(c Choice) bool { return c.Value == value }); i >= 0 {
		return k.Choices[i], true
	}
	return Choice{}, false
}
