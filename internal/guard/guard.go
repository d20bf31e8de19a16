// Package guard keeps a panic from costing more than the work that it happened in.
package guard

import (
	"fmt"
	"log/slog"
	"runtime/debug"
)

// Do runs work. A panic in it is logged with its stack and comes back as an error.
// what names the work in that error, such as "drawing a key".
func Do(what string, work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			slog.Error("panic", "in", what, "cause", cause, "stack", string(debug.Stack()))
			err = fmt.Errorf("an internal error stopped %s (%v); the log has the details", what, cause)
		}
	}()
	return work()
}
