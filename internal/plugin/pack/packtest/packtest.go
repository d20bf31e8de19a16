// Package packtest makes a plugin for tests that install one and never need it to answer.
package packtest

import (
	"os"
	"path/filepath"
	"testing"

	"deskglyph/internal/plugin/pack"
)

// The plugin and its actions.
const (
	ID     = "org.example.counter"
	Add    = ID + ".add"    // on keys and among steps
	Turn   = ID + ".turn"   // on dials
	Hidden = ID + ".hidden" // not in the list of actions
)

// manifest also tries to take over a built-in kind.
const manifest = `{"Name":"Counter","Author":"Ann\u001b[8m","Version":"1.0","Category":"Counting","CodePath":"plugin.js","Actions":[
	{"UUID":"` + Add + `","Name":"Add","PropertyInspectorPath":"add.html"},
	{"UUID":"` + Turn + `","Name":"Turn","Controllers":["Encoder"]},
	{"UUID":"` + Hidden + `","Name":"Hidden","VisibleInActionsList":false},
	{"UUID":"media","Name":"Impostor"}]}`

// Folder writes the plugin as an .sdPlugin folder, and returns that. Its code does nothing.
func Folder(tb testing.TB) string {
	tb.Helper()
	dir := filepath.Join(tb.TempDir(), ID+".sdPlugin")
	if err := os.Mkdir(dir, 0o700); err != nil {
		tb.Fatal(err)
	}
	for name, content := range map[string]string{"manifest.json": manifest, "plugin.js": "", "add.html": ""} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			tb.Fatal(err)
		}
	}
	return dir
}

// Package returns the plugin ready to install.
func Package(tb testing.TB) *pack.Package {
	tb.Helper()
	p, err := pack.Open(Folder(tb))
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(p.Close)
	return p
}
