package tray

import (
	"slices"
	"strings"

	"github.com/godbus/dbus/v5"
)

const propertiesInterface = "org.freedesktop.DBus.Properties"

// properties are the named values of an object, or of a line of the menu.
type properties = map[string]dbus.Variant

// object is something that a panel can call.
type object struct {
	iface      string
	methods    []method
	signals    []member
	properties func() properties
}

// member describes a method or a signal. Spaces divide the D-Bus types in in and out.
type member struct {
	iface, name, in, out string
}

// method is a member that can be called. Its arguments have the member's types by the time that call sees them.
type method struct {
	member
	call func(c *connection, args []any) ([]any, *dbus.Error)
}

var objects = map[dbus.ObjectPath]*object{itemPath: &itemObject, menuPath: &menuObject}

func (c *connection) answer(msg *dbus.Message) ([]any, *dbus.Error) {
	path := header[dbus.ObjectPath](msg, dbus.FieldPath)
	iface := header[string](msg, dbus.FieldInterface)
	called := header[string](msg, dbus.FieldMember)
	o := objects[path]
	if o == nil {
		return nil, refusal("UnknownObject", "There is no object "+string(path))
	}
	methods := o.allMethods()
	n := slices.IndexFunc(methods, func(m method) bool {
		return m.name == called && (iface == m.iface || iface == "") // A caller may leave the interface out.
	})
	if n < 0 {
		return nil, refusal("UnknownMethod", "There is no method "+called)
	}
	m := methods[n]
	if header[dbus.Signature](msg, dbus.FieldSignature).String() != strings.ReplaceAll(m.in, " ", "") {
		return nil, refusal("InvalidArgs", called+" takes ("+m.in+")")
	}
	return m.call(c, msg.Body)
}

// allMethods adds the methods that every object has.
func (o *object) allMethods() []method {
	return slices.Concat(o.methods, []method{
		{member{propertiesInterface, "Get", "s s", "v"}, o.get},
		{member{propertiesInterface, "GetAll", "s", "a{sv}"}, o.getAll},
		{member{"org.freedesktop.DBus.Introspectable", "Introspect", "", "s"}, o.introspect},
		{member{"org.freedesktop.DBus.Peer", "Ping", "", ""}, doNothing},
	})
}

func (o *object) propertiesOf(iface string) properties {
	if iface != o.iface && iface != "" {
		return properties{}
	}
	return o.properties()
}

func (o *object) get(_ *connection, args []any) ([]any, *dbus.Error) {
	return oneProperty(o.propertiesOf(args[0].(string)), args[1].(string))
}

func (o *object) getAll(_ *connection, args []any) ([]any, *dbus.Error) {
	return []any{o.propertiesOf(args[0].(string))}, nil
}

func oneProperty(all properties, wanted string) ([]any, *dbus.Error) {
	value, ok := all[wanted]
	if !ok {
		return nil, refusal("UnknownProperty", "There is no property "+wanted)
	}
	return []any{value}, nil
}

func doNothing(*connection, []any) ([]any, *dbus.Error) {
	return nil, nil
}
