package obs

import (
	"context"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"net/http"
	"time"

	"github.com/coder/websocket"
	"github.com/coder/websocket/wsjson"
)

const (
	// dialLimit is short so that a computer that comes back is tried again soon.
	dialLimit = 2 * time.Second
	// greetingLimit is longer, because OBS accepts connections before it is ready to greet them.
	greetingLimit = 5 * time.Second
	// maxMessage leaves room for a scene of thousands of sources.
	maxMessage = 16 << 20
	// subscriptions are the events General, Config, Scenes, Inputs, Transitions, Filters, Outputs, SceneItems and Ui.
	subscriptions = 0xFF | 1<<10

	closedForPassword websocket.StatusCode = 4009
)

// dial connects and logs in. Where nothing listens, the error is ErrNotRunning.
func dial(ctx context.Context, t target) (*conn, error) {
	ctx, cancel := context.WithTimeout(ctx, greetingLimit)
	defer cancel()
	// The system's probes notice a computer that was switched off, with no timer of ours.
	probes := net.KeepAliveConfig{Enable: true, Idle: 2 * time.Second, Interval: time.Second, Count: 4}
	dialer := net.Dialer{Timeout: dialLimit, KeepAliveConfig: probes}
	// No proxy and no redirect may lead the password to another address.
	client := &http.Client{
		Transport:     &http.Transport{DialContext: dialer.DialContext, DisableKeepAlives: true},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
	options := &websocket.DialOptions{HTTPClient: client, Subprotocols: []string{"obswebsocket.json"}}
	socket, _, err := websocket.Dial(ctx, "ws://"+t.address, options)
	if err == nil {
		socket.SetReadLimit(maxMessage)
		c := newConn(socket)
		err = c.identify(ctx, t.password)
		if err == nil {
			return c, nil
		}
		_ = socket.CloseNow() // The error above says more.
	}
	_, broken := errors.AsType[*net.OpError](err)
	switch {
	case errors.Is(err, ErrNoPassword):
		return nil, err
	case websocket.CloseStatus(err) == closedForPassword:
		return nil, ErrWrongPassword
	case ctx.Err() != nil:
		return nil, ErrSilent
	case broken:
		return nil, ErrNotRunning
	}
	return nil, &Problem{"Not OBS", fmt.Sprintf("what answers at %s is not the WebSocket server of OBS 28 or later", t.address)}
}

func (c *conn) identify(ctx context.Context, password string) error {
	var hello struct {
		Authentication *struct{ Salt, Challenge string }
	}
	err := c.expect(ctx, opHello, &hello)
	if err != nil {
		return err
	}
	reply := fields{"rpcVersion": 1, "eventSubscriptions": subscriptions}
	if auth := hello.Authentication; auth != nil {
		if password == "" {
			return ErrNoPassword
		}
		reply["authentication"] = digest(digest(password+auth.Salt) + auth.Challenge)
	}
	err = wsjson.Write(ctx, c.socket, fields{"op": opIdentify, "d": reply})
	if err != nil {
		return err
	}
	return c.expect(ctx, opIdentified, &struct{}{})
}

func (c *conn) expect(ctx context.Context, op int, body any) error {
	var m message
	err := wsjson.Read(ctx, c.socket, &m)
	if err != nil {
		return err
	}
	if m.Op != op {
		return fmt.Errorf("got operation %d instead of %d", m.Op, op)
	}
	return json.Unmarshal(m.Body, body)
}

func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return base64.StdEncoding.EncodeToString(sum[:])
}
