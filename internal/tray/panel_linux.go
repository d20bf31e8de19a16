package tray

import (
	"log/slog"
	"time"

	"github.com/godbus/dbus/v5"
)

const (
	busName     = "org.freedesktop.DBus"
	watcherName = "org.kde.StatusNotifierWatcher"

	// A panel may take its name before it is ready. One that refuses is asked again
	// after a pause that doubles, for about 13 seconds in all.
	firstPause = 50 * time.Millisecond
	maxRetries = 8
)

// panel registers the icon once with each program that takes the name of the tray's watcher.
type panel struct {
	conn        *dbus.Conn
	owner       string // the program that has the name now, if any
	finding     uint32 // the serial of the call that asks for the owner
	registering uint32 // the serial of the last call to the owner
	retries     int
	retry       <-chan time.Time
}

// listenForPanels must come before find, or a panel that starts between the two is missed.
func listenForPanels(conn *dbus.Conn) error {
	return conn.AddMatchSignal(
		dbus.WithMatchSender(busName),
		dbus.WithMatchMember("NameOwnerChanged"),
		dbus.WithMatchArg(0, watcherName),
	)
}

func (p *panel) find() {
	p.finding = ask(p.conn, busName, "/org/freedesktop/DBus", busName, "GetNameOwner", watcherName)
}

// receive takes any signal, reply or error.
func (p *panel) receive(msg *dbus.Message) {
	fromBus := header[string](msg, dbus.FieldSender) == busName
	answers := header[uint32](msg, dbus.FieldReplySerial)
	switch {
	case fromBus && header[string](msg, dbus.FieldMember) == "NameOwnerChanged":
		var watched, before, now string
		err := dbus.Store(msg.Body, &watched, &before, &now)
		if err == nil && watched == watcherName {
			p.found(now)
		}
	case fromBus && msg.Type == dbus.TypeMethodReply && answers == p.finding:
		var owner string
		err := dbus.Store(msg.Body, &owner)
		if err == nil {
			p.found(owner)
		}
	case msg.Type == dbus.TypeError && answers == p.registering:
		p.refused(dbus.NewError(header[string](msg, dbus.FieldErrorName), msg.Body))
	}
}

func (p *panel) found(owner string) {
	if owner == p.owner {
		return
	}
	p.owner = owner
	p.registering = 0
	p.retries = 0
	p.retry = nil
	if owner != "" {
		p.register()
	}
}

func (p *panel) register() {
	self := p.conn.Names()[0]
	p.registering = ask(p.conn, p.owner, "/StatusNotifierWatcher", watcherName, "RegisterStatusNotifierItem", self)
}

func (p *panel) refused(err error) {
	if p.retries == maxRetries {
		slog.Warn("the panel refuses the tray icon", "error", err)
		return
	}
	p.retry = time.After(firstPause << p.retries)
	p.retries++
}
