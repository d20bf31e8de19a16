package action

import (
	"fmt"
	"strconv"
	"strings"
	"time"
)

// TimerLength reads the time that a timer tile counts down from: "25m", "1h30m", "4:30", or bare
// minutes. Empty is 0, a timer that counts up.
func TimerLength(arg string) (time.Duration, error) {
	text := strings.ReplaceAll(arg, " ", "")
	if text == "" {
		return 0, nil
	}
	if minutes, seconds, ok := strings.Cut(text, ":"); ok {
		text = minutes + "m" + seconds + "s"
	} else if _, err := strconv.Atoi(text); err == nil {
		text += "m"
	}
	length, err := time.ParseDuration(text)
	if err != nil || length < 0 {
		return 0, fmt.Errorf("%q is not a time to count down from: give one such as 25m or 4:30", arg)
	}
	return length.Round(time.Second), nil
}
