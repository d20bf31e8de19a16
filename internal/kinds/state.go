package kinds

import (
	"context"
	"errors"
	"os/exec"
	"strings"
	"time"
	"unicode"

	"deskglyph/internal/live"
	"deskglyph/internal/profile"
)

// CommandState makes a toggle follow a command's result.
const CommandState profile.ActionKind = "command.state"

// notFound is the least status with which a shell says that it could not run the command at all.
const notFound = 126

func commandState() Kind {
	return Kind{
		ID: CommandState, Title: "State from a command", Icon: "check-box", Group: GroupCombine, Uses: AsState, Probes: true,
		Note: "The toggle is on while the command succeeds. It is also asked after each press.",
		Fields: []Field{
			commandField("systemctl --user is-active syncthing"),
			{Name: "match", Title: "On if it prints", Type: Line, Hint: "Optional, such as yes"},
			everyField("2s"),
		},
		Look: profile.Look{Icon: "check-box-outline-blank"}, Active: profile.Look{Icon: "check-box", Background: "#178a38"},
		Watch: func(ctx context.Context, _ *Services, settings profile.Values, publish func(live.Reading)) {
			poll(ctx, durationOf(settings, "every"), func() { publish(readState(ctx, settings, CommandTimeLimit)) })
		},
	}
}

// readState never guesses: a command that could not be asked gives no state.
func readState(ctx context.Context, settings profile.Values, limit time.Duration) live.Reading {
	output, err := commandResult(ctx, settings.Get("command"), limit)
	exit, exited := errors.AsType[*exec.ExitError](err)
	if err != nil && (!exited || exit.ExitCode() < 0 || exit.ExitCode() >= notFound) {
		return live.Reading{Away: "Not known", Problem: err.Error()}
	}
	if match := settings.Get("match"); match != "" {
		return live.Reading{HasState: true, On: containsWords(output, match)}
	}
	return live.Reading{HasState: true, On: err == nil}
}

// containsWords does not find "active" in "inactive".
func containsWords(text, words string) bool {
	spaced := func(s string) string {
		return " " + strings.Join(strings.FieldsFunc(strings.ToLower(s), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), " ") + " "
	}
	if strings.TrimSpace(spaced(words)) == "" {
		return strings.Contains(text, words)
	}
	return strings.Contains(spaced(text), spaced(words))
}
