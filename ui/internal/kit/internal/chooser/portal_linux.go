package chooser

import (
	"context"
	"errors"
	"net/url"
	"time"

	"github.com/godbus/dbus/v5"

	"deskglyph/internal/desktop/bus"
)

const (
	portal     = "org.freedesktop.portal.Desktop"
	startLimit = 5 * time.Second // for the portal to start and take the request

	chosen uint32 = 0
)

func ask(request Request) ([]string, error) {
	ctx, hangUp := context.WithCancel(context.Background())
	defer hangUp()
	conn, err := bus.Session(ctx)
	if err != nil {
		return nil, err
	}
	signals, err := bus.Subscribe(conn,
		[]dbus.MatchOption{dbus.WithMatchInterface("org.freedesktop.portal.Request"), dbus.WithMatchMember("Response")})
	if err != nil {
		return nil, err
	}
	method := "OpenFile"
	options := map[string]dbus.Variant{"multiple": dbus.MakeVariant(request.Several), "directory": dbus.MakeVariant(request.Folder)}
	if request.SaveAs != "" {
		method, options = "SaveFile", map[string]dbus.Variant{"current_name": dbus.MakeVariant(request.SaveAs)}
	}
	starting, cancel := context.WithTimeout(ctx, startLimit)
	defer cancel()
	var handle dbus.ObjectPath
	call := conn.Object(portal, "/org/freedesktop/portal/desktop").
		CallWithContext(starting, "org.freedesktop.portal.FileChooser."+method, 0, "", request.Title, options)
	if err := call.Store(&handle); err != nil {
		return nil, err
	}
	for signal := range signals {
		if signal.Path == handle {
			return answer(signal)
		}
	}
	return nil, errors.New("the desktop's file chooser went away")
}

func answer(response *dbus.Signal) ([]string, error) {
	if status, _ := bus.Argument[uint32](response, 0); status != chosen {
		return nil, nil // portals differ in which status they give for a closed chooser
	}
	results, _ := bus.Argument[map[string]dbus.Variant](response, 1)
	addresses, _ := results["uris"].Value().([]string)
	var paths []string
	for _, address := range addresses {
		parsed, err := url.Parse(address)
		if err != nil {
			return nil, err
		}
		paths = append(paths, parsed.Path)
	}
	return paths, nil
}
