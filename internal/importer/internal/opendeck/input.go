package opendeck

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"deskglyph/internal/importer/internal/compose"
	"deskglyph/internal/importer/internal/plan"
	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
)

// Simulated input is a list in Rusty Object Notation, such as [Key(Control, Press), k(uni('a'), c), Text("hi")].
// Its tokens nest no deeper than a key within a call, so patterns are enough to read it.
const (
	quoted   = `"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\[^']*|\\')'`
	argument = quoted + `|-?\w+(?:\(\s*(?:` + quoted + `|\w+)\s*\))?`
)

var (
	token = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?s)^[\s,]*(\w+)\(\s*(` + argument + `)\s*(?:,\s*(\w+)\s*)?,?\s*\)`)
	})
	unicodeKey = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?s)^(?i:unicode|uni|chr)\(\s*('.*')\s*\)$`)
	})
	unicodeCode = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^\\u\{([0-9a-fA-F]{1,6})\}`)
	})
)

// input converts lists that run one after another. One token with no match loses them all, as the rest could do something else alone.
func (r *reader) input(lists ...string) profile.Action {
	var typist compose.Typist
	count := 0
	for _, list := range lists {
		rest := strings.TrimSuffix(strings.TrimPrefix(strings.TrimSpace(list), "["), "]")
		for strings.TrimLeft(rest, ", \t\r\n") != "" {
			parts := token().FindStringSubmatch(rest)
			count++
			if parts == nil || count > profile.MaxSteps || !play(&typist, strings.ToLower(parts[1]), parts[2], strings.ToLower(parts[3])) {
				r.Lose("The simulated input “%s” has no match here", plan.Name(list))
				return profile.Action{}
			}
			rest = rest[len(parts[0]):]
		}
	}
	return typist.Action()
}

// play adds one token, and reports whether it has a match. Names can be cut to their first letter.
func play(typist *compose.Typist, name, first, second string) bool {
	how := cmp.Or(second, "click")[0]
	switch name {
	case "text", "t":
		text, ok := unquote(first)
		typist.Do(compose.Filled(kinds.TypeText, text))
		return ok
	case "key", "k":
		key := keyName(first)
		if how != 'r' && !typist.Down(key) {
			return false
		}
		if how != 'p' {
			typist.Up(key)
		}
		return true
	case "button", "b":
		button := map[string]string{"l": "left", "r": "right", "m": "middle", "b": "back", "f": "forward"}[strings.ToLower(first[:1])]
		if how != 'r' {
			typist.Do(compose.Action("mouse.click", "button", button))
		}
		return button != "" && !typist.Holding()
	case "scroll", "s":
		notches, err := strconv.Atoi(first)
		directions := [2]string{"down", "up"}
		if how == 'h' {
			directions = [2]string{"right", "left"}
		}
		if notches < 0 {
			notches = -notches
			directions[0] = directions[1]
		}
		wheel := compose.Action("mouse.wheel", "direction", directions[0], "notches", strconv.Itoa(notches))
		typist.Do(wheel)
		return err == nil && kinds.Check(wheel) == nil && !typist.Holding()
	}
	return false
}

// keyName spells a key as package keys would know it.
func keyName(key string) string {
	if parts := unicodeKey().FindStringSubmatch(key); parts != nil {
		key, _ = unquote(parts[1])
		return cmp.Or(map[string]string{" ": "space", "+": "plus", "\n": "enter", "\t": "tab"}[key], key)
	}
	key = strings.ToLower(key)
	if digit, ok := strings.CutPrefix(key, "num"); ok && len(digit) == 1 {
		return digit
	}
	return cmp.Or(map[string]string{
		"lcontrol": "ctrl", "rcontrol": "rightctrl", "lmenu": "alt", "rmenu": "rightalt", "roption": "rightalt", "rcommand": "rightsuper",
		"medianexttrack": "nexttrack", "mediaprevtrack": "previoustrack", "printscr": "printscreen", "snapshot": "printscreen",
		"add": "numpadplus", "subtract": "numpadminus", "multiply": "numpadmultiply", "divide": "numpaddivide", "decimal": "numpaddecimal",
	}[key], key)
}

// unquote reads a string or a character with Rust's escapes.
func unquote(literal string) (string, bool) {
	if len(literal) < 2 || literal[0] != '"' && literal[0] != '\'' {
		return "", false
	}
	var text strings.Builder
	for rest := literal[1 : len(literal)-1]; rest != ""; {
		if rest[0] != '\\' || len(rest) == 1 {
			text.WriteByte(rest[0])
			rest = rest[1:]
		} else if parts := unicodeCode().FindStringSubmatch(rest); parts != nil {
			code, _ := strconv.ParseInt(parts[1], 16, 32)
			text.WriteRune(rune(code))
			rest = rest[len(parts[0]):]
		} else if i := strings.IndexByte(`nrt\"'`, rest[1]); i >= 0 {
			text.WriteByte("\n\r\t\\\"'"[i])
			rest = rest[2:]
		} else {
			return "", false
		}
	}
	return text.String(), true
}
