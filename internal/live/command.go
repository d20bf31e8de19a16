package live

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode"

	"deskglyph/internal/desktop"
	"deskglyph/internal/wake"
)

const (
	// CommandEvery is how often a command runs unless its Spec says otherwise.
	CommandEvery = 5 * time.Second
	// CommandTimeLimit is how long a command may run before it is killed.
	CommandTimeLimit = 10 * time.Second
	// CommandOutputLimit is how many bytes of output are read before a command is killed.
	CommandOutputLimit = 4096

	commandLeastEvery = 250 * time.Millisecond
	// textLimit bounds the characters of a line from another program; far more than a screen holds.
	textLimit = 256
)

func commandSource() Source {
	return Source{Name: "command", Title: "Command output", Icon: "code", ArgLabel: "Command", HasLevel: true, run: runCommand}
}

func commandInterval(every time.Duration) time.Duration {
	if every <= 0 {
		return CommandEvery
	}
	return max(every, commandLeastEvery)
}

func runCommand(ctx context.Context, s Spec, publish func(Reading)) {
	if strings.TrimSpace(s.Arg) == "" {
		publish(failed("", errors.New("no command is set")))
		return
	}
	for {
		began := time.Now()
		publish(readCommand(ctx, s.Arg, CommandTimeLimit))
		if !wake.Sleep(ctx, max(s.Every-time.Since(began), s.Every/2)) {
			return
		}
	}
}

func readCommand(ctx context.Context, command string, limit time.Duration) Reading {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	output, err := desktop.Output(ctx, command, CommandOutputLimit)
	if errors.Is(err, context.DeadlineExceeded) {
		return failed("", fmt.Errorf("the command was stopped at its time limit of %v", limit))
	}
	r := outputReading(string(output))
	// A status command such as `systemctl is-active` fails and still has its answer.
	if err != nil && r.Text == "" {
		return failed("", err)
	}
	return r
}

// outputReading takes the first line as the text and the second as the detail. A number from 0 to 100 is also a level.
func outputReading(output string) Reading {
	if strings.Contains(output, "\x1b") {
		output = regexp.MustCompile("\x1b\\[[0-9;?]*[ -/]*[@-~]").ReplaceAllString(output, "")
	}
	first, rest, _ := strings.Cut(strings.TrimSpace(strings.TrimPrefix(output, "\ufeff")), "\n")
	second, _, _ := strings.Cut(strings.TrimSpace(rest), "\n")
	r := Reading{Text: oneLine(first), Detail: oneLine(second)}
	number := strings.ReplaceAll(strings.TrimRight(r.Text, "% "), ",", ".")
	if n, err := strconv.ParseFloat(number, 64); err == nil && n >= 0 && n <= 100 {
		r.Level, r.HasLevel = n/100, true
	}
	return r
}

// oneLine makes another program's text fit to draw: valid, printable and of a bounded length.
func oneLine(text string) string {
	words := strings.FieldsFunc(strings.ToValidUTF8(text, "\ufffd"), func(r rune) bool { return r == ' ' || unicode.IsControl(r) })
	runes := []rune(strings.Join(words, " "))
	return string(runes[:min(len(runes), textLimit)])
}
