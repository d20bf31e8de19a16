package clip

import (
	"strings"
	"testing"

	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
	"deskglyph/internal/profile/profiletest"
)

func TestPasteKeepsThePatternOrFlows(t *testing.T) {
	source, page, grid := profiletest.Deck(".a..", "..b.")
	text, err := Of(source, page, profiletest.Keys(0, 1, 6), grid).Text()
	clip, ok := Parse(text)
	if err != nil || !ok {
		t.Fatal(text, err)
	}
	for at, want := range map[int]string{0: "a...b.", 1: ".a...b", 2: "..ab.."} {
		p, page, grid := profiletest.Deck("...", "...")
		if _, err := clip.Paste(p, source, page, profiletest.Keys(at), grid); err != nil || profiletest.Labels(p, page) != want {
			t.Errorf("at %d: got %s, %v; want %s", at, profiletest.Labels(p, page), err, want)
		}
	}
}

func TestPastedCommandsFromElsewhereStayOff(t *testing.T) {
	clip, _ := Parse(`{"deskglyphProfile":"x","columns":1,"keys":{"key 1":{"actions":{"press":{"kind":"run","value":"true"}}}}}`)
	p, page, grid := profiletest.Deck("..")
	if _, err := clip.Paste(p, nil, page, profiletest.Keys(1), grid); err != nil || !p.Key(page, profile.KeySlot(1)).Untrusted {
		t.Errorf("got %+v, %v", p.Key(page, profile.KeySlot(1)), err)
	}
	for _, text := range []string{"", "hello", "{}", `{"deskglyphProfile":"x","columns":0,"keys":{"key 1":{}}}`} {
		if _, ok := Parse(text); ok {
			t.Errorf("%q was taken for keys", text)
		}
	}
}

func TestOnlyThisRunsOwnCopyIsTrusted(t *testing.T) {
	p, page, grid := profiletest.Deck("...")
	p.SetKey(page, profile.KeySlot(0), profile.Key{Tile: kinds.NewTile(kinds.CommandOutput, "mine")})
	own, _ := Of(p, page, profiletest.Keys(0), grid).Text()
	for text, wantOff := range map[string]bool{own: false, strings.Replace(own, "mine", "theirs", 1): true} {
		clip, _ := Parse(text) // Both name the user's profile.
		_, err := clip.Paste(p, p, page, profiletest.Keys(1), grid)
		if off := p.Key(page, profile.KeySlot(1)).Untrusted; err != nil || off != wantOff {
			t.Errorf("%s: off is %v (%v), want %v", text, off, err, wantOff)
		}
	}
}
