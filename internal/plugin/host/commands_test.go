//go:build unix

package host_test

import (
	"archive/zip"
	"context"
	"encoding/base64"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"deskglyph/internal/api"
	"deskglyph/internal/importer"
	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
)

func (c *client) setImage(context, image string) {
	c.t.Helper()
	c.send("setImage", context, `{"image":`+strconv.Quote(image)+`}`)
}

func TestPicturesInEachFormAndTitlesLeaveTheDocumentAlone(t *testing.T) {
	b, _, c, context := onStandIn(t, "mk2")
	revision := b.Engine.Snapshot(false).Revision
	for _, form := range []string{
		square("#0f0"), "green.svg", "data:image/svg+xml," + url.PathEscape(square("#0f0")),
		"data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString([]byte(square("#0f0"))),
	} {
		c.setImage(context, form)
		b.wantColour(0, green)
		c.setImage(context, "")
		b.wantColour(0, red)
	}
	c.send("setTitle", context, `{"title":42,"target":"both"}`)
	b.wantLabel(0, "42")
	c.send("setTitle", context, `{"title":"second","state":"1"}`)
	c.send("setTitle", context, `{"title":"device","target":1,"state":0}`)
	c.send("showOk", context, "null")
	eventually(t, "the tick", true, func() bool { return b.deck().Faces[firstKey].Overlay.Done })
	b.wantLabel(0, "42")
	c.send("setState", context, `{"state":1}`)
	b.wantLabel(0, "second")
	c.write(fmt.Sprintf(`{"event":"setTitle","context":%q}`, context))
	b.wantLabel(0, "")
	c.send("showAlert", context, "{}")
	eventually(t, "the warning", true, func() bool { return b.deck().Faces[firstKey].Alert })
	if got := b.Engine.Snapshot(false).Revision; got != revision {
		t.Errorf("the document went from revision %d to %d; want it untouched", revision, got)
	}
}

func TestTheUsersLabelAndIconWin(t *testing.T) {
	b, _, c, context := onStandIn(t, "mk2")
	c.send("setTitle", context, `{"title":"Theirs"}`)
	b.wantLabel(0, "Theirs")
	key := b.stored(firstKey)
	key.Look = profile.Look{Label: "Mine", Icon: "check", Background: "#0000ff"}
	b.put(firstKey, key)
	b.wantLabel(0, "Mine")
	b.wantColour(0, blue)
}

func TestAPluginsSettingsAreNoUndoStepAndOutlastUndo(t *testing.T) {
	b, _, c, context := onStandIn(t, "mk2")
	b.put(profile.KeySlot(1), profile.Key{Look: profile.Look{Label: "Unrelated"}})
	c.send("setSettings", context, `{"n":2,"big":12345678901234567890}`)
	const saved = `{"big":12345678901234567890,"n":2}`
	b.wantStored(firstKey, saved)
	b.Undo(api.Layouts)
	if got := b.stored(profile.KeySlot(1)); !got.IsZero() {
		t.Errorf("after one undo the other key is %+v; want it gone", got)
	}
	b.wantStored(firstKey, saved)
	c.send("getSettings", context, "null")
	if got := c.want("didReceiveSettings", saved, "settings").ID; got != "asked" {
		t.Errorf("the answer's id is %q; want the request's", got)
	}
}

func TestAFloodOfSettingsIsStoredSeldomAndItsLastAtQuit(t *testing.T) {
	b, _, c, context := onStandIn(t, "mk2")
	const writes = 500
	before := b.Engine.Snapshot(false).Revision
	for n := range writes {
		c.send("setSettings", context, fmt.Sprintf(`{"n":%d}`, n+1))
		if n%5 == 0 {
			c.settle()
		}
	}
	c.settle()
	if got := b.Engine.Snapshot(false).Revision - before; got > writes/10 {
		t.Errorf("%d writes made %d revisions; want far fewer", writes, got)
	}
	must(t, b.Close())
	benchIn(t, "mk2", b.Home()).wantStored(firstKey, `{"n":500}`)
}

