// Package bus opens private D-Bus connections that end with a context.
package bus

import (
	"cmp"
	"context"
	"errors"
	"os"
	"slices"
	"time"

	"github.com/godbus/dbus/v5"
)

// CallLimit is how long another program gets to answer a question.
const CallLimit = 2 * time.Second

// Session connects to the user's bus. Unlike dbus.ConnectSessionBus, it never starts one.
func Session(ctx context.Context) (*dbus.Conn, error) {
	conn, err := dbus.SessionBusPrivateNoAutoStartup(options(ctx)...)
	if err != nil {
		return nil, err
	}
	err = conn.Auth(nil)
	if err == nil {
		err = conn.Hello()
	}
	if err != nil {
		return nil, errors.Join(err, conn.Close())
	}
	return conn, nil
}

// System connects to the system bus.
func System(ctx context.Context) (*dbus.Conn, error) {
	// The library looks in /var/run, a link that small systems leave out.
	return dbus.Connect(cmp.Or(os.Getenv("DBUS_SYSTEM_BUS_ADDRESS"), "unix:path=/run/dbus/system_bus_socket"), options(ctx)...)
}

// The default handler may reorder signals, which would turn "lock, unlock" into "locked".
func options(ctx context.Context) []dbus.ConnOption {
	return []dbus.ConnOption{dbus.WithContext(ctx), dbus.WithSignalHandler(dbus.NewSequentialSignalHandler())}
}

// Ask calls a method with string arguments on a program that is already running, and returns its one result.
func Ask[T any](object dbus.BusObject, method string, args ...string) (T, error) {
	ctx, cancel := context.WithTimeout(context.Background(), CallLimit)
	defer cancel()
	body := make([]any, len(args))
	for i, arg := range args {
		body[i] = arg
	}
	var result T
	err := object.CallWithContext(ctx, method, dbus.FlagNoAutoStart, body...).Store(&result)
	return result, err
}

// Tell calls a method that has no arguments and no result, on a program that is already running.
func Tell(object dbus.BusObject, method string) error {
	ctx, cancel := context.WithTimeout(context.Background(), CallLimit)
	defer cancel()
	return object.CallWithContext(ctx, method, dbus.FlagNoAutoStart).Err
}

// Property reads one property of an object.
func Property[T any](object dbus.BusObject, iface, name string) (T, error) {
	return Ask[T](object, "org.freedesktop.DBus.Properties.Get", iface, name)
}

// Names lists the programs on a bus, sorted.
func Names(conn *dbus.Conn) []string {
	names, _ := Ask[[]string](conn.BusObject(), "org.freedesktop.DBus.ListNames")
	slices.Sort(names)
	return names
}

// Subscribe delivers the signals that fit any of the rules, until the connection ends.
func Subscribe(conn *dbus.Conn, rules ...[]dbus.MatchOption) (<-chan *dbus.Signal, error) {
	signals := make(chan *dbus.Signal, 16)
	conn.Signal(signals)
	for _, rule := range rules {
		if err := conn.AddMatchSignal(rule...); err != nil {
			return nil, err
		}
	}
	return signals, nil
}

// Argument returns a signal's argument at an index, if it has that type.
func Argument[T any](signal *dbus.Signal, index int) (value T, ok bool) {
	if index < len(signal.Body) {
		value, ok = signal.Body[index].(T)
	}
	return value, ok
}
