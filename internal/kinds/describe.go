package kinds

import (
	"strconv"
	"strings"
	"unicode"

	"deskglyph/internal/profile"
)

// Icon names a built-in icon that fits the action.
func Icon(a profile.Action) string {
	look, _ := LookOf(a)
	if look.Icon == "" {
		kind, _ := Of(a.Kind)
		return kind.Icon
	}
	return look.Icon
}

// Describe gives an action in one printable line, such as "Run command: ls -l". It leaves out no
// setting that decides what is done, since it is what the user consents to.
func Describe(a profile.Action) string {
	kind, known := Of(a.Kind)
	if kind.Plugin != nil || IsPluginID(a.Kind) {
		return describePlugin(kind, a)
	}
	if !known {
		return strings.TrimSuffix(kind.Title+": "+Printable(string(a.Settings)), ": ")
	}
	title, parts := kind.Title, []string{}
	for i, f := range kind.Fields {
		value := a.Settings.Get(f.Name)
		choice, listed := f.Choice(value)
		switch {
		case i == 0 && listed && choice.Icon != "" && len(kind.Fields) == 1:
			title = choice.Title
		case value == "", f.IsLink(): // An ID would tell the reader nothing.
		case f.Type == Secret:
			parts = append(parts, "with "+strings.ToLower(f.Title))
		case i == 0 && listed:
			parts = append(parts, choice.Title)
		case i == 0:
			parts = append(parts, value)
		default:
			parts = append(parts, f.Name+" "+value)
		}
	}
	if len(parts) == 0 {
		return title
	}
	return title + ": " + Printable(strings.Join(parts, ", "))
}

// Printable spells out the characters with which someone else's text could hide part of itself in a terminal or a list.
func Printable(text string) string {
	var out strings.Builder
	for _, r := range text {
		if unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}
