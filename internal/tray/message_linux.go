package tray

import (
	"context"

	"github.com/godbus/dbus/v5"
)

// header returns a field of a message's header, or the zero value if it has none.
func header[T any](msg *dbus.Message, field dbus.HeaderField) T {
	value, _ := msg.Headers[field].Value().(T)
	return value
}

func newMessage(kind dbus.Type, destination string, body []any) *dbus.Message {
	headers := map[dbus.HeaderField]dbus.Variant{dbus.FieldDestination: dbus.MakeVariant(destination)}
	if len(body) > 0 {
		headers[dbus.FieldSignature] = dbus.MakeVariant(dbus.SignatureOf(body...))
	}
	return &dbus.Message{Type: kind, Headers: headers, Body: body}
}

// reply answers a call with its results, or with failure if there is one.
func reply(conn *dbus.Conn, call *dbus.Message, results []any, failure *dbus.Error) {
	if call.Flags&dbus.FlagNoReplyExpected != 0 {
		return
	}
	caller := header[string](call, dbus.FieldSender)
	msg := newMessage(dbus.TypeMethodReply, caller, results)
	if failure != nil {
		msg = newMessage(dbus.TypeError, caller, failure.Body)
		msg.Headers[dbus.FieldErrorName] = dbus.MakeVariant(failure.Name)
	}
	msg.Headers[dbus.FieldReplySerial] = dbus.MakeVariant(call.Serial())
	conn.Send(msg, nil)
}

// ask sends a call without waiting, and returns the serial by which its reply will be known in the inbox.
func ask(conn *dbus.Conn, destination string, path dbus.ObjectPath, iface, member string, args ...any) uint32 {
	msg := newMessage(dbus.TypeMethodCall, destination, args)
	msg.Flags = dbus.FlagNoAutoStart
	msg.Headers[dbus.FieldPath] = dbus.MakeVariant(path)
	msg.Headers[dbus.FieldInterface] = dbus.MakeVariant(iface)
	msg.Headers[dbus.FieldMember] = dbus.MakeVariant(member)
	// godbus never sees the reply, and would wait for it for ever.
	ctx, forget := context.WithCancel(context.Background())
	defer forget()
	conn.SendWithContext(ctx, msg, nil)
	return msg.Serial()
}

// refusal is one of the standard errors of D-Bus.
func refusal(kind, text string) *dbus.Error {
	return dbus.NewError("org.freedesktop.DBus.Error."+kind, []any{text})
}
