package tray

import (
	"context"

	"github.com/godbus/dbus/v5"

	"deskglyph/internal/desktop/bus"
	"deskglyph/internal/wake"
)

// inboxSize is how many messages may wait, since godbus drops what does not fit.
// A panel sends about one call for each submenu at once.
const inboxSize = 4096

// connection is the icon on one session bus. Only the goroutine in serve touches it.
type connection struct {
	conn  *dbus.Conn
	inbox chan *dbus.Message
	icon  *Icon
	panel panel
	menu  menu
	shown *[]Entry // what menu was made from
	// picked holds the commands of the call that is being answered.
	// They start after the reply, because Quit would otherwise end the process first.
	picked []func()
}

// connect joins the session bus until ctx ends. It never starts a bus.
func connect(ctx context.Context, icon *Icon) (*connection, error) {
	open, hangUp := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, hangUp)
	conn, err := bus.Session(open)
	if err == nil {
		err = listenForPanels(conn)
	}
	if !stop() {
		err = ctx.Err()
	}
	if err != nil {
		hangUp()
		return nil, err
	}
	inbox := make(chan *dbus.Message, inboxSize)
	conn.Eavesdrop(inbox)
	context.AfterFunc(ctx, func() {
		// godbus closes the inbox before it stops reading, and panics if a message comes in between.
		conn.Eavesdrop(nil)
		hangUp()
	})
	return &connection{conn: conn, inbox: inbox, icon: icon, panel: panel{conn: conn}}, nil
}

// serve handles one message at a time, until either side closes the connection.
func (c *connection) serve(changed wake.Signal) {
	c.refresh()
	c.panel.find()
	for {
		select {
		case msg, ok := <-c.inbox:
			if !ok {
				return
			}
			c.receive(msg)
		case <-changed:
			c.refresh()
		case <-c.panel.retry:
			c.panel.register()
		case <-c.conn.Context().Done():
			return
		}
	}
}

func (c *connection) receive(msg *dbus.Message) {
	if msg.Type != dbus.TypeMethodCall {
		c.panel.receive(msg)
		return
	}
	c.refresh() // A call that follows SetMenu sees the new menu.
	results, failure := c.answer(msg)
	reply(c.conn, msg, results, failure)
	for _, command := range c.picked {
		command()
	}
	c.picked = nil
}

// refresh takes up the newest menu, and tells the panel what differs.
func (c *connection) refresh() {
	entries := c.icon.entries.Load()
	if entries == c.shown {
		return
	}
	first := c.shown == nil
	c.shown = entries
	difference := c.menu.update(*entries)
	if !first {
		c.announce(difference)
	}
}
