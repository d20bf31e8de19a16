package keys

import (
	"context"
	"os"

	"deskglyph/internal/desktop/sway"
)

// swayInput is one of Sway's input devices.
type swayInput struct {
	Name string `json:"name"`
	// Group is the active layout. Sway keeps one for each keyboard, and reads that keyboard's keys by it.
	Group int `json:"xkb_active_layout_index"`
}

// swayDevice asks Sway about a uinput device of ours. listed is false if Sway has not taken it up, and
// err is set where there is no Sway.
func swayDevice(name string) (input swayInput, listed bool, err error) {
	ctx, cancel := context.WithTimeout(context.Background(), compositorLimit)
	defer cancel()
	conn, err := sway.Dial(ctx, os.Getenv("SWAYSOCK"))
	if err != nil {
		return input, false, err
	}
	inputs, err := sway.Ask[[]swayInput](conn, sway.GetInputs, "")
	for _, input := range inputs {
		if input.Name == name {
			return input, true, nil
		}
	}
	return input, false, err
}
