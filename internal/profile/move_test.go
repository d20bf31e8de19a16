package profile_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"deskglyph/internal/profile"
	"deskglyph/internal/profile/profiletest"
)

func TestMovingAGroupLandsItWholeAndLosesNoKey(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	moves := 0
	for range 2000 {
		p, page, grid := profiletest.Deck("abcd", "efgh", "ijkl")
		before := profiletest.Labels(p, page)
		picked := random.Perm(12)[:1+random.IntN(4)]
		slices.Sort(picked)
		to, fits := grid.Shift(profiletest.Keys(picked...), profile.KeySlot(picked[0]), profile.KeySlot(random.IntN(12)))
		if !fits {
			continue
		}
		moves++
		p.MoveKeys(page, profiletest.Keys(picked...), page, to)
		after := []byte(profiletest.Labels(p, page))
		for i, slot := range to {
			if after[slot.Index] != before[picked[i]] {
				t.Fatalf("moving %v to %v gave %s", picked, to, after)
			}
		}
		slices.Sort(after)
		if string(after) != before {
			t.Fatalf("moving %v to %v left only %s", picked, to, after)
		}
	}
	if moves < 500 {
		t.Errorf("only %d moves were tried", moves)
	}
}

func TestSendKeepsPlacesWhereItCanAndOverwritesNothing(t *testing.T) {
	p, first, _ := profiletest.Deck("ab.", "..c")
	second := p.AddPage("Media")
	p.SetKey(second, profile.KeySlot(0), profile.Key{Look: profile.Look{Label: "x"}})
	if _, err := p.SendKeys(first, profiletest.Keys(0, 1, 5), second, false); err != nil || profiletest.Labels(p, second) != "xba..c" || profiletest.Labels(p, first) != "......" {
		t.Fatalf("got %s and %s, %v", profiletest.Labels(p, first), profiletest.Labels(p, second), err)
	}
	if _, err := p.SendKeys(second, profiletest.Keys(0, 1, 2), second, true); err == nil || err.Error() != "there is no room on Media" {
		t.Errorf("got %v", err)
	}
}

func TestACopiedFolderIsItsOwnEvenWithALoop(t *testing.T) {
	p, page, _ := profiletest.Deck("...")
	opener := p.NewFolder(profile.Key{})
	folder := p.FolderOf(opener).ID
	p.SetKey(page, profile.KeySlot(0), opener)
	p.SetKey(folder, profile.KeySlot(1), opener)
	p.CopyKeys(page, profiletest.Keys(0), page, profiletest.Keys(1))
	twin := p.FolderOf(p.Key(page, profile.KeySlot(1))).ID
	if twin == folder || len(p.Folders()) != 2 || p.FolderOf(p.Key(twin, profile.KeySlot(1))).ID != twin {
		t.Errorf("got %+v", p.Pages)
	}
}

func TestAFolderAndItsKeyShareANameAndAnEnd(t *testing.T) {
	p, page, _ := profiletest.Deck("...")
	at := profile.Spot{Page: page, Slot: profile.KeySlot(0)}
	p.SetKey(page, at.Slot, p.NewFolder(profile.Key{}))
	folder := p.Folders()[0].ID
	p.Restyle(at, false, func(l *profile.Look) { l.Label = "A" })
	if p.Title(folder) != "A" {
		t.Errorf("the folder is called %q", p.Title(folder))
	}
	p.RenamePage(folder, "B")
	if profiletest.Labels(p, page) != "B.." {
		t.Errorf("got %s", profiletest.Labels(p, page))
	}
	if err := p.DeleteWithOpeners(folder); err != nil || profiletest.Labels(p, page) != "..." || len(p.Folders()) != 0 {
		t.Errorf("got %s, %v", profiletest.Labels(p, page), err)
	}
}

func TestAFolderKeepsAWayOut(t *testing.T) {
	d := profile.New()
	p := d.AddProfile(profile.NewProfile("", profile.Grid{Columns: 2, Rows: 1}))
	folder := p.AddFolder("Tools").ID
	overwrite := func(index int, k profile.Key) error {
		before := d
		d = d.Clone()
		d.Profiles[0].SetKey(folder, profile.KeySlot(index), k)
		return d.KeepRules(before)
	}
	leadsOut := func(index int) bool {
		return d.Profiles[0].Key(folder, profile.KeySlot(index)).Actions[profile.Press].Kind == profile.GoBack
	}
	other := profile.Key{Look: profile.Look{Label: "x"}}
	if err := overwrite(0, profile.Key{}); err == nil || !leadsOut(0) {
		t.Fatalf("clearing the back key gave %v, want a refusal", err)
	}
	if err := overwrite(0, other); err != nil || !leadsOut(1) {
		t.Fatalf("the back key did not move aside: %v", err)
	}
	if overwrite(1, other) == nil {
		t.Error("the last way out was given up")
	}
}
