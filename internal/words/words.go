// Package words splits a command line into its words, with no shell and no expansion.
package words

import "strings"

// Syntax is one set of rules for quotes and backslashes.
type Syntax struct {
	quotes string
	// escapes holds what a backslash escapes inside double quotes. If it is empty, a backslash is never special.
	escapes string
}

var (
	// Shell is the quoting of sh and of desktop entries.
	Shell = Syntax{quotes: `"'`, escapes: "\"\\$`"}
	// Shlex is that of Python's shlex, which keeps the backslash before a quoted dollar sign.
	Shlex = Syntax{quotes: `"'`, escapes: `"\`}
	// Windows has only double quotes, since its paths are full of backslashes.
	Windows = Syntax{quotes: `"`}
)

// Split splits at white space outside quotes. A quote that is left open ends with the line.
func (s Syntax) Split(line string) []string {
	var words []string
	var word strings.Builder
	var quote rune
	var begun, escaped bool
	for _, r := range line {
		switch {
		case escaped:
			if quote != 0 && !strings.ContainsRune(s.escapes, r) {
				word.WriteByte('\\')
			}
			word.WriteRune(r)
			escaped = false
		case r == '\\' && s.escapes != "" && quote != '\'':
			escaped = true
		case quote != 0 && r == quote:
			quote = 0
		case quote == 0 && strings.ContainsRune(s.quotes, r):
			quote = r
		case quote == 0 && strings.ContainsRune(" \t\r\n", r):
			if begun {
				words = append(words, word.String())
			}
			word.Reset()
			begun = false
			continue
		default:
			word.WriteRune(r)
		}
		begun = true
	}
	if begun {
		words = append(words, word.String())
	}
	return words
}
