// Package notifications overhears the notifications that programs send to a Linux desktop.
// It only listens: the user's notification daemon gets each one, and answers it, as before.
package notifications

import (
	"context"
	"errors"
	"fmt"
	"html"
	"regexp"
	"runtime"
	"strings"
	"sync"

	"github.com/godbus/dbus/v5"

	"deskglyph/internal/desktop/bus"
)

// Supported reports whether this system sends its notifications over D-Bus.
const Supported = runtime.GOOS == "linux"

const (
	rule = "type='method_call',interface='org.freedesktop.Notifications',member='Notify'"
	// backlog is how many notifications may wait to be read. The library drops any more.
	backlog = 256
	// longest is how many bytes of a text are looked at.
	longest = 8 << 10
)

// Notification is one notification, as plain text.
type Notification struct {
	App, Summary, Body string
	Update             bool // it replaces an earlier one, as a download's progress does
}

// Follow reports each notification from now on. It returns why it stopped: ctx has ended, or the bus is missing, lost or unwilling.
func Follow(ctx context.Context, report func(Notification)) error {
	// The library panics if a message arrives while it closes an eavesdropper's channel, so that is taken back first.
	connected, disconnect := context.WithCancel(context.WithoutCancel(ctx))
	defer disconnect()
	keep := context.AfterFunc(ctx, disconnect)
	conn, err := bus.Session(connected)
	if err != nil {
		return err
	}
	err = conn.BusObject().CallWithContext(ctx, "org.freedesktop.DBus.Monitoring.BecomeMonitor", 0, []string{rule}, uint32(0)).Err
	if err != nil {
		return fmt.Errorf("the session bus does not let notifications be watched: %w", err)
	}
	if !keep() {
		return ctx.Err()
	}
	messages := make(chan *dbus.Message, backlog)
	conn.Eavesdrop(messages)
	defer conn.Eavesdrop(nil)
	for {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-conn.Context().Done():
			return errors.New("the connection to the session bus has ended")
		case message := <-messages:
			if n, ok := read(message); ok {
				report(n)
			}
		}
	}
}

// read takes a call of Notify apart. It passes over what has no words, and the pop-ups of volume and brightness keys.
func read(message *dbus.Message) (n Notification, ok bool) {
	if message == nil || message.Type != dbus.TypeMethodCall {
		return n, false
	}
	var (
		replaces uint32
		icon     string
		actions  []string
		hints    map[string]dbus.Variant
		timeout  int32
	)
	if dbus.Store(message.Body, &n.App, &replaces, &icon, &n.Summary, &n.Body, &actions, &hints, &timeout) != nil {
		return n, false
	}
	_, hasBar := hints["value"]
	_, synchronous := hints["x-canonical-private-synchronous"]
	isGauge := hasBar && synchronous
	n = Notification{App: plain(n.App), Summary: plain(n.Summary), Body: plain(n.Body), Update: replaces != 0}
	return n, n.Summary+n.Body != "" && !isGauge
}

// Only the tags that programs really send count as markup, so that "<ann@example.org>" and "a < b" survive.
var (
	breaks = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)<br\s*/?>|</(p|div|li)>`)
	})
	tags = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)</?(a|b|big|code|div|em|font|html|i|img|li|markup|p|s|small|span|strong|sub|sup|tt|u|ul)(\s[^<>]*)?/?>`)
	})
)

// plain strips the markup from a text, and puts it on one line.
func plain(text string) string {
	text = strings.ToValidUTF8(text[:min(len(text), longest)], "")
	text = tags().ReplaceAllString(breaks().ReplaceAllString(text, " "), "")
	return strings.Join(strings.Fields(html.UnescapeString(text)), " ")
}
