package streamcontroller

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"deskglyph/internal/importer/internal/compose"
	"deskglyph/internal/importer/internal/plan"
	"deskglyph/internal/profile"
)

// mostAcross bounds the columns, the rows and the dials.
const mostAcross = 16

// parsePlace reads "<column>x<row>".
func parsePlace(place string) (column, row int, ok bool) {
	x, y, _ := strings.Cut(place, "x")
	column, badColumn := strconv.Atoi(x)
	row, badRow := strconv.Atoi(y)
	return column, row, badColumn == nil && badRow == nil && column >= 0 && row >= 0
}

// gridFor finds a deck that holds every key in use. A page stores no size, so the user's own decks are tried first.
func gridFor(pages map[string]page, theirs map[string]deck, ours []compose.Deck) (profile.Grid, error) {
	need := profile.Grid{Columns: 1, Rows: 1}
	for _, p := range pages {
		for place, c := range p.Keys {
			column, row, ok := parsePlace(place)
			if !ok || max(column, row) >= mostAcross {
				return need, fmt.Errorf("%.40q is not the place of a key, within the limit of %d columns and rows", place, mostAcross)
			} else if !c.isBlank() {
				need.Columns, need.Rows = max(need.Columns, column+1), max(need.Rows, row+1)
			}
		}
		for place, c := range p.Dials {
			index, err := strconv.Atoi(place)
			if err != nil || index < 0 || index >= mostAcross {
				return need, fmt.Errorf("%.40q is not the place of a dial, within the limit of %d", place, mostAcross)
			} else if !c.isBlank() {
				need.Dials = max(need.Dials, index+1)
			}
		}
	}
	var grids []profile.Grid
	for _, d := range ours {
		if _, same := theirs[d.Serial]; same {
			grids = slices.Insert(grids, 0, d.Grid)
		} else {
			grids = append(grids, d.Grid)
		}
	}
	grids = append(grids, profile.Grid{Columns: 5, Rows: 3}, profile.Grid{Columns: 4, Rows: 2, Dials: 4},
		profile.Grid{Columns: 8, Rows: 4}, profile.Grid{Columns: 9, Rows: 4, Dials: 6})
	for _, grid := range grids {
		if grid.Columns >= need.Columns && grid.Rows >= need.Rows && grid.Dials >= need.Dials {
			return grid, nil
		}
	}
	return need, nil
}

// wallpaper is the background of the first page. A profile has only one.
func (r *reader) wallpaper(names []string, pages map[string]page, d deck) string {
	of := func(name string) string {
		own := pages[name].settings().Background
		switch {
		case own.Overwrite == "true" && own.Show == "true":
			return own.file()
		case own.Overwrite != "true" && d.Background.Enable == "true":
			return d.Background.file()
		}
		return ""
	}
	first := of(names[0])
	if slices.ContainsFunc(names, func(name string) bool { return of(name) != first }) {
		r.Plan.Note("All pages have the background of the first")
	}
	return r.picture(first, true)
}

// rules has a deck follow each application that a page names plainly.
func (r *reader) rules(serial, profileID string, names []string, pages map[string]page) (rules []profile.Rule) {
	for _, name := range names {
		auto := pages[name].settings().AutoChange
		if auto.Enable != "true" || auto.Decks != nil && !slices.Contains(auto.Decks, serial) {
			continue
		}
		app := strings.NewReplacer("(?i)", "", ".*", "", "^", "", "$", "", `\.`, ".").Replace(string(auto.Class))
		bare := strings.ReplaceAll(app, ".", "")
		if app == "" || regexp.QuoteMeta(bare) != bare || cmp.Or(auto.Title, ".*") != ".*" {
			r.Plan.Note(fmt.Sprintf("The page “%s” followed a pattern or a window's title; choose its application again here", plan.Name(name)))
			continue
		}
		rules = append(rules, profile.Rule{App: app, Profile: profileID, Page: r.pageIDs[name]})
	}
	return rules
}

func (r *reader) setUp(serial string, d deck, profileID string, rules []profile.Rule) {
	device := profile.Device{Serial: serial, Profile: profileID, Page: r.pageIDs[d.first]}
	device.Brightness = d.Brightness.Value.Within(profile.DefaultBrightness, 0, 100)
	if d.Screensaver.Enable == "true" {
		device.SleepAfter = compose.Minutes(d.Screensaver.Minutes)
	}
	if d.Rotation.Number(0) != 0 {
		r.Plan.Note("The deck was turned in StreamController; set its rotation again here")
	}
	r.SetUp(device, rules)
}
