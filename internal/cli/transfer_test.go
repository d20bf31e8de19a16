package cli

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"

	"deskglyph/internal/desktop/desktoptest"
	"deskglyph/internal/importer"
)

func TestExportThenImportOnAnotherComputer(t *testing.T) {
	source := newBench(t, "mini")
	source.run("key", "set", "2", "--image", source.picture("red.png", red), "--run", "echo mine")
	source.run("export", "all.deskglyph")
	file := source.dir + "/all.deskglyph"

	bothWays(t, []string{"mini"}, func(b *bench) {
		if said := b.run("import", file); !strings.Contains(said, "echo mine") || !strings.Contains(said, "--trust") {
			b.Errorf("said %q", said)
		}
		b.expectKey("mini", 2, red)
		b.refuses("until you accept it", "key", "press", "2")
		expect(b, "the count of what ran", len(b.recorder.Log()), 0)
		b.run("key", "set", "2", "--run", "echo yours")
		b.run("key", "press", "2")
		expect(b, "what ran", strings.Join(b.recorder.Log(), ";"), "run echo yours")

		var stdout, stderr bytes.Buffer
		args := []string{"import", "--json", "--trust", "all.deskglyph"}
		desktoptest.Must(b, (&invocation{app: b.app, args: args, dir: source.dir, stdout: &stdout, stderr: &stderr}).execute(b.Context()))
		var profiles []importer.Summary
		desktoptest.Must(b, json.Unmarshal(stdout.Bytes(), &profiles))
		if len(profiles) != 1 || profiles[0].Pictures != 1 || strings.Contains(stderr.String(), "stay off") {
			b.Fatalf("printed %s and %s", &stdout, &stderr)
		}
		b.run("key", "clear", "2")
		b.run("profile", profiles[0].Name)
		b.expectKey("mini", 2, red)
		b.refuses("red.png", "import", source.dir+"/red.png")
	})
}
