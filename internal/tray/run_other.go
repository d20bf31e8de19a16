//go:build !linux && !windows && !(darwin && cgo)

package tray

import "context"

// run shows nothing: on macOS the tray library needs cgo.
func (i *Icon) run(ctx context.Context) {
	<-ctx.Done()
}
