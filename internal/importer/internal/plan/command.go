package plan

import (
	"runtime"
	"strings"
	"unicode"

	"deskglyph/internal/profile"
)

// Command turns a line that its own program ran without a shell into one for ours that means the same:
// it is split into words, and each is quoted. Backslashes escape only where posix is set.
func Command(line string, posix bool) profile.Action {
	words := split(line, posix)
	if len(words) == 0 {
		return profile.Action{}
	}
	for i, word := range words {
		words[i] = quote(word, i == 0)
	}
	return profile.Action{Kind: profile.RunCommand, Value: strings.Join(words, " ")}
}

func split(line string, posix bool) (words []string) {
	var word []rune
	var within rune
	started, escaped := false, false
	for _, r := range line {
		switch {
		case escaped:
			if within == '"' && r != '"' && r != '\\' {
				word = append(word, '\\')
			}
			word, escaped = append(word, r), false
		case posix && r == '\\' && within != '\'':
			escaped = true
		case within != 0 && r == within:
			within = 0
		case within == 0 && (r == '"' || posix && r == '\''):
			within = r
		case within == 0 && unicode.IsSpace(r):
			if started {
				words = append(words, string(word))
			}
			word, started = nil, false
			continue
		default:
			word = append(word, r)
		}
		started = true
	}
	if started {
		words = append(words, string(word))
	}
	return words
}

func quote(word string, program bool) string {
	special := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsMark(r) && !unicode.IsDigit(r) && !strings.ContainsRune("-_./:,@+", r) && (r != '=' || program)
	}
	switch {
	case word != "" && word[0] != '=' && !strings.ContainsFunc(word, special):
		return word
	case runtime.GOOS == "windows":
		return `"` + strings.NewReplacer(`"`, `""`, "%", `"^%"`).Replace(word) + `"`
	}
	// A backslash goes outside the quotes too, since fish reads it as an escape inside them.
	return "'" + strings.NewReplacer("'", `'\''`, `\`, `'\\'`).Replace(word) + "'"
}
