//go:build unix

package kinds

import (
	"os"
	"path/filepath"
	"testing"
	"testing/synctest"
	"time"

	"deskglyph/internal/desktop/desktoptest"
	"deskglyph/internal/live"
	"deskglyph/internal/profile"
)

// The wanted texts are those of GNU date.
func TestClockReadsAsDateDoes(t *testing.T) {
	for zone, want := range map[string][2]string{
		"":                             {"00:00 UTC", "00:00 UTC"},
		"JST-9":                        {"09:00 JST", "09:00 JST"},
		"UTC+3":                        {"21:00 UTC", "21:00 UTC"},
		"<+0545>-5:45":                 {"05:45 +0545", "05:45 +0545"},
		"EST5EDT,M3.2.0,M11.1.0":       {"19:00 EST", "20:00 EDT"},
		"AEST-10AEDT,M10.1.0,M4.1.0/3": {"11:00 AEDT", "10:00 AEST"},
		"Europe/Berlin":                {"01:00 CET", "02:00 CEST"},
		":Asia/Kolkata":                {"05:30 IST", "05:30 IST"},
		"/dev/zero":                    {"00:00 UTC", "00:00 UTC"},
	} {
		t.Setenv("TZ", zone)
		// The bubble's time starts at midnight UTC on 1 January 2000.
		synctest.Test(t, func(t *testing.T) {
			for _, want := range want {
				if got := NewHub(nil).Read(live.Spec{Kind: "clock", Settings: profile.ValuesOf("format", "%H:%M %Z")}).Text; got != want {
					t.Errorf("TZ=%s in %s reads %q; want %q", zone, time.Now().Month(), got, want)
				}
				time.Sleep(182 * 24 * time.Hour)
			}
		})
	}
}

func TestDateFollowsANewZoneByTheNextMinute(t *testing.T) {
	link := filepath.Join(t.TempDir(), "localtime")
	t.Setenv("TZ", link)
	synctest.Test(t, func(t *testing.T) {
		h := NewHub(nil)
		defer h.Close()
		s := live.Spec{Kind: "date"}
		h.Watch(s, func() {})
		for _, step := range [][2]string{{"Asia/Tokyo", "Sat 1 Jan"}, {"America/New_York", "Fri 31 Dec"}} {
			synctest.Wait()
			_ = os.Remove(link)
			desktoptest.Must(t, os.Symlink("/usr/share/zoneinfo/"+step[0], link))
			time.Sleep(time.Minute)
			synctest.Wait()
			if got := h.Read(s).Text; got != step[1] {
				t.Errorf("in %s the date reads %q; want %q", step[0], got, step[1])
			}
		}
	})
}
