//go:build windows || (darwin && cgo)

package tray

import (
	"bytes"
	"context"
	"image/png"
	"log/slog"
	"runtime"

	"fyne.io/systray"
	"github.com/fyne-io/image/ico"
)

func (i *Icon) run(ctx context.Context) {
	if runtime.GOOS == "windows" { // On macOS a click opens the menu.
		systray.SetOnTapped(i.clicked)
	}
	systray.Run(func() {
		showPicture()
		systray.SetTooltip(name)
		i.follow(ctx)
		systray.Quit() // The loop cannot be told to end before it is ready.
	}, nil)
}

func (i *Icon) follow(ctx context.Context) {
	var m mirror
	for {
		m.show(*i.entries.Load())
		select {
		case <-i.changed:
		case <-ctx.Done():
			return
		}
	}
}

func showPicture() {
	file, err := pictureFile()
	if err != nil {
		slog.Error("cannot make the tray icon", "error", err)
		return
	}
	systray.SetIcon(file)
}

// pictureFile returns the picture in the format that the system takes.
func pictureFile() ([]byte, error) {
	if runtime.GOOS != "windows" {
		return picture, nil
	}
	img, err := png.Decode(bytes.NewReader(picture))
	if err != nil {
		return nil, err
	}
	var file bytes.Buffer
	err = ico.Encode(&file, img)
	return file.Bytes(), err
}
