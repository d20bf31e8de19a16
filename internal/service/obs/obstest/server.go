// Package obstest is a stand-in for OBS on loopback. Its answers and events follow those of OBS 29.
package obstest

import (
	"context"
	"crypto/sha256"
	"encoding/base64"
	"maps"
	"net/http"
	"net/http/httptest"
	"slices"
	"sync"
	"testing"

	"github.com/coder/websocket"
	"github.com/coder/websocket/wsjson"
)

// Fields is a JSON object.
type Fields = map[string]any

// Server is the stand-in.
type Server struct {
	// Address is its host and port.
	Address string

	password string

	mu      sync.Mutex
	state   State
	down    bool
	clients map[*websocket.Conn]bool
	asked   map[string]int
}

// Start serves a small scene collection until the test ends. An empty password asks for none.
func Start(t testing.TB, password string) *Server {
	s := &Server{password: password, state: newState(), clients: map[*websocket.Conn]bool{}, asked: map[string]int{}}
	server := httptest.NewServer(http.HandlerFunc(s.serve))
	s.Address = server.Listener.Addr().String()
	t.Cleanup(func() {
		s.SetDown(true)
		server.Close()
	})
	return s
}

// SetDown drops every client and turns new ones away, or lets them in again. It keeps the port meanwhile.
func (s *Server) SetDown(down bool) {
	s.mu.Lock()
	s.down = down
	clients := slices.Collect(maps.Keys(s.clients))
	s.mu.Unlock()
	if down {
		for _, client := range clients {
			_ = client.CloseNow() // It may have left already.
		}
	}
}

// Clients is how many are logged in.
func (s *Server) Clients() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return len(s.clients)
}

// Asked is how many requests of this name have come.
func (s *Server) Asked(request string) int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.asked[request]
}

// With reads or changes the state, and sends no event.
func (s *Server) With(use func(*State)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	use(&s.state)
}

// Emit sends an event to every client.
func (s *Server) Emit(name string, data Fields) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.emitLocked(name, data)
}

// Do carries out a request as if another program had sent it.
func (s *Server) Do(request string, data Fields) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.state.handle(request, data, s.emitLocked)
}

func (s *Server) emitLocked(name string, data Fields) {
	for client := range s.clients {
		send(client, 5, Fields{"eventType": name, "eventData": data})
	}
}

func send(client *websocket.Conn, op int, body Fields) {
	_ = wsjson.Write(context.Background(), client, Fields{"op": op, "d": body}) // The next read fails too.
}

func (s *Server) serve(w http.ResponseWriter, r *http.Request) {
	client, err := websocket.Accept(w, r, &websocket.AcceptOptions{Subprotocols: []string{"obswebsocket.json"}})
	if err != nil {
		return
	}
	defer s.drop(client)
	if !s.admit(client) {
		return
	}
	for {
		var m struct {
			D struct {
				RequestType, RequestID string
				RequestData            Fields
			}
		}
		if wsjson.Read(context.Background(), client, &m) != nil {
			return
		}
		s.mu.Lock()
		s.asked[m.D.RequestType]++
		data, code := s.state.handle(m.D.RequestType, m.D.RequestData, s.emitLocked)
		send(client, 7, Fields{"requestId": m.D.RequestID, "requestStatus": Fields{"result": code == done, "code": code}, "responseData": data})
		s.mu.Unlock()
	}
}

func (s *Server) drop(client *websocket.Conn) {
	_ = client.CloseNow() // It may have left already.
	s.mu.Lock()
	defer s.mu.Unlock()
	delete(s.clients, client)
}

func (s *Server) admit(client *websocket.Conn) bool {
	hello := Fields{"rpcVersion": 1}
	if s.password != "" {
		hello["authentication"] = Fields{"salt": "pepper", "challenge": "riddle"}
	}
	send(client, 0, hello)
	var identify struct {
		D struct{ Authentication string }
	}
	if wsjson.Read(context.Background(), client, &identify) != nil {
		return false
	}
	secret := sha256.Sum256([]byte(s.password + "pepper"))
	proof := sha256.Sum256([]byte(base64.StdEncoding.EncodeToString(secret[:]) + "riddle"))
	if s.password != "" && identify.D.Authentication != base64.StdEncoding.EncodeToString(proof[:]) {
		_ = client.Close(4009, "Authentication failed.") // The client is turned away either way.
		return false
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.down {
		s.clients[client] = true
		send(client, 2, Fields{"negotiatedRpcVersion": 1})
	}
	return !s.down
}
