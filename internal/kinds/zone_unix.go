//go:build unix

package kinds

import (
	"cmp"
	"encoding/binary"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// zoneFileLimit is far above the size of any real zone file.
const zoneFileLimit = 1 << 20

// localZone finds the time zone as the C library does. time.Local is read only once, and knows no POSIX rules.
func localZone() *time.Location {
	name, set := os.LookupEnv("TZ")
	if !set {
		name = "/etc/localtime"
	}
	name = strings.TrimPrefix(name, ":")
	if name == "" {
		return time.UTC
	}
	if filepath.IsAbs(name) {
		return cmp.Or(zoneFromFile(name), time.UTC)
	}
	if zone := zoneFromFile(filepath.Join(cmp.Or(os.Getenv("TZDIR"), "/usr/share/zoneinfo"), name)); zone != nil {
		return zone
	}
	if zone, err := time.LoadLocation(name); err == nil {
		return zone
	}
	return cmp.Or(zoneFromRule(name), time.UTC)
}

// zoneFromFile returns nil if the file is missing or is no zone.
func zoneFromFile(path string) *time.Location {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() > zoneFileLimit {
		return nil
	}
	data, _ := os.ReadFile(path)
	zone, _ := time.LoadLocationFromTZData(path, data)
	return zone
}

// zoneFromRule reads a POSIX rule such as "JST-9". Go parses those only at the end of a zone file,
// so this makes a file that holds nothing else. A rule that makes no sense gives UTC.
func zoneFromRule(rule string) *time.Location {
	block := append([]byte("TZif2"), make([]byte, 15)...)
	// There are no transitions, one kind of time, and four bytes for its name.
	for _, count := range []uint32{0, 0, 0, 0, 1, 4} {
		block = binary.BigEndian.AppendUint32(block, count)
	}
	block = append(block, "\x00\x00\x00\x00\x00\x00UTC\x00"...)
	// A file has its data twice, for 32-bit and for 64-bit times.
	zone, _ := time.LoadLocationFromTZData(rule, []byte(string(block)+string(block)+"\n"+rule+"\n"))
	return zone
}
