//go:build !linux

package cli

import "io"

// readerGone never receives here: the next write finds that the reader has gone.
func readerGone(io.Writer) <-chan struct{} { return nil }
