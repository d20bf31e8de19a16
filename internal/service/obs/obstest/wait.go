package obstest

import (
	"testing"
	"time"
)

// patience is generous, so that a busy machine fails no test.
const patience = 30 * time.Second

// Until waits for read to give the wanted value. Real sockets keep these tests from using fake time.
func Until[T comparable](t testing.TB, what string, want T, read func() T) {
	t.Helper()
	deadline := time.Now().Add(patience)
	for got := read(); got != want; got = read() {
		if time.Now().After(deadline) {
			t.Fatalf("%s: got %v, want %v", what, got, want)
		}
		time.Sleep(2 * time.Millisecond)
	}
}
