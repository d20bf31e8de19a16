package kinds

import (
	"slices"
	"strings"
)

// ForeignPath is the problem of an action whose path belongs to another system.
type ForeignPath struct{ System string }

func (f ForeignPath) Error() string {
	return "this path is from " + f.System + ", so choose what it should be on this computer"
}

// otherSystem names the system that a path, or the program of a command, plainly belongs to, unless that is goos.
func otherSystem(text, goos string) string {
	text = strings.TrimLeft(text, `"' `)
	begins := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(text, prefix) })
	}
	// A quoted word has its backslashes outside the quotes.
	hasDrive := len(text) > 2 && text[1] == ':' && strings.ContainsRune(`\/'`, rune(text[2])) && text[0]|0x20 >= 'a' && text[0]|0x20 <= 'z'
	switch {
	case goos != "windows" && (hasDrive || begins(`\\`) || begins("%") && strings.Contains(text, `%\`)):
		return "Windows"
	case goos != "darwin" && begins("/Applications/", "/System/", "/Users/", "/Volumes/", "/Library/"):
		return "macOS"
	case goos == "darwin" && begins("/home/"), goos == "windows" && begins("/home/", "/usr/", "/opt/"):
		return "Linux"
	}
	return ""
}
