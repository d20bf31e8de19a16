package streamdeck

import (
	"image"
	"reflect"
	"testing"
	"time"
)

func readAll(driver *Driver) (details Details) {
	for _, getter := range driver.Model().Getters() {
		if getter.Needed(details) {
			_, _ = driver.Get(getter, &details)
		}
	}
	return details
}

func TestDetails(t *testing.T) {
	cases := map[string]struct {
		product uint16
		replies []string
		want    Details
	}{
		"XL": {0x6C, []string{
			"04 0c 11223344 302e30312e303037 58", "05 0c 11223344 312e30312e303030", "07 0c 11223344 312e3030",
			"06 0c 434c31324b31413030303432 5a5a", // letters as junk
			"08 04 08 60 00 60 00 00 04 58 02 02 00 01 04 04 00", "09 04 00 02 00 d2040000", "0A 04 20 1C 00 00",
		}, Details{
			Serial: "CL12K1A00042", Loader: "0.01.007", Firmware: "1.01.000", AP1: "1.00",
			Unit:       &UnitInfo{4, 8, image.Pt(96, 96), image.Pt(1024, 600), 2, 0, 1, 4, 4},
			SleepTimer: new(2 * time.Hour), PoweredHours: new(uint32(1234)),
		}},
		"Original": {0x60, []string{"04 55 aa d4 04 31 2e 30 2e 31 37 30 31 33 33 00 00", "03 55 aa d3 03 414c3132 01 41"},
			Details{Serial: "AL12", Firmware: "1.0.170133"}},
		"Mini without 04":    {0x90, []string{"a1 00000000 332e3033", "a3 04 3c000000"}, Details{Firmware: "3.03", SleepTimer: new(time.Minute)}},
		"Mini with both":     {0x63, []string{"04 00000000 31", "a1 00000000 32"}, Details{Firmware: "1"}},
		"every getter fails": {0x6C, nil, Details{}},
	}
	for name, c := range cases {
		driver, device := open(t, c.product)
		device.replies = map[byte][]byte{}
		for _, reply := range c.replies {
			device.replies[report(reply, 0)[0]] = report(reply, 32)
		}
		if got := readAll(driver); !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
}

func TestSerialReportLength(t *testing.T) {
	for product, want := range map[uint16]int{0x60: 17, 0x63: 17, 0x90: 32, 0xB3: 32, 0xB8: 32} {
		driver, device := open(t, product)
		readAll(driver)
		if serial, firmware := device.asked[0], device.asked[1]; serial[0] != 3 || len(serial) != want || len(firmware) != 17 {
			t.Errorf("%04x was asked % x and % x", product, serial, firmware)
		}
	}
}

func TestStudioKeySize(t *testing.T) {
	for reply, want := range map[string]image.Point{"08 02 10 5000 7800": {80, 120}, "08 02 10 0000 ffff": {144, 112}} {
		driver, device := open(t, 0xAA)
		device.replies = map[byte][]byte{8: report(reply, 32)}
		_ = driver.AdoptKeySize()
		if m := driver.Model(); m.KeySize != want || m.KeyRect(1).Min.X-m.KeyRect(0).Max.X != 24 {
			t.Errorf("after %s the second key is %v, want a size of %v", reply, m.KeyRect(1), want)
		}
	}
}

func FuzzGetters(f *testing.F) {
	f.Add(report("08 04 08 60 00 60 00 00 04 58 02 02 00 01 04 04 00", 0))
	f.Add(report("06 ff 41", 0))
	f.Add([]byte{})
	f.Fuzz(func(t *testing.T, reply []byte) {
		for _, product := range []uint16{0x60, 0x90, 0x6C} {
			driver, device := open(t, product)
			device.replies = map[byte][]byte{}
			for _, getter := range driver.Model().Getters() {
				device.replies[getter.ID()] = reply
			}
			d := readAll(driver)
			if text := d.Serial + d.Firmware + d.Loader + d.AP1; printable([]byte(text)) != text {
				t.Errorf("junk got through: %q", text)
			}
		}
	})
}
