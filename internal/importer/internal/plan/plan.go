// Package plan is what a reader makes of a file: everything to be added, before anything has changed.
package plan

import (
	"fmt"
	"strconv"
	"strings"

	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
)

const maxNotes = 40

// Plan is an import that has been read.
type Plan struct {
	Drafts   []Draft
	Scenes   []profile.Scene
	Devices  []profile.Device  // settings for an unused device with that serial or model
	Rules    []profile.Rule    // of those devices
	Settings *profile.Settings // set for our own export
	Pictures []Picture
	Sounds   []Sound
	Secrets  []Secret

	tokens  map[string]string
	notes   []string
	repeats map[string]int
}

// Draft is a profile whose picture names are still tokens from Plan.Picture, and what was counted in its source.
type Draft struct {
	profile.Profile
	Counts  Counts
	KeepsID bool   // Other files may know it by its ID, which it keeps unless that is taken.
	App     string // the application that brings it up
}

// Counts describe a profile as its own program had it.
type Counts struct{ Pages, Folders, Keys, Dials, Unsupported int }

// Picture is a file to be copied into the data folder.
type Picture struct {
	Token, File string
	Backdrop    bool
	Read        func(file string) ([]byte, error)
}

// Count counts what is in a profile.
func Count(p *profile.Profile) Counts {
	c := Counts{Pages: len(p.Tabs()), Folders: len(p.Folders())}
	p.EachKey(func(at profile.Spot, k profile.Key) {
		switch at.Slot.Kind {
		case profile.KeyKind:
			c.Keys++
		case profile.DialKind:
			c.Dials++
		}
		if k.Needs != "" {
			c.Unsupported++
		}
	})
	return c
}

// Picture returns the token that stands for a picture until it is stored, or "" for no file.
func (p *Plan) Picture(file string, backdrop bool, read func(file string) ([]byte, error)) string {
	key := fmt.Sprint(backdrop, file)
	if p.tokens == nil {
		p.tokens = map[string]string{}
	}
	if file != "" && p.tokens[key] == "" {
		p.tokens[key] = strconv.Itoa(len(p.Pictures))
		p.Pictures = append(p.Pictures, Picture{p.tokens[key], file, backdrop, read})
	}
	return p.tokens[key]
}

// Note tells the user of something that did not come over. Repeats are counted.
func (p *Plan) Note(sentence string) {
	if p.repeats == nil {
		p.repeats = map[string]int{}
	}
	sentence = kinds.Printable(sentence)
	if p.repeats[sentence] == 0 {
		p.notes = append(p.notes, sentence)
	}
	p.repeats[sentence]++
}

// Notes returns the notes in order, cut to a length that someone might read.
func (p *Plan) Notes() (notes []string) {
	for _, note := range p.notes[:min(len(p.notes), maxNotes)] {
		if n := p.repeats[note]; n > 1 {
			note = fmt.Sprintf("%s (%d times)", note, n)
		}
		notes = append(notes, note+".")
	}
	if rest := len(p.notes) - maxNotes; rest > 0 {
		notes = append(notes, fmt.Sprintf("And %d more.", rest))
	}
	return notes
}

// CheckLimits says which limit the plan is past, if any.
func (p *Plan) CheckLimits() error {
	d := profile.Document{Scenes: p.Scenes}
	for _, draft := range p.Drafts {
		d.Profiles = append(d.Profiles, draft.Profile)
	}
	return d.CheckLimits()
}

// Name tidies someone else's text into a short name on one line.
func Name(text string) string {
	const longest = 100
	name := []rune(kinds.Printable(strings.Join(strings.Fields(text), " ")))
	return string(name[:min(len(name), longest)])
}

// Steps joins actions into one, leaving out those with no Kind.
func Steps(actions ...profile.Action) profile.Action {
	var steps []profile.Action
	for _, a := range actions {
		if a.Kind == profile.Sequence {
			steps = append(steps, a.Steps...)
		} else if a.Kind != "" {
			steps = append(steps, a)
		}
	}
	switch {
	case len(steps) == 0:
		return profile.Action{}
	case len(steps) == 1 && steps[0].Kind != kinds.Delay:
		return steps[0]
	}
	return profile.Action{Kind: profile.Sequence, Steps: steps}
}
