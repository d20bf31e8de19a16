package keys

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"
	"unicode"
)

const (
	// byWtype marks a code as an index into wtypeInjector.chords.
	byWtype code = 1 << 30

	// wtypeAlphabet bounds the different characters of one run. Each takes a keycode, and X programs know only 247.
	wtypeAlphabet = 200
	// wtypeLimit is how long wtype gets to let go of a chord.
	wtypeLimit = 2 * time.Second
)

// wtypeInjector presses keys through the wtype program. That brings a keymap of its own,
// so the user's layout and Caps Lock do not matter.
type wtypeInjector struct {
	chords [][]key
	held   map[code]*wtypeHold
}

// wtypeHold is a wtype that holds a chord until its input is closed, which also happens if this process dies.
type wtypeHold struct {
	cmd    *exec.Cmd
	input  io.Closer
	stderr bytes.Buffer
}

func hasWtype() bool {
	_, err := exec.LookPath("wtype")
	return err == nil && hasVirtualKeyboard()
}

func newWtype() *wtypeInjector {
	return &wtypeInjector{held: map[code]*wtypeHold{}}
}

func connectWtype() (injector, error) { return newWtype(), nil }

// resolve gives one code for the whole chord, since modifiers apply only to the keys of the same wtype.
func (w *wtypeInjector) resolve(chord []key) ([]code, error) {
	index := slices.IndexFunc(w.chords, func(known []key) bool { return slices.Equal(known, chord) })
	if index < 0 {
		index = len(w.chords)
		w.chords = append(w.chords, chord)
	}
	return []code{byWtype | code(index)}, nil
}

func (w *wtypeInjector) send(c code, down bool) error {
	if !down {
		hold := w.held[c]
		delete(w.held, c)
		return hold.end()
	}
	var alreadyHeld []key
	for other := range w.held {
		alreadyHeld = append(alreadyHeld, w.chords[other&^byWtype]...)
	}
	hold, err := startHold(holdArguments(w.chords[c&^byWtype], alreadyHeld))
	if err == nil {
		w.held[c] = hold
	}
	return err
}

// holdArguments presses a chord, waits for the end of standard input, and lets go in reverse.
func holdArguments(chord, alreadyHeld []key) []string {
	var press, release, active []string
	step := func(on, off, name string) {
		press = append(press, on, name)
		release = slices.Insert(release, 0, off, name)
	}
	modify := func(k key) {
		if name := wtypeModifier(k); name != "" && !slices.Contains(active, name) {
			active = append(active, name)
			step("-M", "-m", name)
		}
	}
	for _, k := range alreadyHeld {
		modify(k)
	}
	onlyModifiers := !slices.ContainsFunc(chord, func(k key) bool { return wtypeModifier(k) == "" })
	for _, k := range chord {
		sym := k.keysym
		// wtype's keys have one meaning each, which Shift does not change.
		if k.char != 0 && slices.Equal(active, []string{"shift"}) {
			sym = keysymOf(unicode.ToUpper(k.char))
		}
		if onlyModifiers || wtypeModifier(k) == "" {
			step("-P", "-p", fmt.Sprintf("%#x", sym))
		}
		modify(k)
	}
	return slices.Concat(press, []string{"-"}, release)
}

// wtypeModifier returns wtype's name for a modifier, or "" for another key.
func wtypeModifier(k key) string {
	if !slices.Contains(modifiers[:], k) {
		return ""
	}
	return strings.NewReplacer("right", "", "super", "logo").Replace(k.name)
}

func startHold(args []string) (*wtypeHold, error) {
	hold := &wtypeHold{cmd: exec.Command("wtype", args...)}
	hold.cmd.Stderr = &hold.stderr
	// A Ctrl+C in our terminal must not end it before it has let go.
	hold.cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	input, err := hold.cmd.StdinPipe()
	if err == nil {
		err = hold.cmd.Start()
	}
	hold.input = input
	return hold, wtypeError(err, "")
}

func (h *wtypeHold) end() error {
	_ = h.input.Close()
	timer := time.AfterFunc(wtypeLimit, func() { _ = h.cmd.Process.Kill() })
	defer timer.Stop()
	err := h.cmd.Wait()
	return wtypeError(err, h.stderr.String())
}

func (w *wtypeInjector) typist() typist { return typeWithWtype }

func (w *wtypeInjector) typeRune(r rune) error {
	return typeWithWtype(context.Background(), string(r))
}

// typeWithWtype uses as few runs as it can. Each run changes the keymap, and an X program that is
// behind would read the last run's keys by the new map.
func typeWithWtype(ctx context.Context, text string) error {
	for text != "" {
		size := fittingAlphabet(text)
		if err := runWtype(ctx, text[:size]); err != nil {
			return err
		}
		text = text[size:]
	}
	return nil
}

// fittingAlphabet returns the length of the longest start of text that one run can type.
func fittingAlphabet(text string) int {
	seen := map[rune]bool{}
	for i, r := range text {
		seen[r] = true
		if len(seen) > wtypeAlphabet {
			return i
		}
	}
	return len(text)
}

// runWtype kills wtype when ctx ends. It holds no modifier, and the compositor lets go of its key.
func runWtype(ctx context.Context, text string) error {
	// The kernel sends Pdeathsig when the starting thread ends.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, "wtype", "-")
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	// The text may be a password, which other users could read among the arguments.
	cmd.Stdin = strings.NewReader(text)
	cmd.Stderr = &stderr
	// In another locale, such as a service's, wtype stops at the first accent without a word.
	cmd.Env = append(os.Environ(), "LC_ALL=C.UTF-8")
	err := cmd.Run()
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return wtypeError(err, stderr.String())
}

func wtypeError(err error, stderr string) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot press keys with wtype: %s (%w)", cmp.Or(strings.TrimSpace(stderr), "it failed"), err)
}

func (w *wtypeInjector) alive() bool { return true }

func (w *wtypeInjector) close() {}
