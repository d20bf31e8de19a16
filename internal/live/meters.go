package live

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/shirou/gopsutil/v4/cpu"
	"github.com/shirou/gopsutil/v4/mem"

	"deskglyph/internal/wake"
)

const (
	sampleEvery = time.Second
	// firstSample is the short span over which a rate is first measured, so that it shows soon.
	firstSample = 250 * time.Millisecond
)

// sampler takes one reading.
type sampler func(ctx context.Context) (Reading, error)

// meter runs a sampler once a second. begin makes the sampler and takes any baseline that it needs.
func meter(detail string, begin func(ctx context.Context, s Spec) sampler) func(context.Context, Spec, func(Reading)) {
	return func(ctx context.Context, s Spec, publish func(Reading)) {
		sample := begin(ctx, s)
		// Samples fall on whole seconds, so that all meters and clocks share one wake-up and one redraw.
		for wait := firstSample; wake.Sleep(ctx, wait); wait = time.Until(time.Now().Add(firstSample).Truncate(sampleEvery).Add(sampleEvery)) {
			r, err := sample(ctx)
			if err != nil {
				r = failed(detail, err)
			} else if r.Detail == "" {
				r.Detail = detail
			}
			publish(r)
		}
	}
}

func percentage(level float64) Reading {
	percent := math.Round(min(max(level, 0), 1) * 100)
	return Reading{Text: fmt.Sprintf("%.0f%%", percent), Level: percent / 100, HasLevel: true}
}

func cpuSource() Source {
	return Source{Name: "cpu", Title: "CPU", Icon: "developer-board", HasLevel: true, run: meter("CPU", beginCPU)}
}

func beginCPU(ctx context.Context, _ Spec) sampler {
	lastBusy, lastTotal, _ := cpuSeconds(ctx)
	return func(ctx context.Context) (Reading, error) {
		busy, total, err := cpuSeconds(ctx)
		if err != nil {
			return Reading{}, err
		}
		level := (busy - lastBusy) / max(total-lastTotal, 0.001)
		lastBusy, lastTotal = busy, total
		return percentage(level), nil
	}
}

func cpuSeconds(ctx context.Context) (busy, total float64, err error) {
	times, err := cpu.TimesWithContext(ctx, false)
	if err != nil || len(times) == 0 {
		return 0, 0, errors.Join(errors.New("the system does not report the processor's load"), err)
	}
	t := times[0]
	busy = t.User + t.Nice + t.System + t.Irq + t.Softirq + t.Steal
	return busy, busy + t.Idle + t.Iowait, nil
}

func memorySource() Source {
	return Source{
		Name: "memory", Title: "Memory", Icon: "memory", HasLevel: true,
		ArgLabel: "Show", ArgChoices: []string{"percent", "used", "free"}, run: meter("RAM", beginMemory),
	}
}

func beginMemory(_ context.Context, s Spec) sampler {
	return func(ctx context.Context) (Reading, error) {
		m, err := mem.VirtualMemoryWithContext(ctx)
		if err != nil || m.Total == 0 {
			return Reading{}, errors.Join(errors.New("the system does not report its memory"), err)
		}
		used := float64(m.Total) - float64(m.Available)
		r := percentage(used / float64(m.Total))
		switch s.Arg {
		case "used":
			r.Text = formatBytes(used, 1024)
		case "free":
			r.Text, r.Detail = formatBytes(float64(m.Available), 1024), "Free"
		}
		return r, nil
	}
}

// formatBytes writes at most three digits and a unit, from kB up.
func formatBytes(n, base float64) string {
	units := []string{"kB", "MB", "GB", "TB"}
	for n /= base; n >= 999.5 && len(units) > 1; n /= base {
		units = units[1:]
	}
	if n < 9.95 && units[0] != "kB" {
		return fmt.Sprintf("%.1f %s", n, units[0])
	}
	return fmt.Sprintf("%.0f %s", n, units[0])
}
