package tray_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/godbus/dbus/v5"
	"github.com/godbus/dbus/v5/introspect"

	"deskglyph/internal/desktop/bus"
	"deskglyph/internal/desktop/desktoptest"
	"deskglyph/internal/tray"
)

// profiles is a submenu of choices that send their label to picked.
func profiles(picked chan string, ticked string, labels ...string) tray.Entry {
	menu := tray.Entry{Label: "Profiles"}
	for _, label := range labels {
		do := func() error {
			picked <- label
			return nil
		}
		menu.Children = append(menu.Children, tray.Entry{Label: label, Choice: true, Ticked: label == ticked, Do: do})
	}
	return menu
}

func TestBurstOfCallsIsAnsweredInOrder(t *testing.T) {
	_, v := shown(t, profiles(nil, "", strings.Fields("a b c d e f g h i j k l m n o p")...))
	for range 5 {
		var calls []*dbus.Call
		// Slow and quick calls alternate. A bus may allow no more than 128 to be open.
		for range 50 {
			calls = append(calls,
				v.menu.Go(menuInterface+".GetGroupProperties", 0, nil, []int32{}, []string{}),
				v.menu.Go(menuInterface+".AboutToShow", 0, nil, int32(0)))
		}
		var last dbus.Sequence
		for n, call := range calls {
			desktoptest.Must(t, receive(t, "the call is answered", call.Done).Err)
			if call.ResponseSequence <= last {
				t.Fatalf("the answer to call %d was message %d, want one after %d", n, call.ResponseSequence, last)
			}
			last = call.ResponseSequence
		}
	}
}

func TestLayoutStopsAtTheDepthAskedFor(t *testing.T) {
	_, v := shown(t, tray.Entry{Label: "XL", Children: []tray.Entry{profiles(nil, "a", "a")}}, tray.Entry{})
	for depth, want := range map[int32][]string{
		0:  nil,
		1:  {"XL", "-"},
		2:  {"XL", "XL > Profiles", "-"},
		-1: {"XL", "XL > Profiles", "XL > Profiles > a [x]", "-"},
	} {
		lines, _ := v.read(depth)
		expect(t, fmt.Sprint("depth ", depth), lines, want)
	}
}

func TestUsersTextStaysText(t *testing.T) {
	_, v := shown(t, tray.Entry{Label: "my_deck & <b>"}, tray.Entry{Label: "a\x00b\xffc\nd"}, tray.Entry{Label: "\x00"})
	v.expectMenu("my__deck & <b>", "a b\uFFFDc d", " ")
}

func TestPanelIsToldOnlyWhatChanged(t *testing.T) {
	icon, v := shown(t, profiles(nil, "Home", "Home", "Work"))
	signals, err := bus.Subscribe(v.conn, []dbus.MatchOption{dbus.WithMatchInterface(menuInterface)})
	desktoptest.Must(t, err)
	next := func() string {
		signal := receive(t, "the panel is told", signals)
		return fmt.Sprint(strings.TrimPrefix(signal.Name, menuInterface+"."), signal.Body)
	}

	icon.SetMenu([]tray.Entry{profiles(nil, "Home", "Home", "Work")})
	before := v.expectMenu("Profiles", "Profiles > Home [x]", "Profiles > Work [ ]")
	icon.SetMenu([]tray.Entry{profiles(nil, "Work", "Home", "Work")})
	expect(t, "the first signal", next(), fmt.Sprintf(
		"ItemsPropertiesUpdated[[[%d map[toggle-state:0]] [%d map[toggle-state:1]]] []]",
		before["Profiles > Home"], before["Profiles > Work"]))

	icon.SetMenu([]tray.Entry{{Label: "Open"}, profiles(nil, "Work", "Work")})
	expect(t, "the second signal", next(), "LayoutUpdated[2 0]")
	after := v.expectMenu("Open", "Profiles", "Profiles > Work [x]")
	expect(t, "the ID of a line that stayed", after["Profiles > Work"], before["Profiles > Work"])
}

func TestClickPicksWhatThePanelShowed(t *testing.T) {
	picked := make(chan string, 4)
	icon, v := shown(t, profiles(nil, "", "Home", "Work"))
	_, stale := v.read(-1)
	icon.SetMenu([]tray.Entry{profiles(picked, "", "Work", "Games")})

	expect(t, "a click on a line that has gone is refused", v.click(stale["Profiles > Home"]) != nil, true)
	desktoptest.Must(t, v.click(stale["Profiles > Work"]))
	expect(t, "the line picked", receive(t, "a line is picked", picked), "Work")
}

