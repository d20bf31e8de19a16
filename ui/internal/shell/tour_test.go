package shell

import (
	"os"
	"path/filepath"
	"testing"

	"deskglyph/internal/profile"
)

func (e *spy) ShowAction(slot profile.Slot) { e.actionShown = slot }

func TestTheSummaryLeadsThroughTheKeysThatNeedSomething(t *testing.T) {
	dir := t.TempDir()
	good, bad := filepath.Join(dir, "good.json"), filepath.Join(dir, "bad.json")
	b := open(t, "mini")
	b.check(os.WriteFile(bad, []byte("{"), 0o600))
	b.check(os.WriteFile(good, []byte(`{"streamdeck_ui_version":1,"state":{"S":{"buttons":{"0":{"1":{"keys":"alpha"}},"1":{"4":{"keys":"omega"}}}}}}`), 0o600))
	b.shell.Import([]string{bad, good})
	b.See("Imported good.json")
	b.See("bad.json: line 1")
	b.See("2 keys still need something")
	for _, step := range [][3]string{
		{"Go through them", "Key 1 of 2", "Page 1, key 2"}, {"Next", "Key 2 of 2", "Page 2, key 5"}, {"Previous", "Key 1 of 2", "Page 1, key 2"},
	} {
		b.Tap(step[0])
		b.See(step[1])
		deck, _ := b.Client.Deck("virtual-mini")
		if got := deck.Profile.Title(deck.Page) + ", " + b.editors["virtual-mini"].actionShown.String(); got != step[2] {
			t.Errorf("after %s: got %s, want %s", step[0], got, step[2])
		}
	}
}
