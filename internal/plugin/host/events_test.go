//go:build unix

package host_test

import (
	"image"
	"os/exec"
	"testing"

	"deskglyph/internal/api"
	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
)

var firstKey, firstDial = profile.KeySlot(0), profile.DialSlot(0)

func TestAPressFlipsTheStateJustBeforeItsRelease(t *testing.T) {
	b, _, c, _ := onStandIn(t, "mk2")
	b.wantColour(0, red)
	b.twin.KeyDown(0)
	c.want("keyDown", "0 false", "state", "isInMultiAction")
	c.settle()
	b.twin.KeyUp(0)
	c.want("keyUp", "1", "state")
	b.wantColour(0, green)
}

func TestADialIsOneActionAndTakesWholeGestures(t *testing.T) {
	b, _, c, _ := onStandIn(t, "plus")
	b.put(profile.DialSlot(1), kinds.PresetOf(action(knob, "{}"), kinds.WholeDial).Key)
	context := c.want("willAppear", `"Encoder" {"column":1,"row":0}`, "controller", "coordinates").Context
	b.twin.Turn(1, -3)
	c.want("dialRotate", "-3 false", "ticks", "pressed")
	b.twin.DialDown(1)
	c.next("dialDown")
	b.twin.Turn(1, 2)
	c.want("dialRotate", "2 true", "ticks", "pressed")
	b.twin.DialUp(1)
	c.next("dialUp")
	b.twin.Tap(image.Pt(230, 40))
	c.want("touchTap", "[30,40] false", "tapPos", "hold")
	b.twin.Hold(image.Pt(399, 99))
	c.want("touchTap", "[199,99] true", "tapPos", "hold")

	c.send("setTriggerDescription", context, `{"rotate":"Volume","push":"Mute"}`)
	eventually(t, "the hint", "Turn: Volume\nPress: Mute", func() string { return b.deck().Hints[profile.DialSlot(1)] })
	c.send("setSettings", context, `{"n":2}`)
	b.wantStored(profile.DialSlot(1), `{"n":2}`)
	if got := b.stored(profile.DialSlot(1)).Actions[profile.TurnLeft].Settings; got != `{"n":2}` {
		t.Errorf("the left turn has the settings %s; want those of the press", got)
	}
	c.settle()
}

func TestOnlyTheTopOfAStackIsOnShow(t *testing.T) {
	b, _, c, _ := onStandIn(t, "plus")
	stack := profile.Action{Kind: kinds.DialStack, Steps: []profile.Action{action(knob, `{"n":1}`), action(knob, `{"n":2}`)}}
	b.put(firstDial, kinds.PresetOf(stack, kinds.WholeDial).Key)
	c.want("willAppear", `{"n":1} "Encoder"`, "settings", "controller")
	b.twin.DialDown(0)
	b.twin.DialUp(0)
	c.want("willDisappear", `{"n":1}`, "settings")
	c.want("willAppear", `{"n":2}`, "settings")
	b.twin.Turn(0, 1)
	c.want("dialRotate", `{"n":2}`, "settings")
	b.twin.Tap(image.Pt(10, 10))
	c.want("dialDown", `{"n":2}`, "settings")
}

func TestEachStepHasItsOwnContextAndSettings(t *testing.T) {
	b, _, c, _ := onStandIn(t, "mk2")
	steps := profile.Action{Kind: profile.Sequence, Steps: []profile.Action{action(lamp, "{}"), kinds.New(kinds.Delay, "1ms"), action(lamp, "{}")}}
	b.put(profile.KeySlot(1), profile.Key{}.With(profile.Press, steps))
	contexts := []string{c.next("willAppear").Context, c.next("willAppear").Context}
	must(t, b.Press(t.Context(), b.id, 1))
	for i, context := range contexts {
		if got := c.want("keyDown", "true 1 ", "isInMultiAction", "userDesiredState", "coordinates").Context; got != context {
			t.Errorf("press %d went to %s; want %s", i+1, got, context)
		}
		c.next("keyUp")
	}
	c.send("setSettings", contexts[1], `{"last":true}`)
	eventually(t, "the settings of the steps", [2]profile.Values{"", `{"last":true}`}, func() [2]profile.Values {
		stored := b.stored(profile.KeySlot(1)).Actions[profile.Press].Steps
		return [2]profile.Values{stored[0].Settings, stored[2].Settings}
	})
}

func TestEditsReachThePlugin(t *testing.T) {
	b, _, c, context := onStandIn(t, "mk2")
	b.set(0, lamp, `{"n":2}`)
	c.want("didReceiveSettings", `{"n":2}`, "settings")
	b.Undo(api.Layouts)
	c.want("didReceiveSettings", `{"n":1}`, "settings")

	b.put(profile.KeySlot(6), b.stored(firstKey))
	if pasted := c.want("willAppear", `{"n":1} {"column":1,"row":1}`, "settings", "coordinates"); pasted.Context == context {
		t.Error("a copy has the context of its original; want one of its own")
	}
	b.set(6, lamp, `{"n":6}`)
	c.next("didReceiveSettings")

	c.send("setState", context, `{"state":1}`)
	c.settle()
	b.edit(func(p *profile.Profile, page string) { p.Swap(page, firstKey, page, profile.KeySlot(6)) })
	c.next("willDisappear")
	c.next("willDisappear")
	c.want("willAppear", `{"n":6} 0`, "settings", "state")
	c.want("willAppear", `{"n":1} 1`, "settings", "state")
	c.next("titleParametersDidChange")

	labelled := b.stored(firstKey)
	labelled.Look.Label = "Mine"
	b.put(firstKey, labelled)
	c.want("titleParametersDidChange", `"Mine"`, "title")
}

func TestAPluginKeepsRunningForAnotherPageAndMayStillSave(t *testing.T) {
	b, _, c, context := onStandIn(t, "mk2")
	b.edit(func(p *profile.Profile, _ string) { p.AddPage("") })
	must(t, b.TurnPage(b.id, 1))
	c.next("willDisappear")
	c.send("setSettings", context, `{"n":9}`)
	c.settle()
	must(t, b.TurnPage(b.id, 1))
	c.want("willAppear", `{"n":9}`, "settings")
}

func TestNewsOfTheComputer(t *testing.T) {
	b := newBench(t, "mini")
	tail, err := exec.LookPath("tail")
	must(t, err)
	program := exec.Command(tail, "-f", "/dev/null")
	must(t, program.Start())
	defer func() {
		_ = program.Process.Kill()
		_ = program.Wait()
	}()
	p := b.install(folderOf(t, standInID, standInFiles(standInID, `{"windows":["Tail.exe","no-such-program.exe"]}`)))
	b.set(0, lamp, "{}")
	c := connect(t, p)
	c.next("willAppear")
	c.want("applicationDidLaunch", `"Tail.exe"`, "application")

	b.Desktop.Resume()
	c.next("systemDidWakeUp")
	must(t, b.FollowPluginLink(t.Context(), "streamdeck://plugins/message/"+standInID+"/hello?to=you#all"))
	c.want("didReceiveDeepLink", `"/hello?to=you#all"`, "url")
	must(t, b.SetRotation(b.id, 90))
	c.next("deviceDidChange")
	other, err := b.AddVirtual("xl")
	must(t, err)
	c.next("deviceDidConnect")
	must(t, b.Forget(other))
	if got := c.next("deviceDidDisconnect").Device; got != other {
		t.Errorf("the device that went is %q; want %q", got, other)
	}
}
