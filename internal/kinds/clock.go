package kinds

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"time"

	"deskglyph/internal/live"
	"deskglyph/internal/profile"
	"deskglyph/internal/wake"
)

func clock() Kind {
	kind := timeKind("clock", "Clock", "access-time", "15:04", "15:04:05", "3:04 PM", "3:04:05 PM")
	kind.Widget = profile.Widget{Width: 54, Height: 16}
	return kind
}

func date() Kind {
	return timeKind("date", "Date", "today", "Mon 2 Jan", "Mon Jan 2", "Monday", "2 January", "2006-01-02", "02.01.2006", "01/02/2006")
}

func timeKind(id profile.ActionKind, title, icon string, formats ...string) Kind {
	format := Field{Name: "format", Title: "Format", Type: Line, Default: formats[0], Hint: "Such as %a %H:%M"}
	example := time.Date(2031, time.March, 14, 15, 9, 26, 0, time.UTC)
	for _, layout := range formats {
		format.Choices = append(format.Choices, Choice{Value: layout, Title: example.Format(layout)})
	}
	return Kind{
		ID: id, Title: title, Icon: icon, Group: GroupTiles, Keywords: "widget time day", Uses: AsValue, Harmless: true, Fields: []Field{format},
		Read: func(settings profile.Values) live.Reading {
			return live.Reading{Text: formatTime(time.Now().In(localZone()), settings.Get("format"))}
		},
		Watch: func(ctx context.Context, _ *Services, settings profile.Values, publish func(live.Reading)) {
			text := func(t time.Time) string { return formatTime(t, settings.Get("format")) }
			for {
				now := time.Now().In(localZone())
				publish(live.Reading{Text: text(now)})
				if !wake.Sleep(ctx, time.Until(nextLook(now, text))) {
					return
				}
			}
		},
	}
}

// nextLook returns the start of the next second if that reads differently, and else of the next minute.
// Even a date looks that often, since nothing announces a change of time zone.
func nextLook(now time.Time, text func(time.Time) string) time.Time {
	second := now.Truncate(time.Second).Add(time.Second)
	if text(second) != text(now) {
		return second
	}
	return now.Truncate(time.Minute).Add(time.Minute)
}

// formatTime takes a strftime format ("%H:%M") or, if there is no % in it, a Go layout ("15:04").
func formatTime(t time.Time, format string) string {
	if !strings.Contains(format, "%") {
		return t.Format(format)
	}
	var out strings.Builder
	for {
		before, rest, found := strings.Cut(format, "%")
		out.WriteString(before)
		rest, unpadded := strings.CutPrefix(rest, "-")
		if !found || rest == "" {
			return out.String()
		}
		field := timeField(t, rest[:1])
		if n, err := strconv.Atoi(strings.TrimSpace(field)); unpadded && err == nil {
			field = strconv.Itoa(n)
		}
		out.WriteString(field)
		format = rest[1:]
	}
}

// timeLayouts pairs each strftime letter with its Go layout.
const timeLayouts = "H15|I03|l3|M04|S05|pPM|Ppm|R15:04|T15:04:05|aMon|AMonday|d02|e_2|j002|m01|bJan|BJanuary|y06|Y2006|F2006-01-02|D01/02/06|ZMST|z-0700|n\n|%%"

func timeField(t time.Time, letter string) string {
	if letter == "V" {
		_, week := t.ISOWeek()
		return fmt.Sprintf("%02d", week)
	}
	for pair := range strings.SplitSeq(timeLayouts, "|") {
		if layout, ok := strings.CutPrefix(pair, letter); ok {
			return t.Format(layout)
		}
	}
	return "%" + letter
}
