// Package tray is the icon in the system tray and its menu.
//
// It uses the tray library directly: Fyne's wrapper of it opens a hidden window, with a GL context.
package tray

import (
	"context"
	"log/slog"
	"runtime"
	"slices"
	"strings"
	"sync"

	"fyne.io/systray"

	"deskglyph/internal/api"
	"deskglyph/internal/engine"
	"deskglyph/internal/wake"
)

// NeedsToolkit says whether the tray works only while the toolkit's loop runs on the main thread.
const NeedsToolkit = runtime.GOOS == "windows" || runtime.GOOS == "darwin"

// Start shows the icon and keeps its menu true until ctx ends. Where NeedsToolkit, call it and
// remove on the toolkit's thread. open and quit are called from other goroutines.
func Start(ctx context.Context, e *engine.Engine, open, quit func()) (remove func()) {
	if runtime.GOOS != "darwin" { // there a click opens the menu, and a title would stand beside the icon
		systray.SetOnTapped(open)
		systray.SetTitle("Deskglyph")
	}
	start, end := systray.RunWithExternalLoop(func() {
		if icon, err := trayIcon(); err == nil {
			systray.SetIcon(icon)
		} else {
			slog.Error("cannot make the tray icon", "error", err)
		}
		systray.SetTooltip("Deskglyph")
		follow(ctx, e, func() []entry { return menuOf(e, open, quit) })
	}, nil)
	if NeedsToolkit {
		start()
		return end
	}
	go start()
	return func() {} // the icon goes with our connection to the bus, and end panics where there is no bus
}

func follow(ctx context.Context, e *engine.Engine, menu func() []entry) {
	changed := wake.New()
	defer e.Subscribe(func(api.Change) { changed.Raise() })()
	var m mirror
	for {
		m.show(menu())
		select {
		case <-changed:
		case <-ctx.Done():
			return
		}
	}
}

// mirror keeps the desktop's menu equal to ours. It changes lines in place where it can,
// since a menu that is made anew closes under the user's pointer.
type mirror struct {
	mu      sync.Mutex
	entries []entry
	lines   []entry // entries, depth first, without separators
	items   []*systray.MenuItem
}

func (m *mirror) show(entries []entry) {
	m.mu.Lock()
	defer m.mu.Unlock()
	lines := flatten(entries)
	if sameShape(m.entries, entries) {
		for i, line := range lines {
			patch(m.items[i], m.lines[i], line)
		}
	} else {
		systray.ResetMenu()
		m.items = nil
		m.add(nil, entries)
	}
	m.entries, m.lines = entries, lines
}

func flatten(entries []entry) []entry {
	var lines []entry
	for _, e := range entries {
		if e.label != "" {
			lines = append(append(lines, e), flatten(e.children)...)
		}
	}
	return lines
}

func sameShape(a, b []entry) bool {
	return slices.EqualFunc(a, b, func(a, b entry) bool {
		return (a.label == "") == (b.label == "") && a.choice == b.choice && sameShape(a.children, b.children)
	})
}

func patch(item *systray.MenuItem, old, now entry) {
	if old.label != now.label {
		item.SetTitle(literal(now.label))
	}
	if now.ticked && !old.ticked {
		item.Check()
	} else if old.ticked && !now.ticked {
		item.Uncheck()
	}
}

func (m *mirror) add(parent *systray.MenuItem, entries []entry) {
	separator, plain, tickable := systray.AddSeparator, systray.AddMenuItem, systray.AddMenuItemCheckbox
	if parent != nil {
		separator, plain, tickable = parent.AddSeparator, parent.AddSubMenuItem, parent.AddSubMenuItemCheckbox
	}
	for _, e := range entries {
		var item *systray.MenuItem
		switch {
		case e.label == "":
			separator()
			continue
		case e.choice:
			item = tickable(literal(e.label), "", e.ticked)
		default:
			item = plain(literal(e.label), "")
		}
		m.items = append(m.items, item)
		go func() {
			for range item.ClickedCh { // closed when the item is removed
				m.clicked(item)
			}
		}()
		m.add(item, e.children)
	}
}

func (m *mirror) clicked(item *systray.MenuItem) {
	var line entry
	m.mu.Lock()
	if i := slices.Index(m.items, item); i >= 0 {
		line = m.lines[i]
	}
	m.mu.Unlock()
	if line.do == nil {
		return
	}
	if err := line.do(); err != nil {
		slog.Error("a tray command failed", "command", line.label, "error", err)
	}
}

// literal keeps a character of the user's text from being taken as the mark of a menu's access key.
func literal(label string) string {
	switch runtime.GOOS {
	case "darwin":
		return label
	case "windows":
		return strings.ReplaceAll(label, "&", "&&")
	}
	return strings.ReplaceAll(label, "_", "__")
}
