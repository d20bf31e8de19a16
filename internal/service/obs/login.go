package obs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"net/url"
	"slices"
	"strconv"
	"strings"
)

// Login is what the user typed. What is empty is taken from the settings of the OBS on this computer.
type Login struct {
	Host, Password string
}

// Address reads a typed host, such as "studio", "10.0.0.5:4456" or "ws://[::1]", as a host and a port.
func Address(typed string) (string, error) {
	text := strings.TrimSuffix(strings.TrimPrefix(strings.TrimSpace(typed), "ws://"), "/")
	ip, err := netip.ParseAddr(text)
	if err == nil {
		return netip.AddrPortFrom(ip, defaultPort).String(), nil
	}
	// The text is left out of the error, as it may be a link with a password in it.
	bad := &Problem{"Bad OBS host", "OBS's host must be a name or an address with an optional port, such as 192.168.1.20:4455"}
	parsed, err := url.Parse("ws://" + text)
	if err != nil || parsed.Host != text || parsed.Hostname() == "" {
		return "", bad
	}
	port, err := strconv.ParseUint(cmp.Or(parsed.Port(), strconv.Itoa(defaultPort)), 10, 16)
	if err != nil || port == 0 {
		return "", bad
	}
	host := parsed.Hostname()
	if strings.EqualFold(host, "localhost") {
		host = "127.0.0.1" // No resolver gets to say where OBS's own password goes.
	}
	return net.JoinHostPort(host, strconv.Itoa(int(port))), nil
}

// target is one place to try.
type target struct {
	address, password string
}

// targets lists the places to try, and says what it means if nothing listens at any.
// A password from OBS's own settings is only ever paired with a loopback address.
func targets(login Login, own []serverSettings) (all []target, unreachable error) {
	if login.Host != "" {
		return typedTargets(login, own)
	}
	for _, settings := range own {
		t := target{fmt.Sprintf("127.0.0.1:%d", settings.Port), cmp.Or(login.Password, settings.Password)}
		if settings.Enabled && !slices.Contains(all, t) {
			all = append(all, t)
		}
	}
	switch {
	case len(all) == 0 && login.Password != "":
		// A portable OBS keeps its settings beside its program, where we cannot find them.
		all = []target{{fmt.Sprintf("127.0.0.1:%d", defaultPort), login.Password}}
		if len(own) == 0 {
			return all, ErrNotRunning
		}
	case len(own) == 0:
		return nil, ErrNotFound
	}
	switch newest := own[0]; {
	case newest.problem != nil:
		return all, newest.problem
	case !newest.Enabled:
		return all, ErrServerOff
	}
	return all, ErrNotRunning
}

func typedTargets(login Login, own []serverSettings) (all []target, unreachable error) {
	address, err := Address(login.Host)
	if err != nil {
		return nil, err
	}
	literal, err := netip.ParseAddrPort(address)
	if err == nil && literal.Addr().IsLoopback() && login.Password == "" {
		for _, settings := range own {
			if settings.Port == int(literal.Port()) {
				all = append(all, target{address, settings.Password})
			}
		}
	}
	if len(all) == 0 {
		all = []target{{address, login.Password}}
	}
	return all, &Problem{"No answer from OBS", fmt.Sprintf(
		"nothing answers at %s: start OBS there, and turn on its server under Tools > WebSocket Server Settings", address)}
}

// connect tries each place in turn. What a server said outweighs the silence of the others.
func connect(ctx context.Context, login Login) (*conn, error) {
	all, problem := targets(login, readSettings(settingsFolders()))
	for _, t := range all {
		c, err := dial(ctx, t)
		if err == nil {
			return c, nil
		}
		if !errors.Is(err, ErrNotRunning) {
			problem = err
		}
	}
	return nil, problem
}
