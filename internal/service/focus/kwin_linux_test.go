package focus

import (
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"

	"github.com/godbus/dbus/v5"

	"deskglyph/internal/desktop/desktoptest"
)

// kwinWorld is what a script finds around it. Each call and each closing becomes a line of output.
const kwinWorld = `
function callDBus(...parts) { console.log(parts.join("\t")); }
const open = (id, more) => ({ internalId: id, resourceClass: id, pid: 0, closeWindow() { console.log(id); }, ...more });
const panel = open("plasmashell", { dock: true }), kate = open("kate"), okular = open("okular");
const activated = { connect(handle) { setImmediate(() => handle(okular)); } };
`

var kwinWorkspaces = map[string]string{
	"5": `const workspace = { activeClient: kate, clientActivated: activated, clientList: () => [panel, kate, okular] };`,
	"6": `const workspace = { activeWindow: kate, windowActivated: activated, windowList: () => [panel, kate, okular] };`,
}

// fakeKWin runs scripts in Node.
type fakeKWin struct {
	compositor
	conn      *dbus.Conn
	workspace string
	waiting   string
	loaded    sync.Map
}

func (k *fakeKWin) load(file, name string) (int32, *dbus.Error) {
	script, _ := os.ReadFile(file)
	k.mu.Lock()
	defer k.mu.Unlock()
	k.waiting = string(script)
	k.loaded.Store(name, true)
	return 0, nil
}

func (k *fakeKWin) unload(name string) (bool, *dbus.Error) {
	_, was := k.loaded.LoadAndDelete(name)
	return was, nil
}

func (k *fakeKWin) start() *dbus.Error {
	k.mu.Lock()
	defer k.mu.Unlock()
	output, err := exec.Command("node", "-e", kwinWorld+k.workspace+k.waiting).Output()
	if err != nil {
		return dbus.MakeFailedError(err)
	}
	for line := range strings.Lines(string(output)) {
		if parts := strings.Split(strings.TrimSpace(line), "\t"); len(parts) == 1 {
			k.commands = append(k.commands, parts[0])
		} else {
			k.conn.Object(parts[0], dbus.ObjectPath(parts[1])).Go(parts[2]+"."+parts[3], dbus.FlagNoReplyExpected, nil, parts[4])
		}
	}
	return nil
}

func TestKWinScriptOnBothVersions(t *testing.T) {
	if _, err := exec.LookPath("node"); err != nil {
		t.Skip("node is not installed")
	}
	wayland(t, "KDE")
	desktoptest.Bus(t)
	w := watch(t)
	for version, workspace := range kwinWorkspaces {
		w.awaitAway()
		k := &fakeKWin{workspace: workspace}
		desktoptest.Service(t, kwinName, func(conn *dbus.Conn) error {
			k.conn = conn
			return conn.ExportMethodTable(map[string]any{"loadScript": k.load, "unloadScript": k.unload, "start": k.start}, "/Scripting", kwinScripting)
		})
		w.awaitApp("okular")
		expectRunning(t, "kate", "okular")
		desktoptest.Must(t, Close(t.Context(), "Kate"))
		k.expectCommands(t, "kate")
		left := 0
		for range k.loaded.Range {
			left++
		}
		if left != 1 {
			t.Errorf("KWin %s is left with %d scripts; want only the one that follows the focus", version, left)
		}
		desktoptest.Must(t, k.conn.Close())
	}
}
