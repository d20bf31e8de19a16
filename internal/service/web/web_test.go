package web

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"
)

func TestARequestArrivesAsItWasWritten(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		_, _ = fmt.Fprint(w, r.Method, "|", r.URL.Query().Get("q"), "|", r.Header.Get("Authorization"), "|", r.Header.Get("Content-Type"), "|", string(body))
	}))
	defer server.Close()
	got, err := Send(t.Context(), Request{"POST", server.URL + "/?q=a b", "\r\nAuthorization: Bearer a:b\r\n", `{"a":"$(x)"}`, time.Minute})
	if want := `POST|a b|Bearer a:b|application/json|{"a":"$(x)"}`; err != nil || string(got) != want {
		t.Errorf("got %s (%v), want %s", got, err, want)
	}
}

func TestAFailureNamesTheCauseAndNoSecret(t *testing.T) {
	var strayed atomic.Bool
	other := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { strayed.Store(true) }))
	defer other.Close()
	gone := httptest.NewServer(nil)
	gone.Close()
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/hangs":
			<-r.Context().Done()
		case "/elsewhere":
			http.Redirect(w, r, other.URL+"/hush", http.StatusTemporaryRedirect)
		case "/here":
			http.Redirect(w, r, "/refuses", http.StatusFound)
		default:
			http.Error(w, "hush", http.StatusUnauthorized)
		}
	}))
	defer server.Close()
	for address, want := range map[string]string{
		server.URL + "/here": "401 Unauthorized", server.URL + "/hangs": "within", server.URL + "/elsewhere": "not followed",
		gone.URL + "/": "no answer", "file:///hush": "begins with http", "http://me:hush@127.0.0.1/": "Authorization header",
	} {
		limit := map[bool]time.Duration{true: 50 * time.Millisecond, false: time.Minute}[want == "within"]
		_, err := Send(t.Context(), Request{"GET", address + "?token=hush", "X-Key: hush", "", limit})
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "hush") {
			t.Errorf("%s: got %v, want %q and no secret", address, err, want)
		}
		if away := want == "within" || want == "no answer"; errors.Is(err, ErrUnreachable) != away {
			t.Errorf("%s: %v counts as unreachable: %v", address, err, !away)
		}
	}
	if _, err := ParseHeaders("A: b\nhush"); err == nil || strings.Contains(err.Error(), "hush") || strayed.Load() {
		t.Errorf("a bad header gave %v; another server was reached: %v", err, strayed.Load())
	}
}

func TestPick(t *testing.T) {
	const answer = "\ufeff" + `{"state":"on","list":[{"t":21.50},true],"sensor.desk":{"unit":"°C"}}`
	for path, want := range map[string]string{
		"state": "on", "list.0.t": "21.50", "$.list[1]": "true", "sensor.desk.unit": "°C",
		"list.2": "a list of 2", "stat": `it has ["list" "sensor.desk" "state"]`, "state.x": `no field "x"`,
	} {
		got, err := Pick([]byte(answer), path)
		if err == nil && got != want || err != nil && (len(want) < 6 || !strings.Contains(err.Error(), want)) {
			t.Errorf("%s: got %q (%v), want %q", path, got, err, want)
		}
	}
	if got, err := Pick([]byte("plain"), ""); got != "plain" || err != nil {
		t.Errorf("got %q (%v), want the whole answer", got, err)
	}
}
