// Package live supplies the changing values that tiles and OLED widgets show.
package live

import (
	"context"
	"slices"
	"time"

	"deskglyph/internal/guard"
)

// Dash stands in for a value that cannot be had.
const Dash = "–"

// historyLength is one level for each column of the OLED.
const historyLength = 128

// Spec says what to read. Specs are comparable.
type Spec struct {
	// Source is the Name of one of Sources.
	Source string
	// Arg is a format, a choice or a command. Empty is the default.
	Arg string
	// Every is how often a command runs. 0 is the default.
	Every time.Duration
}

// Reading is a source's value at one moment. It is never changed once handed out.
type Reading struct {
	// Text is the value itself: "42%", "14:05", a title. It is Dash when there is a Problem.
	Text string
	// Detail goes with it: "CPU", the artist.
	Detail string
	// Level is the value from 0 to 1, for bars, if HasLevel.
	Level    float64
	HasLevel bool
	// History holds up to 128 levels, oldest first, for graphs.
	History []float64
	// Problem says why there is no value.
	Problem string
}

func (r Reading) equal(o Reading) bool {
	return r.Text == o.Text && r.Detail == o.Detail && r.Level == o.Level && r.HasLevel == o.HasLevel &&
		r.Problem == o.Problem && slices.Equal(r.History, o.History)
}

func failed(detail string, err error) Reading {
	return Reading{Text: Dash, Detail: detail, Problem: err.Error()}
}

// Source describes a kind of value, for editors.
type Source struct {
	Name, Title string
	// Icon names a built-in icon.
	Icon string
	// ArgLabel is empty if the source takes no Arg. The first of ArgChoices is the default.
	ArgLabel   string
	ArgChoices []string
	HasLevel   bool

	// run publishes readings until ctx ends.
	run func(ctx context.Context, s Spec, publish func(Reading))
	// instant, if set, gives a reading with no wait.
	instant func(s Spec) Reading
}

// work names the running of a source, for the log and for a Problem.
func (source Source) work() string {
	return "reading " + source.Title
}

// readNow calls instant, and turns a panic into a Problem.
func (source Source) readNow(s Spec) (r Reading) {
	err := guard.Do(source.work(), func() error {
		r = source.instant(s)
		return nil
	})
	if err != nil {
		return failed("", err)
	}
	return r
}

// Sources lists every source, in the order in which editors offer them.
func Sources() []Source {
	return []Source{clockSource(), dateSource(), cpuSource(), memorySource(), networkSource(), temperatureSource(), playingSource(), commandSource()}
}

func sourceNamed(name string) (Source, bool) {
	for _, source := range Sources() {
		if source.Name == name {
			return source, true
		}
	}
	return Source{}, false
}