func TestGroupOfEventsPicksOnlyWhatWasClicked(t *testing.T) {
	picked := make(chan string, 4)
	_, v := shown(t, profiles(picked, "", "Home", "Work"))
	_, ids := v.read(-1)
	type event struct {
		ID   int32
		Kind string
		Data dbus.Variant
		Time uint32
	}
	none := dbus.MakeVariant("")
	events := []event{{ids["Profiles > Home"], "hovered", none, 0}, {999, "clicked", none, 0}, {ids["Profiles > Work"], "clicked", none, 0}}
	var unknown []int32
	desktoptest.Must(t, v.menu.Call(menuInterface+".EventGroup", 0, events).Store(&unknown))
	expect(t, "unknown IDs", unknown, []int32{999})
	expect(t, "the line picked", receive(t, "a line is picked", picked), "Work")
	expect(t, "other lines picked", len(picked), 0)
}

func TestMenuOutlivesBadCommands(t *testing.T) {
	log := captureLog(t)
	_, v := shown(t,
		tray.Entry{Label: "Hang", Do: func() error {
			<-t.Context().Done()
			return nil
		}},
		tray.Entry{Label: "Panic", Do: func() error { panic("out of range") }},
		tray.Entry{Label: "Fail", Do: func() error { return errors.New("unplugged") }},
		tray.Entry{Label: "Nothing"},
	)
	_, ids := v.read(-1)
	desktoptest.Must(t, v.click(ids["Hang"]))
	desktoptest.Must(t, v.click(ids["Nothing"]))
	for label, cause := range map[string]string{"Panic": "out of range", "Fail": "unplugged"} {
		desktoptest.Must(t, v.click(ids[label]))
		line := receive(t, "the failure is logged", log)
		if !strings.Contains(line, cause) {
			t.Errorf("logged %q, want it to hold %q", line, cause)
		}
	}
	v.expectMenu("Hang", "Panic", "Fail", "Nothing")
}

func TestWrongCallsAreRefused(t *testing.T) {
	_, v := shown(t, tray.Entry{Label: "Quit"})
	for _, c := range []struct {
		call *dbus.Call
		want string
	}{
		{v.menu.Call(menuInterface+".GetLayout", 0), "InvalidArgs"},
		{v.menu.Call(menuInterface+".GetLayout", 0, "0", int32(-1), []string{}), "InvalidArgs"},
		{v.menu.Call(menuInterface+".GetLayout", 0, int32(99), int32(-1), []string{}), "InvalidArgs"},
		{v.menu.Call(menuInterface+".GetProperty", 0, int32(0), "colour"), "UnknownProperty"},
		{v.item.Call(menuInterface+".Activate", 0, int32(0), int32(0)), "UnknownMethod"},
		{v.conn.Object(v.item.Destination(), "/Other").Call(menuInterface+".AboutToShow", 0, int32(0)), "UnknownObject"},
	} {
		var refusal dbus.Error
		errors.As(c.call.Err, &refusal)
		expect(t, fmt.Sprint(c.call.Method, c.call.Args), refusal.Name, "org.freedesktop.DBus.Error."+c.want)
	}
	v.expectMenu("Quit")
}

// Panels written in Python call without an interface, with the types that introspection gave them.
func TestIntrospectionMatchesTheAnswers(t *testing.T) {
	_, v := shown(t, tray.Entry{Label: "Quit"})
	described, err := introspect.Call(v.menu)
	desktoptest.Must(t, err)
	samples := map[string]any{
		"i": int32(0), "u": uint32(0), "s": "label", "v": dbus.MakeVariant(""), "ai": []int32{0}, "as": []string{},
		"a(isvu)": []struct {
			ID   int32
			Kind string
			Data dbus.Variant
			Time uint32
		}{},
	}
	expect(t, "the first interface", described.Interfaces[0].Name, menuInterface)
	for _, method := range described.Interfaces[0].Methods {
		var args []any
		results := 0
		for _, arg := range method.Args {
			if arg.Direction == "in" {
				args = append(args, samples[arg.Type])
			} else {
				results++
			}
		}
		call := v.menu.Call(method.Name, 0, args...)
		expect(t, "the error of "+method.Name, call.Err, nil)
		expect(t, "the results of "+method.Name, len(call.Body), results)
	}
}
