package cli

import (
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
)

// kindJSON is one entry of `actions --json`.
type kindJSON struct {
	ID       profile.ActionKind `json:"id"`
	Title    string             `json:"title"`
	Group    string             `json:"group"`
	Uses     []string           `json:"uses"`
	Harmless bool               `json:"harmless"`
	Settings []settingJSON      `json:"settings"`
	Plugin   string             `json:"plugin,omitempty"` // its ID; the settings then may have any names
}

type settingJSON struct {
	Name     string         `json:"name"`
	Title    string         `json:"title"`
	Type     kinds.Type     `json:"type"`
	Required bool           `json:"required"`
	Default  string         `json:"default,omitempty"`
	Choices  []kinds.Choice `json:"choices,omitempty"`
	Min      *int           `json:"min,omitempty"`
	Max      *int           `json:"max,omitempty"`
}

func describeKind(kind *kinds.Kind) kindJSON {
	j := kindJSON{ID: kind.ID, Title: kind.Title, Group: kind.Group, Harmless: kind.Harmless, Settings: []settingJSON{}}
	if kind.Plugin != nil {
		j.Plugin = kind.Plugin.ID
	}
	for i, name := range []string{"action", "step", "dial", "tile", "widget", "state"} {
		if kind.Can(1 << i) {
			j.Uses = append(j.Uses, name)
		}
	}
	for _, f := range kind.Fields {
		setting := settingJSON{Name: f.Name, Title: f.Title, Type: f.Type, Required: f.Missing != "" && f.Default == "", Default: f.Default, Choices: f.Choices}
		if f.Type == kinds.Number {
			setting.Min, setting.Max = &f.Min, &f.Max
		}
		j.Settings = append(j.Settings, setting)
	}
	return j
}

func (in *invocation) actionsCommand() *cobra.Command {
	var asJSON bool
	cmd := command("actions", "List every kind of action, tile and widget, with its settings", func(*cobra.Command, []string) error {
		var list []kindJSON
		for _, kind := range kinds.All() {
			list = append(list, describeKind(kind))
		}
		slices.SortStableFunc(list, func(a, b kindJSON) int {
			return slices.Index(kinds.Groups(), a.Group) - slices.Index(kinds.Groups(), b.Group)
		})
		if asJSON {
			return writeJSON(in.stdout, list)
		}
		return in.writeKinds(list)
	})
	cmd.Flags().BoolVar(&asJSON, "json", false, "print a JSON array, with all details")
	return cmd
}

func (in *invocation) writeKinds(list []kindJSON) error {
	table := tabwriter.NewWriter(in.stdout, 0, 0, 2, ' ', 0)
	_, _ = fmt.Fprintln(table, "KIND\tTITLE\tSETTINGS")
	for _, kind := range list {
		var settings []string
		for _, s := range kind.Settings {
			settings = append(settings, s.usage())
		}
		if kind.Plugin != "" {
			settings = []string{"[NAME=VALUE]..."}
		}
		_, _ = fmt.Fprintf(table, "%s\t%s\t%s\n", kind.ID, kind.Title, strings.Join(settings, " "))
	}
	return table.Flush()
}

// usage gives "scene=NAME" or "[mode=toggle|on|off]".
func (s settingJSON) usage() string {
	value := strings.ToUpper(string(s.Type))
	if s.Type == kinds.OneOf {
		var values []string
		for _, choice := range s.Choices {
			values = append(values, choice.Value)
		}
		value = strings.Join(values, "|")
	}
	if s.Required {
		return s.Name + "=" + value
	}
	return "[" + s.Name + "=" + value + "]"
}
