package clip

import (
	"cmp"
	"strings"
	"testing"

	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
)

// deck makes a profile from rows of one-letter labels, with a dot for an empty key.
func deck(rows ...string) (*profile.Profile, string, profile.Grid) {
	p := profile.NewProfile("Test", profile.Grid{Columns: len(rows[0]), Rows: len(rows)})
	for i, letter := range strings.Join(rows, "") {
		if letter != '.' {
			p.SetKey(p.Pages[0].ID, profile.KeySlot(i), profile.Key{Look: profile.Look{Label: string(letter)}})
		}
	}
	return &p, p.Pages[0].ID, profile.Grid{Columns: p.Grid.Columns, Rows: p.Grid.Rows}
}

func labels(p *profile.Profile, page string) (text string) {
	for i := range p.Grid.Keys() {
		text += cmp.Or(p.Key(page, profile.KeySlot(i)).Look.Label, ".")
	}
	return text
}

func keys(indexes ...int) (slots []profile.Slot) {
	for _, i := range indexes {
		slots = append(slots, profile.KeySlot(i))
	}
	return slots
}

func TestPasteKeepsThePatternOrFlows(t *testing.T) {
	source, page, grid := deck(".a..", "..b.")
	text, err := Of(source, page, keys(0, 1, 6), grid).Text()
	clip, ok := Parse(text)
	if err != nil || !ok {
		t.Fatal(text, err)
	}
	for at, want := range map[int]string{0: "a...b.", 1: ".a...b", 2: "..ab.."} {
		p, page, grid := deck("...", "...")
		if _, err := clip.Paste(p, source, page, keys(at), grid); err != nil || labels(p, page) != want {
			t.Errorf("at %d: got %s, %v; want %s", at, labels(p, page), err, want)
		}
	}
}

func TestPastedCommandsFromElsewhereStayOff(t *testing.T) {
	clip, _ := Parse(`{"deskglyphProfile":"x","columns":1,"keys":{"key 1":{"actions":{"press":{"kind":"run","value":"true"}}}}}`)
	p, page, grid := deck("..")
	if _, err := clip.Paste(p, nil, page, keys(1), grid); err != nil || !p.Key(page, profile.KeySlot(1)).Untrusted {
		t.Errorf("got %+v, %v", p.Key(page, profile.KeySlot(1)), err)
	}
	for _, text := range []string{"", "hello", "{}", `{"deskglyphProfile":"x","columns":0,"keys":{"key 1":{}}}`} {
		if _, ok := Parse(text); ok {
			t.Errorf("%q was taken for keys", text)
		}
	}
}

func TestOnlyThisRunsOwnCopyIsTrusted(t *testing.T) {
	p, page, grid := deck("...")
	p.SetKey(page, profile.KeySlot(0), profile.Key{Tile: kinds.NewTile(kinds.CommandOutput, "mine")})
	own, _ := Of(p, page, keys(0), grid).Text()
	for text, wantOff := range map[string]bool{own: false, strings.Replace(own, "mine", "theirs", 1): true} {
		clip, _ := Parse(text) // Both name the user's profile.
		_, err := clip.Paste(p, p, page, keys(1), grid)
		if off := p.Key(page, profile.KeySlot(1)).Untrusted; err != nil || off != wantOff {
			t.Errorf("%s: off is %v (%v), want %v", text, off, err, wantOff)
		}
	}
}
