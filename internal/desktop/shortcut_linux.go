package desktop

import (
	"bytes"
	"context"
	"debug/elf"
	"encoding/binary"
	"errors"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// Shortcut reads a .desktop file, which starts an application or else opens a link.
// A copy of an installed entry gets that one's ID, so that it works after the copy has gone.
func Shortcut(path string) (app App, link string, err error) {
	e, err := readEntry(path)
	if err != nil {
		return App{}, "", err
	}
	app = App{ID: path, Name: e.name(), IconPath: indexIcons().find(e["Icon"])}
	if e["Type"] == "Link" && e["URL"] != "" {
		return app, e["URL"], nil
	}
	if len(e.arguments(path)) == 0 {
		return App{}, "", errors.New("this shortcut names no program to run and no address to open")
	}
	for id, file := range entryPaths() {
		if filepath.Base(file) != filepath.Base(path) {
			continue
		}
		if installed, err := readEntry(file); err == nil && maps.Equal(installed, e) {
			app.ID = id
		}
	}
	return app, "", nil
}

// IconOf finds the icon of a program or a bundle, as a file or as the content of one. It never starts the program.
func IconOf(program string) (path string, data []byte) {
	if filepath.Ext(program) == ".app" {
		return bundleIcon(program), nil
	}
	if data := appImageIcon(program); len(data) > 0 {
		return "", data
	}
	return indexIcons().find(filepath.Base(program)), nil
}

// appImageIcon has unsquashfs, where that is installed, read the icon from the file system that follows an AppImage's program.
func appImageIcon(program string) []byte {
	file, err := os.Open(program)
	if err != nil {
		return nil
	}
	defer func() { _ = file.Close() }()
	var header elf.Header64
	if binary.Read(file, binary.LittleEndian, &header) != nil || !bytes.HasPrefix(header.Ident[8:], []byte("AI\x02")) {
		return nil
	}
	start := header.Shoff + uint64(header.Shentsize)*uint64(header.Shnum)
	// Some versions of unsquashfs fail to follow links, and .DirIcon is mostly one.
	name := ".DirIcon"
	for range 4 {
		_, target, isLink := strings.Cut(string(unsquash(start, "-ll", program, name)), "/"+name+" -> ")
		if !isLink {
			break
		}
		name = filepath.Join(filepath.Dir(name), strings.TrimSpace(target))
	}
	return unsquash(start, "-cat", program, name)
}

// unsquash returns what unsquashfs prints about one file. It unpacks nothing to the disk.
func unsquash(start uint64, verb, program, name string) []byte {
	const largest = 8 << 20
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Second)
	defer cancel()
	cmd := exec.CommandContext(ctx, "unsquashfs", "-offset", strconv.FormatUint(start, 10), verb, program, "/"+name)
	out, err := cmd.StdoutPipe()
	if err != nil || cmd.Start() != nil {
		return nil
	}
	printed, _ := io.ReadAll(io.LimitReader(out, largest))
	cancel()
	_ = cmd.Wait() // What is no picture will fail to decode.
	return printed
}
