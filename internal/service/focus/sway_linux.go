package focus

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"slices"

	"deskglyph/internal/desktop/sway"
)

// swayDesktop asks Sway for its tree of windows whenever an event says that the focus may have moved.
type swayDesktop struct {
	ctx    context.Context
	socket string
	conn   net.Conn
}

// swayNode is an output, a workspace, a container or a window.
type swayNode struct {
	ID       int64
	PID      int
	Focused  bool
	AppID    string                 `json:"app_id"`
	X11      struct{ Class string } `json:"window_properties"`
	Nodes    []swayNode
	Floating []swayNode `json:"floating_nodes"`
}

type swayOutcome struct {
	Success bool
	Error   string
}

func connectSway(ctx context.Context) (desktop, error) {
	socket, found := liveSocket(ctx, os.Getenv("SWAYSOCK"), "sway-ipc.*.sock")
	if !found {
		return nil, errors.New("the compositor, Sway, is not running")
	}
	conn, err := sway.Dial(ctx, socket)
	s := &swayDesktop{ctx: ctx, socket: socket, conn: conn}
	if err != nil {
		return nil, lost(s, err)
	}
	return s, nil
}

func (s *swayDesktop) name() string { return "Sway" }

func (n swayNode) visit(each func(w window, focused bool)) {
	if w := (window{id: fmt.Sprint(n.ID), class: cmp.Or(n.AppID, n.X11.Class), pid: n.PID}); w.class != "" || w.pid != 0 {
		each(w, n.Focused)
	}
	for _, child := range slices.Concat(n.Nodes, n.Floating) {
		child.visit(each)
	}
}

func (s *swayDesktop) tree() (windows []window, focused window, err error) {
	root, err := sway.Ask[swayNode](s.conn, sway.GetTree, "")
	if err != nil {
		return nil, focused, lost(s, err)
	}
	root.visit(func(w window, hasFocus bool) {
		windows = append(windows, w)
		if hasFocus {
			focused = w
		}
	})
	return windows, focused, nil
}

func (s *swayDesktop) follow(report func(window)) error {
	events, err := sway.Dial(s.ctx, s.socket)
	if err == nil {
		_, err = sway.Ask[swayOutcome](events, sway.Subscribe, `["window","workspace"]`)
	}
	var event struct{ Change string }
	for err == nil {
		if event.Change != "title" { // A busy terminal changes its title many times a second.
			_, focused, err := s.tree()
			if err != nil {
				return err
			}
			report(focused)
		}
		event, err = sway.Read[struct{ Change string }](events)
	}
	return lost(s, err)
}

func (s *swayDesktop) windows() ([]window, error) {
	windows, _, err := s.tree()
	return windows, err
}

// askToClose uses Sway's "kill", which despite its name only asks.
func (s *swayDesktop) askToClose(windows []window) error {
	var refusal error
	asked := false
	for _, w := range windows {
		outcomes, err := sway.Ask[[]swayOutcome](s.conn, sway.RunCommand, "[con_id="+w.id+"] kill")
		if err != nil {
			return lost(s, err)
		}
		for _, outcome := range outcomes {
			asked = asked || outcome.Success
			refusal = fmt.Errorf("the window was not closed: %s", outcome.Error)
		}
	}
	if asked { // An application's other windows may have gone with its first.
		return nil
	}
	return refusal
}
