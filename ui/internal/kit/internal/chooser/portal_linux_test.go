package chooser

import (
	"path"
	"slices"
	"testing"

	"github.com/godbus/dbus/v5"

	"deskglyph/internal/desktop/desktoptest"
)

// fakePortal answers before its call returns, which a quick portal may. The title says how.
type fakePortal struct {
	conn  *dbus.Conn
	asked chan question
}

type question struct {
	parent  string
	options map[string]dbus.Variant
}

func (p fakePortal) OpenFile(parent, title string, options map[string]dbus.Variant) (dbus.ObjectPath, *dbus.Error) {
	const handle = "/request/1"
	p.asked <- question{parent, options}
	status, addresses := chosen, []string{"file:///a%20%23b+c.png"}
	switch {
	case title == "leave":
		_, _ = p.conn.ReleaseName(portal)
		return handle, nil
	case title == "cancel":
		status = 1
	case options["multiple"].Value() == true:
		addresses = append(addresses, "file:///%C3%A9.gif")
	}
	if err := p.conn.Emit(handle, "org.freedesktop.portal.Request.Response", status, map[string]dbus.Variant{"uris": dbus.MakeVariant(addresses)}); err != nil {
		return "", dbus.MakeFailedError(err)
	}
	return handle, nil
}

func startPortal(t *testing.T) <-chan question {
	asked := make(chan question, 8)
	desktoptest.Bus(t)
	desktoptest.Service(t, portal, func(conn *dbus.Conn) error {
		return conn.Export(fakePortal{conn, asked}, "/org/freedesktop/portal/desktop", "org.freedesktop.portal.FileChooser")
	})
	return asked
}

func TestThePortalsAnswerBecomesPaths(t *testing.T) {
	startPortal(t)
	for _, c := range []struct {
		request Request
		want    []string
	}{
		{Request{}, []string{"/a #b+c.png"}},
		{Request{Several: true}, []string{"/a #b+c.png", "/é.gif"}},
		{Request{Title: "cancel"}, nil},
	} {
		if got, err := Ask(c.request); err != nil || !slices.Equal(got, c.want) {
			t.Errorf("%+v gave %q and %v, want %q", c.request, got, err, c.want)
		}
	}
}

func TestAPortalThatLeavesOrIsAbsentGivesAnErrorToFallBackOn(t *testing.T) {
	startPortal(t)
	for _, title := range []string{"leave", "absent"} {
		if got, err := Ask(Request{Title: title}); err == nil {
			t.Errorf("%s: got %q, want an error", title, got)
		}
	}
}

func TestThePortalIsGivenTheParentAndFilters(t *testing.T) {
	asked := startPortal(t)
	_, err := Ask(Request{Parent: 0x2a0000b, Filter: Filter{"Pictures", []string{".png", ".gif"}}})
	desktoptest.Must(t, err)
	q := <-asked
	if q.parent != "x11:2a0000b" || q.options["modal"].Value() != true {
		t.Errorf("got the parent %q and modal %v, want x11:2a0000b and true", q.parent, q.options["modal"])
	}
	var filters []portalFilter
	desktoptest.Must(t, q.options["filters"].Store(&filters))
	for name, want := range map[string][]string{"a.gif": {"Pictures", AllFiles}, "B.PNG": {"Pictures", AllFiles}, "notes": {AllFiles}} {
		var got []string
		for _, filter := range filters {
			for _, rule := range filter.Rules {
				if matches, _ := path.Match(rule.Pattern, name); matches {
					got = append(got, filter.Name)
				}
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s is listed under %q, want %q", name, got, want)
		}
	}
}
