package chooser

import (
	"slices"
	"testing"

	"github.com/godbus/dbus/v5"

	"deskglyph/internal/desktop/desktoptest"
)

// fakePortal answers before its call returns, which a quick portal may.
type fakePortal struct{ conn *dbus.Conn }

func (p fakePortal) OpenFile(_, title string, options map[string]dbus.Variant) (dbus.ObjectPath, *dbus.Error) {
	status, addresses := chosen, []string{"file:///a%20%23b.png"}
	if title == "cancel" {
		status = 1
	} else if options["multiple"].Value() == true {
		addresses = append(addresses, "file:///%C3%A9.gif")
	}
	const handle = "/request/1"
	if err := p.conn.Emit(handle, "org.freedesktop.portal.Request.Response", status, map[string]dbus.Variant{"uris": dbus.MakeVariant(addresses)}); err != nil {
		return "", dbus.MakeFailedError(err)
	}
	return handle, nil
}

func TestThePortalIsAskedWhereThereIsOne(t *testing.T) {
	desktoptest.Bus(t)
	if _, err := Ask(Request{}); err == nil {
		t.Error("with no portal there was no error to fall back on")
	}
	desktoptest.Service(t, portal, func(conn *dbus.Conn) error {
		return conn.Export(fakePortal{conn}, "/org/freedesktop/portal/desktop", "org.freedesktop.portal.FileChooser")
	})
	for request, want := range map[Request][]string{
		{}:                {"/a #b.png"},
		{Several: true}:   {"/a #b.png", "/é.gif"},
		{Title: "cancel"}: nil,
	} {
		if got, err := Ask(request); err != nil || !slices.Equal(got, want) {
			t.Errorf("%+v gave %q, %v", request, got, err)
		}
	}
}
