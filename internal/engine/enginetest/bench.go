// Package enginetest runs an engine on virtual devices and a desktop that only records.
package enginetest

import (
	"testing"

	"deskglyph/internal/engine"
)

// Bench is an engine that closes when its test ends.
type Bench struct {
	*engine.Engine
	Desktop *Desktop
}

// Open starts an engine in an empty folder. A virtual device of model "xl" has the ID "virtual-xl".
func Open(t testing.TB, models ...string) *Bench {
	t.Helper()
	return OpenWith(t, engine.Options{Home: t.TempDir(), Virtual: models})
}

// OpenWith is Open with any options. It always brings its own desktop.
func OpenWith(t testing.TB, options engine.Options) *Bench {
	t.Helper()
	desktop := &Desktop{}
	options.Desktop = desktop
	e, err := engine.Open(options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := e.Close(); err != nil {
			t.Error(err)
		}
	})
	return &Bench{e, desktop}
}
