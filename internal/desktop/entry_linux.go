package desktop

import (
	"cmp"
	"errors"
	"os"
	"os/exec"
	"slices"
	"strings"

	"deskglyph/internal/words"
)

// entry holds the main group of a freedesktop.org desktop entry.
type entry map[string]string

func readEntry(path string) (entry, error) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil, cmp.Or(err, errors.New(path+" is not a file"))
	}
	data, err := os.ReadFile(path)
	return parseGroup(string(data), "Desktop Entry"), err
}

// parseGroup returns the keys of one group in an INI-like file.
func parseGroup(text, group string) entry {
	unescape := strings.NewReplacer(`\\`, `\`, `\s`, " ", `\n`, "\n", `\t`, "\t", `\r`, "\r")
	e, inside := entry{}, false
	for line := range strings.Lines(strings.TrimPrefix(text, "\ufeff")) {
		line = strings.TrimSpace(line)
		if strings.HasPrefix(line, "[") {
			inside = line == "["+group+"]"
		} else if name, value, ok := strings.Cut(line, "="); ok && inside && line[0] != '#' {
			e[strings.TrimSpace(name)] = unescape.Replace(strings.TrimSpace(value))
		}
	}
	return e
}

// name returns the entry's name in the user's language.
func (e entry) name() string {
	locale := cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG"))
	locale, _, _ = strings.Cut(locale, ".")
	language, _, _ := strings.Cut(locale, "_")
	return cmp.Or(e["Name["+locale+"]"], e["Name["+language+"]"], e["Name"])
}

// listed reports whether this desktop's menu would show the entry.
func (e entry) listed() bool {
	namesThisDesktop := func(list string) bool {
		return slices.ContainsFunc(strings.Split(os.Getenv("XDG_CURRENT_DESKTOP"), ":"), func(desktop string) bool {
			return desktop != "" && slices.Contains(strings.Split(list, ";"), desktop)
		})
	}
	if program := e["TryExec"]; program != "" {
		if _, err := exec.LookPath(program); err != nil {
			return false
		}
	}
	return e["Type"] == "Application" && e["Exec"] != "" && e.name() != "" &&
		e["NoDisplay"] != "true" && e["Hidden"] != "true" &&
		!namesThisDesktop(e["NotShowIn"]) && (e["OnlyShowIn"] == "" || namesThisDesktop(e["OnlyShowIn"]))
}

// arguments returns the Exec line as a program and its arguments, with no files to open.
func (e entry) arguments(path string) []string {
	fields := strings.NewReplacer("%%", "%", "%c", e.name(), "%k", path,
		"%f", "", "%F", "", "%u", "", "%U", "", "%d", "", "%D", "", "%n", "", "%N", "", "%v", "", "%m", "")
	var args []string
	for _, word := range words.Shell.Split(e["Exec"]) {
		switch filled := fields.Replace(word); {
		case word == "%i" && e["Icon"] != "":
			args = append(args, "--icon", e["Icon"])
		case word != "%i" && (filled != "" || word == ""):
			args = append(args, filled)
		}
	}
	return args
}

// execLine writes arguments as the value of an Exec key.
func execLine(args []string) string {
	escape := strings.NewReplacer(`\`, `\\\\`, `"`, `\\"`, "`", "\\\\`", "$", `\\$`, "%", "%%", "\n", `\n`, "\r", `\r`)
	quoted := make([]string, len(args))
	for i, arg := range args {
		quoted[i] = `"` + escape.Replace(arg) + `"`
	}
	return strings.Join(quoted, " ")
}
