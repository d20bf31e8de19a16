package kinds

import (
	"time"

	"golang.org/x/sys/windows"
)

// localZone returns a zone that is right for this moment. time.Local is read only once.
func localZone() *time.Location {
	const daylight = 2
	var info windows.Timezoneinformation
	season, err := windows.GetTimeZoneInformation(&info)
	if err != nil {
		return time.Local
	}
	minutesWest := info.Bias + info.StandardBias
	if season == daylight {
		minutesWest = info.Bias + info.DaylightBias
	}
	offset := -60 * int(minutesWest)
	// Only time.Local knows the zone's short name.
	if _, atStart := time.Now().Zone(); atStart == offset {
		return time.Local
	}
	return time.FixedZone("", offset)
}
