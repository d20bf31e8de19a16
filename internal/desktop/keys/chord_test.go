package keys

import (
	"strings"
	"testing"
)

func TestParseGivesOneSpelling(t *testing.T) {
	for text, want := range map[string]string{
		"ctrl+shift+m": "ctrl+shift+m", " Shift + CTRL + M ": "ctrl+shift+m", "ctrl": "ctrl", "F13": "f13", "f": "f",
		"Cmd+Option+Esc": "alt+super+escape", "win+.": "super+period", "ctrl++": "ctrl+plus", "+": "plus", "ctrl + +": "ctrl+plus",
		"KEY_LEFTCTRL+KEY_A": "ctrl+a", "KEY_KP0": "numpad0", "KP_Enter": "numpadenter", "KEY_KPASTERISK": "numpadmultiply",
		"XF86AudioPlay": "playpause", "KEY_NEXTSONG": "nexttrack", "Page Down": "pagedown", "AltGr+Q": "rightalt+q",
		"ctrl+Ö": "ctrl+ö", "ctrl+o\u0308": "ctrl+ö", "ctrl+ctrl+1": "ctrl+1", "_": "_", "KEY_1": "1",
	} {
		chord, err := Parse(text)
		if err != nil || chord.String() != want {
			t.Errorf("Parse(%q) = %q, %v; want %q", text, chord, err, want)
		}
	}
}

func TestParseNamesTheFault(t *testing.T) {
	for text, want := range map[string]string{
		"": "no hotkey", "ctrl+": "missing", "ctrl+shfit+m": `"shfit" is not a key`, "f25": "not a key", "f01": "not a key",
		"a+b": "one key", "numpad10": "not a key", "ctrl-c": "join names with +", "\x01": "not a key", "key": "not a key", "\xff": "not a key",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Parse(%q) failed with %v; want %q", text, err, want)
		}
	}
}

func TestEveryNameAndAliasParses(t *testing.T) {
	lines := strings.Split(aliases, "\n")
	for _, k := range append(namedKeys[:], modifiers[:]...) {
		lines = append(lines, k.name)
	}
	for _, line := range lines {
		spellings := strings.Fields(line)
		for _, spelling := range spellings {
			if chord, err := Parse(spelling); err != nil || chord.String() != spellings[0] {
				t.Errorf("Parse(%q) = %q, %v; want %q", spelling, chord, err, spellings[0])
			}
		}
	}
}

func FuzzParseReadsItsOwnSpelling(f *testing.F) {
	for _, seed := range []string{"ctrl+shift+m", "ctrl++", "İ", "KEY_F1", "alt+ß"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if chord, err := Parse(text); err == nil {
			if again, err := Parse(chord.String()); err != nil || again != chord {
				t.Errorf("%q is spelled %q, which reads as %q, %v", text, chord, again, err)
			}
		}
	})
}
