package profile_test

import (
	"fmt"
	"testing"

	"deskglyph/internal/profile"
)

// drifting is a document with its history.
type drifting struct {
	document *profile.Document
	history  profile.History
}

func counter(settings profile.Values) profile.Action {
	return profile.Action{Kind: "a.b.count", Settings: settings}
}

func pressing(a profile.Action) profile.Key { return profile.Key{}.With(profile.Press, a) }

func steps(all ...profile.Action) profile.Key {
	return pressing(profile.Action{Kind: profile.Sequence, Steps: all})
}

func (d *drifting) change(change func(p *profile.Profile, page string)) {
	d.document = d.document.Clone()
	p := &d.document.Profiles[0]
	change(p, p.Pages[0].ID)
}

func (d *drifting) edit(change func(p *profile.Profile, page string)) {
	before := d.document
	d.change(change)
	d.history.Record(profile.Step{Name: "Edit"}, before, d.document)
}

func (d *drifting) set(key int, k profile.Key) {
	d.edit(func(p *profile.Profile, page string) { p.SetKey(page, profile.KeySlot(key), k) })
}

func (d *drifting) drift(key int, steps []int, from, to profile.Values) {
	d.change(func(p *profile.Profile, page string) {
		p.ReplaceSettings(profile.Spot{Page: page, Slot: profile.KeySlot(key)}, []profile.Trigger{profile.Press}, steps, counter(from), to)
	})
}

func (d *drifting) move(move func(*profile.Document) (profile.Step, bool)) {
	d.document = d.document.Clone()
	move(d.document)
}

func (d *drifting) settings() (all string) {
	d.document.Profiles[0].EachKey(func(at profile.Spot, k profile.Key) {
		all += fmt.Sprint(at.Slot.Index, k.Actions[profile.Press].Settings)
		for _, step := range k.Actions[profile.Press].Steps {
			all += string(step.Settings)
		}
	})
	return all
}

func TestUndoAndRedoKeepSettingsThatHaveDrifted(t *testing.T) {
	const one, two, three = `{"n":1}`, `{"n":2}`, `{"n":3}`
	for name, c := range map[string]struct {
		work           func(d *drifting)
		undone, redone string
	}{
		"an edit of another key": {func(d *drifting) {
			d.set(1, pressing(counter(one)))
			d.drift(0, nil, one, two)
		}, "0" + two, "0" + two + "1" + one},
		"a move": {func(d *drifting) {
			d.edit(func(p *profile.Profile, page string) { p.Swap(page, profile.KeySlot(0), page, profile.KeySlot(4)) })
			d.drift(4, nil, one, two)
		}, "0" + two, "4" + two},
		"an edit of another setting": {func(d *drifting) {
			d.set(0, pressing(counter(`{"by":5,"n":1}`)))
			d.drift(0, nil, `{"by":5,"n":1}`, `{"by":5,"n":6}`)
		}, `0{"n":6}`, `0{"by":5,"n":6}`},
		"an edit of the same setting": {func(d *drifting) {
			d.set(0, pressing(counter(two)))
			d.drift(0, nil, two, three)
		}, "0" + one, "0" + three},
		"the paste that made it": {func(d *drifting) {
			d.set(1, pressing(counter(one)))
			d.drift(1, nil, one, two)
		}, "0" + one, "0" + one + "1" + two},
		"a new step before it": {func(d *drifting) {
			d.set(0, steps(counter(one)))
			d.set(0, steps(counter(three), counter(one)))
			d.drift(0, []int{1}, one, two)
		}, "0" + two, "0" + three + two},
	} {
		d := &drifting{document: profile.New()}
		d.document.AddProfile(profile.NewProfile("Main", profile.Grid{Columns: 3, Rows: 2}))
		d.set(0, pressing(counter(one)))
		c.work(d)
		d.move(d.history.Undo)
		undone := d.settings()
		d.move(d.history.Redo)
		if redone := d.settings(); undone != c.undone || redone != c.redone {
			t.Errorf("after %s, undo gives %s and redo %s; want %s and %s", name, undone, redone, c.undone, c.redone)
		}
	}
}
