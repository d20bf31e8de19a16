package tray

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/godbus/dbus/v5"
)

// introspect describes the object. Panels written in Python or JavaScript learn the types of arguments from it.
func (o *object) introspect(*connection, []any) ([]any, *dbus.Error) {
	interfaces := map[string]string{}
	for _, m := range o.allMethods() {
		interfaces[m.iface] += m.describe("method")
	}
	for _, s := range o.signals {
		interfaces[s.iface] += s.describe("signal")
	}
	values := o.properties()
	for _, key := range slices.Sorted(maps.Keys(values)) {
		interfaces[o.iface] += fmt.Sprintf(`<property name=%q type=%q access="read"/>`, key, values[key].Signature())
	}
	text := "<node>"
	for _, iface := range slices.Sorted(maps.Keys(interfaces)) {
		text += fmt.Sprintf("<interface name=%q>%s</interface>", iface, interfaces[iface])
	}
	return []any{text + "</node>"}, nil
}

func (m member) describe(element string) string {
	var args string
	for _, kind := range strings.Fields(m.in) {
		args += fmt.Sprintf(`<arg type=%q direction="in"/>`, kind)
	}
	for _, kind := range strings.Fields(m.out) {
		args += fmt.Sprintf(`<arg type=%q direction="out"/>`, kind)
	}
	return fmt.Sprintf("<%s name=%q>%s</%s>", element, m.name, args, element)
}