func TestGlobalSettingsOutliveAnUpdateAndStayPrivate(t *testing.T) {
	b, _, c, context := onStandIn(t, "mk2")
	c.send("setGlobalSettings", c.uuid, `{"token":"hush"}`)
	c.send("setGlobalSettings", c.uuid, `"hush"`)
	c.send("setResources", context, `{"sound":"a.wav"}`)
	c.settle()
	log, err := b.PluginLog(t.Context(), standInID)
	must(t, err)

	p := b.installStandIn(standInID)
	c = connect(t, p)
	c.want("willAppear", `{"sound":"a.wav"}`, "resources")
	c.send("getGlobalSettings", c.uuid, "null")
	c.want("didReceiveGlobalSettings", `{"token":"hush"}`, "settings")

	export := filepath.Join(t.TempDir(), "all"+importer.ExportExtension)
	_, err = importer.Export(b.Client, export)
	must(t, err)
	if all := log + unzipped(t, export); strings.Contains(all, "hush") || !strings.Contains(all, lamp) {
		t.Errorf("the log and the export hold %q; want the key and no token", all)
	}
	info, err := os.Stat(filepath.Join(p.DataDir, "settings.json"))
	must(t, err)
	if got := info.Mode().Perm(); got != 0o600 {
		t.Errorf("the settings have mode %o; want 600", got)
	}
}

func unzipped(t *testing.T, file string) (all string) {
	files, err := zip.OpenReader(file)
	must(t, err)
	defer func() { _ = files.Close() }()
	for _, f := range files.File {
		data, _ := fs.ReadFile(files, f.Name)
		all += string(data)
	}
	return all
}

// openPage opens a key's settings page in the default browser, which only records, and connects as its script would.
func (b *bench) openPage(slot profile.Slot) *client {
	b.t.Setenv("DESKGLYPH_CHROMIUM", "no-such-browser")
	must(b.t, b.OpenPluginPage(b.t.Context(), api.OpenPluginPage{Device: b.id, Slot: slot, Trigger: profile.Press}))
	response, err := http.Get(strings.TrimPrefix(b.opened()[len(b.opened())-1], "open "))
	must(b.t, err)
	defer func() { _ = response.Body.Close() }()
	page, err := io.ReadAll(response.Body)
	must(b.t, err)
	call := regexp.MustCompile(`\["(\d+)","(\w+)","(\w+)"`).FindStringSubmatch(string(page))
	return dial(b.t, call[1], call[2], call[3])
}

func TestAPageAndItsPluginHearOfEachOtherButNotOfThemselves(t *testing.T) {
	b, _, c, context := onStandIn(t, "mk2")
	b.set(1, lamp, "{}")
	other := c.next("willAppear").Context
	page := b.openPage(firstKey)
	c.next("propertyInspectorDidAppear")

	page.send("setSettings", other, `{"n":5}`)
	if got := c.want("didReceiveSettings", `{"n":5}`, "settings").Context; got != context {
		t.Errorf("the page changed %s; want its own action, %s", got, context)
	}
	b.wantStored(firstKey, `{"n":5}`)
	page.send("sendToPlugin", page.uuid, `{"say":"hello"}`)
	c.want("sendToPlugin", `"hello"`, "say")
	page.send("setGlobalSettings", page.uuid, `{"g":1}`)
	c.want("didReceiveGlobalSettings", `{"g":1}`, "settings")

	c.send("sendToPropertyInspector", other, `{"say":"not yours"}`)
	c.send("sendToPropertyInspector", context, `{"say":"yours"}`)
	page.want("sendToPropertyInspector", `"yours"`, "say")
	c.send("setSettings", context, `{"n":6}`)
	page.want("didReceiveSettings", `{"n":6}`, "settings")

	must(t, page.socket.CloseNow())
	c.next("propertyInspectorDidDisappear")
}

func TestAPluginSwitchesToItsOwnProfileAndBack(t *testing.T) {
	b, _, c, _ := onStandIn(t, "mk2")
	home, imports := b.deck().Profile, 0
	b.Engine.Plugins.UseImporter(func(context.Context, string) (id string, err error) {
		imports++
		own := profile.NewProfile("Own", home.Grid)
		own.SetKey(own.Pages[0].ID, firstKey, kinds.Foreign(keyFor(lamp, `{"own":true}`)))
		own.SetKey(own.Pages[0].ID, profile.KeySlot(1), kinds.Foreign(keyFor("command", `{"command":"true"}`)))
		return own.ID, b.Edit(api.Edit{}, func(d *profile.Document) error {
			d.AddProfile(own)
			return nil
		})
	})
	switchTo := func(name string) {
		c.write(fmt.Sprintf(`{"event":"switchToProfile","device":%q,"payload":{"profile":%q}}`, b.id, name))
	}
	switchTo(home.Name)
	b.wantLogged(standInID, "not one of the profiles in its manifest")
	for range 2 {
		switchTo("own")
		c.next("willDisappear")
		c.want("willAppear", `{"own":true}`, "settings")
		eventually(t, "the command's wait for consent", true, func() bool { return b.stored(profile.KeySlot(1)).Untrusted })
		switchTo("")
		c.next("willDisappear")
		c.want("willAppear", `{"n":1}`, "settings")
	}
	if imports != 1 {
		t.Errorf("the profile was imported %d times; want once", imports)
	}
}
