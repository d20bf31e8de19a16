package kinds

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"deskglyph/internal/profile"
)

// DialStack puts several functions on one dial.
const DialStack profile.ActionKind = "dial.stack"

func dialStack() Kind {
	return Kind{
		ID: DialStack, Title: "Dial stack", Icon: "filter-none", Group: GroupCombine, Keywords: "several functions cycle", Uses: OnDial,
		Note:     "A press moves on to the next function. A tap on the strip does what that function's press would.",
		Fields:   []Field{{Name: "steps", Title: "Functions", Type: Steps, Of: OnDial, Missing: "add a function"}},
		Look:     profile.Look{Tint: tintCombine},
		Harmless: true, Instant: true, // Each function answers for itself.
		Check: func(a profile.Action) error {
			if slices.ContainsFunc(a.Steps, func(step profile.Action) bool { return step.Kind == DialStack }) {
				return errors.New("a stack cannot hold another stack")
			}
			return nil
		},
		Perform: func(_ context.Context, env Env, _ profile.Action) error { return env.Deck.NextInStack() },
	}
}

// Unstack returns a dial as it works and looks after its stack has been moved on so many times, with
// the place of that function and the count of all. A key that has no stack comes back as it is, with a count of 0.
func Unstack(k profile.Key, moves int) (top profile.Key, place, count int) {
	stack := k.Actions[profile.TurnRight]
	if stack.Kind != DialStack || len(stack.Steps) == 0 {
		return k, 0, 0
	}
	count = len(stack.Steps)
	place = moves % count
	function := PresetOf(stack.Steps[place], WholeDial).Key
	function.Look.Label = cmp.Or(stack.Steps[place].Origin.Action, function.Look.Label) // An imported dial keeps its title.
	top = Redress(k, k, function.Look, function.Toggled)
	for _, trigger := range []profile.Trigger{profile.TurnLeft, profile.TurnRight, profile.Tap} {
		top = top.With(trigger, stack.Steps[place])
	}
	return top, place, count
}
