package focus

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"strings"
)

const (
	hyprEvents   = ".socket2.sock"
	hyprRequests = ".socket.sock"
)

// hyprland reads events from one of Hyprland's sockets, and asks questions on the other.
type hyprland struct {
	ctx    context.Context
	folder string
}

type hyprClient struct {
	Address, Class string
	PID            int
}

func (c hyprClient) window() window { return window{id: c.Address, class: c.Class, pid: c.PID} }

// connectHyprland tries the socket of events, since Hyprland stands still while a request is awaited on the other.
func connectHyprland(ctx context.Context) (desktop, error) {
	named := filepath.Join(os.Getenv("XDG_RUNTIME_DIR"), "hypr", os.Getenv("HYPRLAND_INSTANCE_SIGNATURE"), hyprEvents)
	socket, found := liveSocket(ctx, named, "hypr/*/"+hyprEvents)
	if !found {
		return nil, errors.New("the compositor, Hyprland, is not running")
	}
	return &hyprland{ctx: ctx, folder: filepath.Dir(socket)}, nil
}

func (h *hyprland) name() string { return "Hyprland" }

// dial opens a socket, which closes when ctx ends.
func (h *hyprland) dial(ctx context.Context, socket string) (net.Conn, error) {
	conn, err := new(net.Dialer).DialContext(ctx, "unix", filepath.Join(h.folder, socket))
	if err == nil {
		context.AfterFunc(ctx, func() { _ = conn.Close() })
	}
	return conn, err
}

func (h *hyprland) request(text string) ([]byte, error) {
	ctx, cancel := context.WithTimeout(h.ctx, answerLimit)
	defer cancel()
	conn, err := h.dial(ctx, hyprRequests)
	if err == nil {
		_, err = io.WriteString(conn, text)
	}
	if err != nil {
		return nil, err
	}
	return io.ReadAll(conn)
}

func askHyprland[T any](h *hyprland, question string) (answer T, err error) {
	data, err := h.request("j/" + question)
	if err == nil {
		err = json.Unmarshal(data, &answer)
	}
	if err != nil {
		return answer, lost(h, err)
	}
	return answer, nil
}

// follow asks after each event, which names the class but not the process.
func (h *hyprland) follow(report func(window)) error {
	conn, err := h.dial(h.ctx, hyprEvents)
	events := bufio.NewReader(conn)
	for changed := true; err == nil; {
		if changed {
			client, err := askHyprland[hyprClient](h, "activewindow")
			if err != nil {
				return err
			}
			report(client.window())
		}
		var line string
		line, err = events.ReadString('\n')
		changed = strings.HasPrefix(line, "activewindow>>")
	}
	return lost(h, err)
}

func (h *hyprland) windows() (windows []window, err error) {
	clients, err := askHyprland[[]hyprClient](h, "clients")
	for _, client := range clients {
		windows = append(windows, client.window())
	}
	return windows, err
}

func (h *hyprland) askToClose(windows []window) error {
	var refusals []error
	for _, w := range windows {
		if err := h.closeWindow(w); err != nil {
			refusals = append(refusals, err)
		}
	}
	if len(refusals) < len(windows) { // An application's other windows may have gone with its first.
		return nil
	}
	return refusals[0]
}

// closeWindow tries both spellings, since a Hyprland that is configured in Lua takes only Lua.
func (h *hyprland) closeWindow(w window) (err error) {
	var answer []byte
	for _, command := range []string{"closewindow address:" + w.id, fmt.Sprintf("hl.dsp.window.close({ window = %q })", "address:"+w.id)} {
		answer, err = h.request("dispatch " + command)
		if err != nil {
			return lost(h, err)
		}
		if strings.TrimSpace(string(answer)) == "ok" {
			return nil
		}
	}
	return fmt.Errorf("the window was not closed: %s", answer)
}
