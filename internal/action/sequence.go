package action

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"deskglyph/internal/profile"
)

const maxDelay = time.Hour

func sequence() Kind {
	return Kind{
		Name: profile.Sequence, Title: "Several steps", Input: StepsInput, icon: "playlist-play",
		harmless: true, // Each step answers for itself.
		check: func(a profile.Action) error {
			if len(a.Steps) == 0 {
				return errors.New("add a step")
			}
			return eachStep(a, Check)
		},
		perform: func(ctx context.Context, env Env, a profile.Action) error {
			env.Released = nil // a hotkey among other steps is tapped
			return eachStep(a, func(step profile.Action) error { return Perform(ctx, env, step) })
		},
	}
}

func eachStep(a profile.Action, do func(profile.Action) error) error {
	for i, step := range a.Steps {
		if err := do(step); err != nil {
			return fmt.Errorf("step %d: %w", i+1, err)
		}
	}
	return nil
}

func delay() Kind {
	return Kind{
		Name: profile.Delay, Title: "Wait", Hint: "500ms", Input: LineInput, StepOnly: true, harmless: true,
		icon: "hourglass-empty", missing: "give a time, such as 500ms or 2s",
		check: func(a profile.Action) error { _, err := parseDelay(a.Value); return err },
		perform: func(ctx context.Context, _ Env, a profile.Action) error {
			wait, err := parseDelay(a.Value)
			if err != nil {
				return err
			}
			select {
			case <-time.After(wait):
				return nil
			case <-ctx.Done():
				return ctx.Err()
			}
		},
	}
}

// parseDelay reads "2s" or "500 ms". A bare number is milliseconds.
func parseDelay(value string) (time.Duration, error) {
	text := strings.ReplaceAll(value, " ", "")
	if _, err := strconv.Atoi(text); err == nil {
		text += "ms"
	}
	wait, err := time.ParseDuration(text)
	if err != nil || wait < 0 || wait > maxDelay {
		return 0, fmt.Errorf("%q is not a time to wait: give up to an hour, such as 500ms or 2s", value)
	}
	return wait, nil
}
