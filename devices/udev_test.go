package devices

import (
	"flag"
	"os"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "write the udev rules to assets/")

func TestShippedUdevRules(t *testing.T) {
	const path = "../assets/70-deskglyph.rules"
	if *update {
		if err := os.WriteFile(path, []byte(UdevRules()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if shipped, err := os.ReadFile(path); err != nil || strings.ReplaceAll(string(shipped), "\r", "") != UdevRules() {
		t.Errorf("%s is out of date (%v); run: go test ./devices -run Udev -update", path, err)
	}
}

func TestUdevRulesAreNarrow(t *testing.T) {
	granted := 0
	for rule := range strings.Lines(UdevRules()) {
		if !strings.Contains(rule, `TAG+="uaccess"`) {
			continue
		}
		granted++
		deck := strings.Contains(rule, `"0fd9", ATTRS{idProduct}=="00`) && !strings.Contains(rule, "00a0")
		oled := strings.Contains(rule, "usb:v1038p16") && strings.Contains(rule, "bInterfaceNumber")
		if deck == oled {
			t.Errorf("too wide: %s", rule)
		}
	}
	if granted != 17+10 || strings.Contains(UdevRules(), "MODE") {
		t.Errorf("%d products are granted, or a mode is set", granted)
	}
}
