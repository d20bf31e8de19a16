package kinds

import "testing"

func TestPathsOfOtherSystems(t *testing.T) {
	for _, c := range []struct{ text, goos, want string }{
		{`C:\Apps\a.exe`, "linux", "Windows"},
		{`'C:'\\'Apps' -x`, "darwin", "Windows"},
		{`%APPDATA%\a.lnk`, "linux", "Windows"},
		{`"C:\Apps\a.exe" -x`, "windows", ""},
		{"/Applications/Mail.app", "linux", "macOS"},
		{"/Applications/Mail.app", "darwin", ""},
		{"/home/a/b", "windows", "Linux"},
		{"/home/a/b", "linux", ""},
		{`wine 'C:\a.exe'`, "linux", ""},
		{"https://example.com", "linux", ""},
	} {
		if got := otherSystem(c.text, c.goos); got != c.want {
			t.Errorf("%s on %s: got %q, want %q", c.text, c.goos, got, c.want)
		}
	}
}
