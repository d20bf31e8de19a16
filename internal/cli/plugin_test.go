package cli

import (
	"strings"
	"testing"

	"deskglyph/internal/plugin/pack/packtest"
)

func TestInstallingAPluginAndUsingItsActions(t *testing.T) {
	folder := packtest.Folder(t)
	bothWays(t, []string{"plus"}, func(b *bench) {
		says := func(want string, args ...string) {
			b.Helper()
			if said := strings.Join(strings.Fields(b.run(args...)), ""); !strings.Contains(said, want) {
				b.Errorf("%q: got %s, want %s in it", args, said, want)
			}
		}
		b.refuses("--trust", "plugin", "install", folder)
		b.refuses("plugin install", "import", folder)
		says("[]", "plugin", "list", "--json")
		says("Counter1.0byAnn[8m", "plugin", "install", folder, "--trust")
		says(`"plugin":"`+packtest.ID, "actions", "--json")
		b.run("plugin", "off", packtest.ID)
		says(`"state":"off"`, "plugin", "list", "--json")
		b.run("key", "set", "1", "--action", packtest.Add, "--set", "by=5", "--set", "code=007", "--set", `word="true"`)
		b.run("dial", "set", "1", "--action", packtest.Turn)
		b.refuses("cannot go on a key", "key", "set", "2", "--action", packtest.Turn)
		b.run("plugin", "remove", packtest.ID)
		says(`{"by":5,"code":"007","word":"true"}`, "key", "get", "1", "--json")
		b.refuses("not installed", "key", "press", "1")
		b.refuses("no such plugin", "plugin", "remove", packtest.ID)
	})
}
