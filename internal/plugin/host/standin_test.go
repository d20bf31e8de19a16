//go:build unix

package host_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/coder/websocket"

	"deskglyph/internal/plugin/pack"
)

// A stand-in is a native plugin that only writes down how it was started. The test then connects in its place.
const (
	standInID = "org.example.standin"
	lamp      = standInID + ".lamp" // two states, red and green
	knob      = standInID + ".knob"

	standInCode     = "#!/bin/sh\nprintf '%s\\n' $$ \"$@\" >starting && mv starting started\nexec sleep 600\n"
	standInManifest = `{"Name":"Stand-in","CodePath":"run","PropertyInspectorPath":"page.html","ApplicationsToMonitor":%s,
		"Profiles":[{"Name":"own"}],"Actions":[
		{"UUID":"ID.lamp","States":[{"Image":"red"},{"Image":"green"}]},{"UUID":"ID.knob","Controllers":["Encoder"]}]}`
)

func square(fill string) string {
	return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><rect width="9" height="9" fill="` + fill + `"/></svg>`
}

func standInFiles(id, applications string) map[string]string {
	return map[string]string{
		"manifest.json": strings.ReplaceAll(fmt.Sprintf(standInManifest, applications), `"ID.`, `"`+id+"."), "run": standInCode,
		"red.svg": square("#f00"), "green.svg": square("#0f0"), "page.html": "", "own.streamDeckProfile": "",
	}
}

func (b *bench) installStandIn(id string) *pack.Plugin {
	b.t.Helper()
	return b.install(folderOf(b.t, id, standInFiles(id, "{}")))
}

// client is the test's end of a connection.
type client struct {
	t               testing.TB
	socket          *websocket.Conn
	heard           chan heard
	pid, port, uuid string
}

// heard is an event from the host.
type heard struct {
	Event, Action, Context, Device, ID string
	Payload                            map[string]json.RawMessage
}

// says spells some of the payload's members, in the order asked for.
func (h heard) says(names ...string) string {
	var values []string
	for _, name := range names {
		values = append(values, string(h.Payload[name]))
	}
	return strings.Join(values, " ")
}

// connect waits for the next launch of a stand-in, and registers as it.
func connect(t testing.TB, p *pack.Plugin) *client {
	t.Helper()
	file := filepath.Join(p.Dir, "started")
	var data []byte
	eventually(t, "reading how the plugin was started", nil, func() (err error) {
		data, err = os.ReadFile(file)
		return err
	})
	must(t, os.Remove(file))
	words := strings.Split(string(data), "\n")
	c := dial(t, words[2], words[4], words[6])
	c.pid = words[0]
	return c
}

func dial(t testing.TB, port, uuid, event string) *client {
	t.Helper()
	socket, _, err := websocket.Dial(t.Context(), "ws://127.0.0.1:"+port, nil) //nolint:bodyclose // The library closes it.
	must(t, err)
	socket.SetReadLimit(-1)
	t.Cleanup(func() { _ = socket.CloseNow() })
	c := &client{t: t, socket: socket, heard: make(chan heard, 1000), port: port, uuid: uuid}
	go func() {
		defer close(c.heard)
		for {
			_, data, err := socket.Read(t.Context())
			var h heard
			if err != nil || json.Unmarshal(data, &h) != nil {
				return
			}
			c.heard <- h
		}
	}()
	c.write(fmt.Sprintf(`{"event":%q,"uuid":%q}`, event, uuid))
	return c
}

func (c *client) write(message string) {
	c.t.Helper()
	must(c.t, c.socket.Write(c.t.Context(), websocket.MessageText, []byte(message)))
}

func (c *client) send(event, context, payload string) {
	c.t.Helper()
	c.write(fmt.Sprintf(`{"event":%q,"context":%q,"id":"asked","payload":%s}`, event, context, payload))
}

// next returns the next event, which must have this name. It passes over the two that merely accompany others, unless asked for them.
func (c *client) next(name string) heard {
	c.t.Helper()
	for {
		var h heard
		eventually(c.t, "the arrival of "+name, true, func() bool {
			select {
			case h = <-c.heard:
				return true
			default:
				return false
			}
		})
		if h.Event == name {
			return h
		}
		if h.Event != "titleParametersDidChange" && h.Event != "deviceDidConnect" {
			c.t.Fatalf("the next event is %q with %s; want %s", h.Event, h.Payload, name)
		}
	}
}

// want is next with a look at the payload.
func (c *client) want(name, values string, names ...string) heard {
	c.t.Helper()
	h := c.next(name)
	if got := h.says(names...); got != values {
		c.t.Fatalf("%s has %q = %s; want %s", name, names, got, values)
	}
	return h
}

// settle returns once all that was sent has been obeyed, and fails if anything has been heard meanwhile.
func (c *client) settle() {
	c.t.Helper()
	c.send("getSecrets", "", "null")
	c.next("didReceiveSecrets")
}

// onStandIn gives a deck with the lamp on its first key, the plugin's connection, and the lamp's context.
func onStandIn(t testing.TB, model string) (b *bench, p *pack.Plugin, c *client, context string) {
	t.Helper()
	b = newBench(t, model)
	p = b.installStandIn(standInID)
	b.set(0, lamp, `{"n":1}`)
	c = connect(t, p)
	c.next("deviceDidConnect")
	return b, p, c, c.want("willAppear", `{"n":1} "Keypad" {"column":0,"row":0}`, "settings", "controller", "coordinates").Context
}
