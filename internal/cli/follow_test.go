package cli

import (
	"encoding/json"
	"fmt"
	"testing"
)

func TestFollowSetsListsAndRemovesRules(t *testing.T) {
	bothWays(t, []string{"mini"}, func(b *bench) {
		rules := func() (spelt string) {
			var list []ruleJSON
			expect(b, "reading the JSON", json.Unmarshal([]byte(b.run("follow", "--json")), &list), nil)
			for _, r := range list {
				spelt += fmt.Sprintf("%s:%s:%d ", r.App, r.Profile, r.Page)
			}
			return spelt
		}
		b.run("key", "set", "1", "--page", "2", "--label", "Two")
		b.run("follow", "mpv", "--page", "1")
		b.run("follow", "MPV", "--page", "2")
		b.run("follow", "gimp", "--profile", "stream deck mini")
		expect(b, "the rules", rules(), "gimp:Stream Deck Mini:0 MPV:Stream Deck Mini:2 ")
		b.refuses("no profile called", "follow", "gimp", "--profile", "Nowhere")
		b.refuses("page", "follow", "gimp", "--page", "9")
		b.refuses("--remove", "follow", "gimp")
		b.refuses("--remove", "follow", "gimp", "--page", "1", "--remove")
		b.refuses("name the application", "follow", "--page", "1")
		b.refuses("empty", "follow", " ", "--page", "1")
		b.refuses("itself", "follow", "Deskglyph", "--page", "1")
		b.refuses("does not follow", "follow", "krita", "--remove")
		b.run("follow", "mpv", "--remove")
		expect(b, "the rules", rules(), "gimp:Stream Deck Mini:0 ")
	})
}
