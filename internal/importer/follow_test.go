package importer

import (
	"fmt"
	"path/filepath"
	"testing"

	"deskglyph/internal/api"
	"deskglyph/internal/engine/enginetest"
	"deskglyph/internal/profile"
)

func TestABackupRestoresRulesRelinked(t *testing.T) {
	const deck = "virtual-xl"
	from := enginetest.Open(t, "xl")
	check(from.Edit(api.Edit{}, func(d *profile.Document) error {
		art := d.AddProfile(profile.NewProfile("Art", profile.Grid{Columns: 8, Rows: 4}))
		d.Devices["AWAY"] = profile.Device{Model: "mini", Serial: "AWAY"}
		check(d.SetRule(deck, profile.Rule{App: "gimp", Profile: art.ID, Page: art.AddPage("Brushes")}))
		check(d.SetRule(deck, profile.Rule{App: "lost", Profile: "deleted"}))
		return d.SetRule("AWAY", profile.Rule{App: "krita", Profile: art.ID})
	}))
	path := filepath.Join(t.TempDir(), "all"+ExportExtension)
	must(Export(from.Client, path))

	to := enginetest.Open(t, "xl")
	imported(t, to, path)
	d := to.Document().Clone()
	d.Devices["NEW"] = d.Welcome("mini")
	spelt := ""
	for _, r := range append(d.RulesOf(deck), d.RulesOf("NEW")...) {
		if d.RuleProblem(r) != nil {
			spelt += r.App + " is broken; "
		} else {
			spelt += fmt.Sprintf("%s to %s/%s; ", r.App, d.Profile(r.Profile).Name, d.Profile(r.Profile).Title(r.Page))
		}
	}
	equal(t, "rules", spelt, "gimp to Art/Brushes; lost is broken; krita to Art/; ")
	to.Undo(api.Layouts)
	equal(t, "rules after undo", len(to.Document().Rules), 0)
}
