package engine_test

import (
	"errors"
	"strings"
	"testing"
	"time"

	"deskglyph/internal/api"
	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
)

// muteKey is red, and green once it has run "on".
func muteKey() profile.Key {
	k := plain(red).With(profile.Press, does(kinds.RunCommand, "on")).With(profile.PressAgain, does(kinds.RunCommand, "off"))
	k.Toggled = new(plain(green).Look)
	return k
}

func TestAToggleKeepsItsStateThroughAMoveAnUndoAndARestart(t *testing.T) {
	onRig(t, "mini", func(t *testing.T, r *rig) {
		r.set(0, muteKey())
		r.set(5, plain(blue))
		r.tap(0)
		r.Undo(api.Layouts)
		r.edit(func(p *profile.Profile, page string) {
			p.Swap(page, profile.KeySlot(0), page, profile.KeySlot(1))
			p.CopyKeys(page, []profile.Slot{profile.KeySlot(1)}, page, []profile.Slot{profile.KeySlot(2)})
		})
		must(t, r.Close())
		r = newRig(t, "mini", r.Home())
		settle()
		r.wantKey(1, green)
		r.wantKey(2, red) // The copy is a toggle of its own.
		r.tap(1)
		r.wantLog("run off")
	})
}

func TestTwoDecksAgreeOnAToggle(t *testing.T) {
	onRig(t, "mini", func(t *testing.T, r *rig) {
		r.set(0, muteKey())
		other, err := r.AddVirtual("xl")
		must(t, err)
		must(t, r.UseProfile(other, r.deck().ProfileID))
		must(t, r.Press(t.Context(), other, 0))
		settle()
		r.wantKey(0, green)
		r.tap(0)
		r.wantLog("run on", "run off")
	})
}

func TestAToggleWhoseActionFailsDoesNotLie(t *testing.T) {
	steps := func(steps ...profile.Action) profile.Action {
		return profile.Action{Kind: profile.Sequence, Steps: steps}
	}
	for name, a := range map[string]profile.Action{
		"a program":    does(kinds.RunCommand, "bad"),
		"a hotkey":     does(kinds.Hotkey, "ctrl+m"),
		"a later step": steps(does(kinds.Delay, "1s"), does(kinds.RunCommand, "bad")),
		"a lock":       steps(does(kinds.Delay, "1h"), does(kinds.RunCommand, "never")),
		"a dead link":  does(profile.OpenFolder, "gone"),
	} {
		t.Run(name, func(t *testing.T) {
			onRig(t, "mini", func(t *testing.T, r *rig) {
				r.Desktop.Fail("run bad", errors.New("exit status 1"))
				r.Desktop.Fail("down ctrl+m", errors.New("no display"))
				r.set(0, muteKey().With(profile.Press, a))
				r.tap(0)
				r.tap(0) // This one waits behind a slow first press, and must not run "off".
				pass(5 * time.Second)
				r.Desktop.Lock(true)
				r.Desktop.Lock(false)
				pass(5 * time.Second)
				r.wantKey(0, red)
				if log := strings.Join(r.Desktop.Log(), ";"); strings.Contains(log, "off") {
					t.Errorf("the desktop saw %s", log)
				}
			})
		})
	}
}
