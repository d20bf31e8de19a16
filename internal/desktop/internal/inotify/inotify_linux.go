// Package inotify tells what happens to the files in a folder.
package inotify

import (
	"context"
	"encoding/binary"
	"os"

	"golang.org/x/sys/unix"
)

// Event is one thing that happened to a file. Mask holds unix.IN_ bits.
type Event struct {
	Name string
	Mask uint32
}

// Watch delivers the events that fit mask until ctx ends. If the folder cannot be watched, none come.
func Watch(ctx context.Context, folder string, mask uint32) <-chan Event {
	fd, err := unix.InotifyInit1(unix.IN_CLOEXEC | unix.IN_NONBLOCK)
	if err != nil {
		return nil
	}
	file := os.NewFile(uintptr(fd), folder)
	if _, err := unix.InotifyAddWatch(fd, folder, mask); err != nil {
		_ = file.Close()
		return nil
	}
	context.AfterFunc(ctx, func() { _ = file.Close() })
	events := make(chan Event)
	go deliver(ctx, file, events)
	return events
}

func deliver(ctx context.Context, file *os.File, events chan<- Event) {
	buffer := make([]byte, 4096)
	for {
		n, err := file.Read(buffer)
		if err != nil {
			return
		}
		for rest := buffer[:n]; len(rest) > 0; {
			size := unix.SizeofInotifyEvent + binary.NativeEndian.Uint32(rest[12:])
			event := Event{Name: unix.ByteSliceToString(rest[unix.SizeofInotifyEvent:size]), Mask: binary.NativeEndian.Uint32(rest[4:])}
			select {
			case events <- event:
			case <-ctx.Done():
				return
			}
			rest = rest[size:]
		}
	}
}
