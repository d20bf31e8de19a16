package keys

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/godbus/dbus/v5"

	"deskglyph/internal/desktop/bus"
	"deskglyph/internal/desktop/x11"
)

const (
	portalName    = "org.freedesktop.portal.Desktop"
	portalPath    = "/org/freedesktop/portal/desktop"
	remoteDesktop = "org.freedesktop.portal.RemoteDesktop"

	portalKeyboard       = uint32(1)
	portalPointer        = uint32(2)
	portalPersistForGood = uint32(2)

	// bySym marks a code as a keysym, which the compositor looks up in the layout itself.
	bySym code = 1 << 31
)

// portalInjector presses keys through the desktop portal, which asks the user once.
type portalInjector struct {
	conn   *dbus.Conn
	device uint32 // portalKeyboard or portalPointer; the user allows each by itself
	mirror mirror

	// started is closed once session and err are set.
	started chan struct{}
	session dbus.ObjectPath
	err     error
}

type options = map[string]dbus.Variant

func hasPortal(device uint32) bool {
	ctx, cancel := context.WithTimeout(context.Background(), bus.CallLimit)
	defer cancel()
	conn, err := bus.Session(ctx)
	if err != nil {
		return false
	}
	// Not bus.Property: the portal is started on demand.
	var types uint32
	err = conn.Object(portalName, portalPath).CallWithContext(ctx, "org.freedesktop.DBus.Properties.Get", 0, remoteDesktop, "AvailableDeviceTypes").Store(&types)
	return err == nil && types&device != 0
}

func connectPortal() (injector, error) {
	p, err := openPortal(portalKeyboard)
	if err != nil {
		return nil, err
	}
	return p, nil
}

// openPortal returns before the user has answered, so that an open dialog holds nothing up.
func openPortal(device uint32) (*portalInjector, error) {
	conn, err := bus.Session(context.Background())
	if err != nil {
		return nil, err
	}
	signals, err := bus.Subscribe(conn,
		[]dbus.MatchOption{dbus.WithMatchInterface("org.freedesktop.portal.Request")},
		[]dbus.MatchOption{dbus.WithMatchInterface("org.freedesktop.portal.Session")})
	if err != nil {
		return nil, errors.Join(err, conn.Close())
	}
	p := &portalInjector{conn: conn, device: device, started: make(chan struct{})}
	go func() {
		defer func() { _ = conn.Close() }()
		p.err = p.start(signals)
		close(p.started)
		for p.err == nil {
			signal, open := <-signals
			if !open || signal.Path == p.session {
				return // The user has ended the session.
			}
		}
	}()
	return p, nil
}

func (p *portalInjector) start(signals <-chan *dbus.Signal) error {
	portal := p.conn.Object(portalName, portalPath)
	results, err := await(signals, portal.Call(remoteDesktop+".CreateSession", 0,
		options{"session_handle_token": dbus.MakeVariant("deskglyph" + rand.Text())}))
	if err != nil {
		return err
	}
	p.session = dbus.ObjectPath(fmt.Sprint(results["session_handle"].Value()))
	wanted := options{"types": dbus.MakeVariant(p.device), "persist_mode": dbus.MakeVariant(portalPersistForGood)}
	if token, err := os.ReadFile(p.tokenPath()); err == nil {
		wanted["restore_token"] = dbus.MakeVariant(string(token))
		_ = os.Remove(p.tokenPath()) // A token works once, and a damaged one must not be offered for ever.
	}
	_, err = await(signals, portal.Call(remoteDesktop+".SelectDevices", 0, p.session, wanted))
	if err != nil {
		return err
	}
	results, err = await(signals, portal.Call(remoteDesktop+".Start", 0, p.session, "", options{}))
	if err != nil {
		return err
	}
	if token, ok := results["restore_token"].Value().(string); ok && os.MkdirAll(filepath.Dir(p.tokenPath()), 0o700) == nil {
		_ = os.WriteFile(p.tokenPath(), []byte(token), 0o600) // Without it the user is asked again, no more.
	}
	return nil
}

// tokenPath names the file that holds the user's consent from one run to the next.
func (p *portalInjector) tokenPath() string {
	name := "portal-token"
	if p.device == portalPointer {
		name = "portal-pointer-token"
	}
	home, _ := os.UserHomeDir()
	return filepath.Join(cmp.Or(os.Getenv("XDG_STATE_HOME"), filepath.Join(home, ".local/state")), "deskglyph", name)
}

// await returns the results of a request, which come in a signal.
func await(signals <-chan *dbus.Signal, call *dbus.Call) (options, error) {
	var request dbus.ObjectPath
	if err := call.Store(&request); err != nil {
		return nil, fmt.Errorf("cannot use the desktop portal: %w", err)
	}
	for signal := range signals {
		if response, ok := bus.Argument[uint32](signal, 0); ok && signal.Path == request {
			if response != 0 {
				break
			}
			results, _ := bus.Argument[options](signal, 1)
			return results, nil
		}
	}
	return nil, errors.New("the desktop did not allow it; press again and allow remote interaction")
}

func (p *portalInjector) alive() bool { return p.conn.Connected() }

func (p *portalInjector) resolve(chord []key) ([]code, error) {
	return resolveEach(chord, p.resolveKey)
}

func (p *portalInjector) resolveKey(k key) ([]code, error) {
	if k.char == 0 {
		return usPlace(k), nil
	}
	// GNOME drops a keysym that the active layout lacks, and which one is active cannot be known.
	if layout := p.mirror.layout(); layout != nil && !inEveryGroup(layout, k.keysym) {
		if codes := placeKey(layout, k); codes != nil {
			return codes, nil
		}
	}
	return []code{bySym | code(k.keysym)}, nil
}

func inEveryGroup(layout *x11.Layout, sym uint32) bool {
	for group := range layout.Groups() {
		if findSym(layout, group, sym) == nil {
			return false
		}
	}
	return true
}

func (p *portalInjector) send(c code, down bool) error {
	if c&bySym != 0 {
		return p.press(".NotifyKeyboardKeysym", int32(c&^bySym), down)
	}
	return p.press(".NotifyKeyboardKeycode", int32(c-evdevOffset), down)
}

// allowed gives the user a moment to answer the dialog.
func (p *portalInjector) allowed(ctx context.Context) error {
	select {
	case <-p.started:
		return p.err
	case <-ctx.Done():
		return errors.New("allow remote interaction in the desktop's dialog, then press again")
	}
}

// press moves a key or a button.
func (p *portalInjector) press(method string, number int32, down bool) error {
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	if err := p.allowed(ctx); err != nil {
		return err
	}
	var state uint32
	if down {
		state = 1
	}
	portal := p.conn.Object(portalName, portalPath)
	err := portal.CallWithContext(ctx, remoteDesktop+method, 0, p.session, options{}, number, state).Err
	if down && errors.Is(err, context.DeadlineExceeded) {
		// A slow portal may still press the key, which nobody would then let go of.
		portal.Go(remoteDesktop+method, dbus.FlagNoReplyExpected, nil, p.session, options{}, number, uint32(0))
	}
	return err
}

func (p *portalInjector) typeRune(r rune) error {
	// Compositors match a keysym as the layout spells it, and do not work dead keys.
	if chords := strokes(p.mirror.layout(), r); len(chords) > 1 || len(chords) == 1 && r > 0xff {
		return tapAll(p, chords)
	}
	return tap(p, []code{bySym | code(keysymOf(r))})
}

func (p *portalInjector) close() {
	_ = p.conn.Close()
	p.mirror.close()
}
