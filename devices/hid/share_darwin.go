package hid

/*
// The function comes with github.com/karalabe/hid, which does not wrap it.
#cgo LDFLAGS: -Wl,-undefined,dynamic_lookup
extern void hid_darwin_set_open_exclusive(int open_exclusive);
*/
import "C"

// shareDevices stops hidapi from seizing what it opens: lighting tools use the OLED's interface too.
func shareDevices() { C.hid_darwin_set_open_exclusive(0) }
