package tray_test

import (
	"context"
	"reflect"
	"strings"
	"syscall"
	"testing"

	"github.com/godbus/dbus/v5"
	"go.uber.org/goleak"

	"deskglyph/internal/desktop/bus"
	"deskglyph/internal/desktop/desktoptest"
	"deskglyph/internal/tray"
)

const (
	watcherName   = "org.kde.StatusNotifierWatcher"
	itemInterface = "org.kde.StatusNotifierItem"
	menuInterface = "com.canonical.dbusmenu"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// run shows an icon until the test ends or stop is called.
func run(t *testing.T, icon *tray.Icon) (stop func()) {
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan struct{})
	go func() {
		icon.Run(ctx)
		close(done)
	}()
	stop = func() {
		cancel()
		receive(t, "Run returns", done)
	}
	t.Cleanup(stop)
	return stop
}

// shown starts a bus, a panel and an icon with a menu.
func shown(t *testing.T, entries ...tray.Entry) (*tray.Icon, *view) {
	desktoptest.Bus(t)
	p := startPanel(t)
	icon := tray.New(func() {})
	icon.SetMenu(entries)
	run(t, icon)
	return icon, p.view()
}

func receive[T any](t *testing.T, what string, from <-chan T) (value T) {
	t.Helper()
	desktoptest.Eventually(t, what, func() bool {
		select {
		case value = <-from:
			return true
		default:
			return false
		}
	})
	return value
}

func expect[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("%s: got %#v, want %#v", what, got, want)
	}
}

// panel is the tray's side of the bus.
type panel struct {
	t          *testing.T
	conn       *dbus.Conn
	registered chan string
	refusals   chan struct{} // each one refuses a registration
}

func startPanel(t *testing.T) *panel {
	return startRefusingPanel(t, 0)
}

func startRefusingPanel(t *testing.T, times int) *panel {
	p := &panel{t: t, registered: make(chan string, 16), refusals: make(chan struct{}, times)}
	for range times {
		p.refusals <- struct{}{}
	}
	p.conn = desktoptest.Service(t, watcherName, func(conn *dbus.Conn) error {
		return conn.Export(p, "/StatusNotifierWatcher", watcherName)
	})
	return p
}

func (p *panel) RegisterStatusNotifierItem(service string) *dbus.Error {
	select {
	case <-p.refusals:
		return &dbus.ErrMsgNoObject
	default:
		p.registered <- service
		return nil
	}
}

// signalBus sends a signal to the daemon that the test started for this panel.
func (p *panel) signalBus(signal syscall.Signal) (pid int) {
	id, err := bus.Ask[uint32](p.conn.BusObject(), "org.freedesktop.DBus.GetConnectionUnixProcessID", "org.freedesktop.DBus")
	desktoptest.Must(p.t, err)
	desktoptest.Must(p.t, syscall.Kill(int(id), signal))
	return int(id)
}

// view is an icon as a panel sees it.
type view struct {
	*panel
	item, menu dbus.BusObject
}

// view waits for the next icon.
func (p *panel) view() *view {
	p.t.Helper()
	service := receive(p.t, "the icon registers", p.registered)
	item := p.conn.Object(service, "/StatusNotifierItem")
	path, err := bus.Property[dbus.ObjectPath](item, itemInterface, "Menu")
	desktoptest.Must(p.t, err)
	return &view{p, item, p.conn.Object(service, path)}
}

type node struct {
	ID         int32
	Properties map[string]dbus.Variant
	Children   []dbus.Variant
}

// read returns the lines down to a depth, such as "Profiles > Work [x]", and the ID of each.
func (v *view) read(depth int32) (lines []string, ids map[string]int32) {
	v.t.Helper()
	var revision uint32
	var root node
	desktoptest.Must(v.t, v.menu.Call(menuInterface+".GetLayout", 0, int32(0), depth, []string{}).Store(&revision, &root))
	ids = map[string]int32{}
	var walk func(parent node, trail string)
	walk = func(parent node, trail string) {
		for _, child := range parent.Children {
			var n node
			desktoptest.Must(v.t, child.Store(&n))
			label, _ := n.Properties["label"].Value().(string)
			if n.Properties["type"].Value() == "separator" {
				label = "-"
			}
			box := map[any]string{int32(0): " [ ]", int32(1): " [x]"}[n.Properties["toggle-state"].Value()]
			lines = append(lines, trail+label+box)
			ids[trail+label] = n.ID
			walk(n, trail+label+" > ")
		}
	}
	walk(root, "")
	return lines, ids
}

func (v *view) expectMenu(want ...string) map[string]int32 {
	v.t.Helper()
	lines, ids := v.read(-1)
	expect(v.t, "the menu", strings.Join(lines, " | "), strings.Join(want, " | "))
	return ids
}

func (v *view) click(id int32) error {
	return v.menu.Call(menuInterface+".Event", 0, id, "clicked", dbus.MakeVariant(int32(0)), uint32(0)).Err
}
