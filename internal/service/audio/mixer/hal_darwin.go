package mixer

import (
	"fmt"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/ebitengine/purego"
	"golang.org/x/sys/unix"
)

// These are the four-letter codes of AudioHardware.h and AudioHardwareBase.h.
const (
	scopeGlobal = 'g'<<24 | 'l'<<16 | 'o'<<8 | 'b'
	scopeInput  = 'i'<<24 | 'n'<<16 | 'p'<<8 | 't'
	scopeOutput = 'o'<<24 | 'u'<<16 | 't'<<8 | 'p'

	selectDevices       = 'd'<<24 | 'e'<<16 | 'v'<<8 | '#'
	selectDefaultInput  = 'd'<<24 | 'I'<<16 | 'n'<<8 | ' '
	selectDefaultOutput = 'd'<<24 | 'O'<<16 | 'u'<<8 | 't'
	selectRunLoop       = 'r'<<24 | 'n'<<16 | 'l'<<8 | 'p'
	selectRestarted     = 's'<<24 | 'r'<<16 | 's'<<8 | 't'
	selectName          = 'l'<<24 | 'n'<<16 | 'a'<<8 | 'm'
	selectUID           = 'u'<<24 | 'i'<<16 | 'd'<<8 | ' '
	selectStreams       = 's'<<24 | 't'<<16 | 'm'<<8 | '#'
	selectVolume        = 'v'<<24 | 'o'<<16 | 'l'<<8 | 'm'
	selectMute          = 'm'<<24 | 'u'<<16 | 't'<<8 | 'e'

	systemObject = 1
)

// address is an AudioObjectPropertyAddress. Element 0 is the whole, and the others are channels.
type address struct{ selector, scope, element uint32 }

// property is one value of a device or of the system.
type property struct {
	object uint32
	address
}

func systemProperty(selector uint32) property {
	return property{systemObject, address{selector, scopeGlobal, 0}}
}

// hal holds the functions of Core Audio's hardware layer, once loadHAL has succeeded.
var hal struct {
	has              func(object uint32, at *address) bool
	size             func(object uint32, at *address, qualifierSize uint32, qualifier uintptr, size *uint32) int32
	get              func(object uint32, at *address, qualifierSize uint32, qualifier uintptr, size *uint32, data unsafe.Pointer) int32
	set              func(object uint32, at *address, qualifierSize uint32, qualifier uintptr, size uint32, data unsafe.Pointer) int32
	listen, unlisten func(object uint32, at *address, listener, data uintptr) int32
	stringBytes      func(text uintptr, into *byte, size int, encoding uint32) bool
	release          func(object uintptr)

	listener uintptr
	// changed belongs to the one mixer that is open.
	changed atomic.Pointer[func()]
	// restarted is set when coreaudiod has come back, having forgotten its listeners.
	restarted atomic.Bool
}

var loadHAL = sync.OnceValue(func() (err error) {
	for _, name := range []string{"CoreFoundation", "CoreAudio"} {
		if _, err := purego.Dlopen("/System/Library/Frameworks/"+name+".framework/"+name, purego.RTLD_LAZY|purego.RTLD_GLOBAL); err != nil {
			return err
		}
	}
	// purego panics over a missing symbol.
	defer func() {
		if problem := recover(); problem != nil {
			err = fmt.Errorf("this version of macOS is not supported: %v", problem)
		}
	}()
	purego.RegisterLibFunc(&hal.has, purego.RTLD_DEFAULT, "AudioObjectHasProperty")
	purego.RegisterLibFunc(&hal.size, purego.RTLD_DEFAULT, "AudioObjectGetPropertyDataSize")
	purego.RegisterLibFunc(&hal.get, purego.RTLD_DEFAULT, "AudioObjectGetPropertyData")
	purego.RegisterLibFunc(&hal.set, purego.RTLD_DEFAULT, "AudioObjectSetPropertyData")
	purego.RegisterLibFunc(&hal.listen, purego.RTLD_DEFAULT, "AudioObjectAddPropertyListener")
	purego.RegisterLibFunc(&hal.unlisten, purego.RTLD_DEFAULT, "AudioObjectRemovePropertyListener")
	purego.RegisterLibFunc(&hal.stringBytes, purego.RTLD_DEFAULT, "CFStringGetCString")
	purego.RegisterLibFunc(&hal.release, purego.RTLD_DEFAULT, "CFRelease")
	hal.listener = purego.NewCallback(heard)
	// With no run loop named, news comes on a thread of Core Audio's own. The main one may not be running a loop.
	_ = write(systemProperty(selectRunLoop), uintptr(0))
	return nil
})

func heard(_, count uint32, addresses *address, _ uintptr) uintptr {
	for _, at := range unsafe.Slice(addresses, count) {
		if at.selector == selectRestarted {
			hal.restarted.Store(true)
		}
	}
	if changed := hal.changed.Load(); changed != nil {
		(*changed)()
	}
	return 0
}

func failure(status int32) error {
	if status == 0 {
		return nil
	}
	return fmt.Errorf("macOS refused (Core Audio error %d)", status)
}

func read[T any](p property) (value T, err error) {
	size := uint32(unsafe.Sizeof(value))
	err = failure(hal.get(p.object, &p.address, 0, 0, &size, unsafe.Pointer(&value)))
	return value, err
}

func write[T any](p property, value T) error {
	return failure(hal.set(p.object, &p.address, 0, 0, uint32(unsafe.Sizeof(value)), unsafe.Pointer(&value)))
}

func (p property) exists() bool { return hal.has(p.object, &p.address) }

// objects reads a list of devices or of streams.
func (p property) objects() ([]uint32, error) {
	var size uint32
	if err := failure(hal.size(p.object, &p.address, 0, 0, &size)); err != nil || size < 4 {
		return nil, err
	}
	list := make([]uint32, size/4)
	if err := failure(hal.get(p.object, &p.address, 0, 0, &size, unsafe.Pointer(&list[0]))); err != nil {
		return nil, err
	}
	return list[:size/4], nil
}

func (p property) text() string {
	const utf8 = 0x08000100
	text, err := read[uintptr](p)
	if err != nil || text == 0 {
		return ""
	}
	defer hal.release(text)
	buffer := make([]byte, 1024)
	if !hal.stringBytes(text, &buffer[0], len(buffer), utf8) {
		return ""
	}
	return unix.ByteSliceToString(buffer)
}
