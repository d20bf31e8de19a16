package live

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/shirou/gopsutil/v4/sensors"
)

func temperatureSource() Source {
	return Source{
		Name: "temperature", Title: "Temperature", Icon: "whatshot", HasLevel: true,
		ArgLabel: "Unit", ArgChoices: []string{"Celsius", "Fahrenheit"}, run: meter("Temp", beginTemperature),
	}
}

func beginTemperature(_ context.Context, s Spec) sampler {
	var found []sensors.TemperatureStat
	var samples int
	return func(ctx context.Context) (Reading, error) {
		// Reading every sensor is slow, and can keep a disk from resting.
		samples++
		if samples%5 == 1 {
			found, _ = sensors.TemperaturesWithContext(ctx) // One broken sensor is an error beside the good readings.
		}
		celsius, ok := processorTemperature(found)
		if !ok {
			return Reading{}, errors.New("this computer reports no temperature sensor")
		}
		r := Reading{Text: fmt.Sprintf("%.0f°C", celsius), Level: math.Round(celsius) / 100, HasLevel: true}
		if strings.HasPrefix(strings.ToLower(s.Arg), "f") {
			r.Text = fmt.Sprintf("%.0f°F", celsius*9/5+32)
		}
		return r, nil
	}
}

// processorTemperature returns the hottest sensor of the kind that best stands for the processor.
func processorTemperature(found []sensors.TemperatureStat) (hottest float64, ok bool) {
	for _, kind := range []string{"coretemp_package", "tdie", "k10temp", "coretemp", "x86_pkg", "cpu", "soc", "tc0", "acpi", ""} {
		for _, sensor := range found {
			// Unconnected sensors report values such as 0, -128 or 255.
			if t := sensor.Temperature; t > 0 && t < 126 && strings.Contains(strings.ToLower(sensor.SensorKey), kind) {
				hottest = max(hottest, t)
			}
		}
		if hottest > 0 {
			return hottest, true
		}
	}
	return 0, false
}
