package opendeck

import (
	"cmp"
	"encoding/json"
	"fmt"
	"path"
	"strings"

	"deskglyph/internal/importer/internal/compose"
	"deskglyph/internal/importer/internal/plan"
	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
)

const (
	starterPack  = "com.amansprojects.starterpack."
	toggleAction = "opendeck.toggleaction"
)

// instance is an action in its place.
type instance struct {
	Action struct {
		UUID   string        `json:"uuid"`
		Name   compose.Loose `json:"name"`
		Plugin compose.Loose `json:"plugin"`
	} `json:"action"`
	States   []state         `json:"states"`
	Current  compose.Loose   `json:"current_state"`
	Settings json.RawMessage `json:"settings"`
	Children []instance      `json:"children"`
}

func (it *instance) title() string {
	return cmp.Or(plan.Name(string(it.Action.Name)), plan.Name(it.Action.UUID), "Unknown")
}

func (it *instance) state(i int) state {
	if len(it.States) == 0 {
		return state{}
	}
	return it.States[min(i, len(it.States)-1)]
}

// gestures is what an instance does. The turns are used only on a dial.
type gestures struct{ press, left, right profile.Action }

func (r *reader) key(it *instance, slot profile.Slot) profile.Key {
	if it.Action.UUID == toggleAction && len(it.Children) > 0 {
		return r.Finish(r.toggle(it, slot), it.title())
	}
	g, builtIn := r.builtIn(it, 0)
	if !builtIn {
		return r.Finish(r.pluginKey(it, slot), it.title())
	}
	k := profile.Key{Look: r.look(it.state(0), slot)}.With(profile.Press, g.press)
	if slot.Kind == profile.DialKind {
		k = k.With(profile.TurnLeft, g.left).With(profile.TurnRight, g.right)
	}
	return r.Finish(k, it.title())
}

// toggle starts on the side that it was left on.
func (r *reader) toggle(it *instance, slot profile.Slot) profile.Key {
	first := it.Current.Within(0, 0, len(it.Children)-1)
	second := (first + 1) % len(it.Children)
	k := profile.Key{Look: r.look(it.state(first), slot)}
	press := r.step(&it.Children[first], 1)
	if first == second {
		return k.With(profile.Press, press)
	}
	if len(it.Children) > 2 {
		r.Lose("A toggle keeps only the action that was next and the one after it")
	}
	again := r.step(&it.Children[second], 1)
	if again.Kind == "" && press.Kind != "" {
		again = compose.Idle()
	}
	k.Toggled = new(r.look(it.state(second), slot))
	return k.With(profile.Press, press).With(profile.PressAgain, again)
}

// step is what an instance does within a multi-action or a toggle.
func (r *reader) step(it *instance, depth int) profile.Action {
	if depth > profile.MaxStepDepth {
		r.tooDeep = true
		return profile.Action{}
	}
	if g, builtIn := r.builtIn(it, depth); builtIn {
		return g.press
	}
	return r.pluginStep(it)
}

// builtIn converts the actions that come with OpenDeck, and reports whether this is one.
func (r *reader) builtIn(it *instance, depth int) (g gestures, ok bool) {
	s := compose.Settings(it.Settings)
	switch it.Action.UUID {
	case starterPack + "runcommand":
		return r.command(s), true
	case starterPack + "openurl":
		open := func(name string) profile.Action { return compose.Website(s.Get(name)) }
		return gestures{plan.Steps(open("down"), open("up")), open("anticlockwise"), open("clockwise")}, true
	case starterPack + "inputsimulation":
		return gestures{r.input(s.Get("down"), s.Get("up")), r.input(s.Get("anticlockwise")), r.input(s.Get("clockwise"))}, true
	case starterPack + "switchprofile":
		return r.switchProfile(s), true
	case starterPack + "devicebrightness":
		return brightness(s), true
	case "me.amankhanna.oadesktopentry.launchapp":
		if file := s.Get("app"); file != "" {
			g.press = kinds.New(kinds.OpenApp, path.Base(file))
		}
		return g, true
	case "opendeck.multiaction":
		return gestures{press: r.multiAction(it, s, depth)}, true
	case toggleAction:
		if len(it.Children) > 0 {
			r.Lose("A toggle within another action keeps only its first action")
			g.press = r.step(&it.Children[0], depth+1)
		}
		return g, true
	}
	return g, false
}

func (r *reader) command(s profile.Values) gestures {
	if s.Bool("show") || s.Get("file") != "" {
		r.Lose("A command's output is no longer shown or saved; the tile “Command output” can show it")
	}
	run := func(command string) profile.Action { return compose.Filled(kinds.RunCommand, command) }
	turn := func(steps string) profile.Action { return run(strings.ReplaceAll(s.Get("rotate"), "%d", steps)) }
	return gestures{plan.Steps(run(s.Get("down")), run(s.Get("up"))), turn("-1"), turn("1")}
}

func (r *reader) switchProfile(s profile.Values) gestures {
	if device := s.Get("device"); device != "" && r.device != "" && device != r.device {
		r.Lose("A key that switches the profile of another deck has no match here")
		return gestures{}
	}
	show := func(name string) profile.Action {
		if name != "" && r.pageIDs[name] == "" {
			r.Lose("A key leads to the profile “%s”, which is not in the set-up", plan.Name(name))
		}
		return compose.Filled(profile.GoToPage, r.pageIDs[name])
	}
	return gestures{show(cmp.Or(s.Get("profile"), usualProfile)), show(s.Get("anticlockwise")), show(s.Get("clockwise"))}
}

func brightness(s profile.Values) gestures {
	value := compose.Loose(s.Get("value")).Within(50, 0, 100)
	set := func(sign string, n int) profile.Action { return kinds.New(kinds.SetBrightness, fmt.Sprint(sign, n)) }
	sign := map[string]string{"increase": "+", "decrease": "-"}[s.Get("action")]
	return gestures{set(sign, value), set("-", 5), set("+", 5)}
}

// multiAction waits between its steps as OpenDeck does.
func (r *reader) multiAction(it *instance, s profile.Values, depth int) profile.Action {
	var delays []compose.Loose
	_ = json.Unmarshal(s.All()["delays"], &delays) // Without them, each is the usual one.
	var steps []profile.Action
	for i := range it.Children {
		step := r.step(&it.Children[i], depth+1)
		if step.Kind == "" {
			continue
		}
		var delay compose.Loose
		if i < len(delays) {
			delay = delays[i]
		}
		steps = append(steps, step, compose.Wait(delay.Number(100)/1000))
	}
	return plan.Steps(steps[:max(len(steps)-1, 0)]...)
}
