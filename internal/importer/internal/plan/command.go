package plan

import (
	"runtime"
	"strings"
	"unicode"

	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
	"deskglyph/internal/words"
)

// Command turns a line that its own program ran without a shell into one for ours that means the same:
// it is split into words, and each is quoted. Backslashes escape only where posix is set.
func Command(line string, posix bool) profile.Action {
	syntax := words.Windows
	if posix {
		syntax = words.Shlex
	}
	args := syntax.Split(line)
	if len(args) == 0 {
		return profile.Action{}
	}
	for i, arg := range args {
		args[i] = quote(arg, i == 0)
	}
	return kinds.New(kinds.RunCommand, strings.Join(args, " "))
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
