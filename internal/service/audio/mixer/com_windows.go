package mixer

import (
	"errors"
	"fmt"
	"math"
	"runtime"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
)

// These are the places of methods in their interfaces' tables, as mmdeviceapi.h, endpointvolume.h,
// audiopolicy.h, audioclient.h and propsys.h declare them.
const (
	unknownQueryInterface, unknownAddRef, unknownRelease = 0, 1, 2

	enumeratorList, enumeratorDefault, enumeratorListen, enumeratorUnlisten = 3, 4, 6, 7
	collectionCount, collectionItem                                         = 3, 4
	deviceActivate, deviceProperties, deviceID                              = 3, 4, 5
	propertiesGet                                                           = 5

	endpointListen, endpointUnlisten, endpointSetLevel, endpointLevel, endpointSetMute, endpointMute = 3, 4, 7, 9, 14, 15

	managerList, managerListen, managerUnlisten                             = 5, 6, 7
	sessionState, sessionListen, sessionUnlisten, sessionID, sessionProcess = 3, 10, 11, 13, 14
	simpleSetLevel, simpleLevel, simpleSetMute, simpleMute                  = 3, 4, 5, 6

	// IPolicyConfig is not documented, but is the only way to change the default device.
	policySetDefault = 13
)

const (
	anyContext = 0x17 // CLSCTX_ALL

	errorInvalidated = 0x88890004 // AUDCLNT_E_DEVICE_INVALIDATED
	errorNoService   = 0x88890010 // AUDCLNT_E_SERVICE_NOT_RUNNING
	errorNoInterface = 0x80004002 // E_NOINTERFACE
)

var (
	classEnumerator = guid("{BCDE0395-E52F-467C-8E3D-C4579291692E}")
	classPolicy     = guid("{870AF99C-171D-4F9E-AF0D-E63DF40C2BC9}")

	iUnknown              = guid("{00000000-0000-0000-C000-000000000046}")
	iMMDeviceEnumerator   = guid("{A95664D2-9614-4F35-A746-DE8DB63617E6}")
	iAudioEndpointVolume  = guid("{5CDF2C82-841E-4546-9722-0CF74078229A}")
	iAudioSessionManager2 = guid("{77AA99A0-1BD6-484F-8BC7-2C654C9A9B6F}")
	iAudioSessionControl2 = guid("{BFB7FF88-7239-4FC9-8FA2-07C950BE9C6D}")
	iSimpleAudioVolume    = guid("{87CE5498-68D6-44E5-9215-6DA47EF883D8}")
	iPolicyConfig         = guid("{F8679F50-850A-41CF-9C72-430F290290C8}")

	ole32            = windows.NewLazySystemDLL("ole32.dll")
	coCreateInstance = ole32.NewProc("CoCreateInstance")
	propVariantClear = ole32.NewProc("PropVariantClear")

	errNoService = errors.New("the Windows Audio service is not running")
)

func guid(text string) *windows.GUID {
	id, _ := windows.GUIDFromString(text)
	return &id
}

// object is a COM interface.
type object struct{ methods *[32]uintptr }

func create(class, kind *windows.GUID) (*object, error) {
	var made *object
	result, _, _ := coCreateInstance.Call(uintptr(unsafe.Pointer(class)), 0, anyContext, uintptr(unsafe.Pointer(kind)), uintptr(unsafe.Pointer(&made)))
	return made, failure(result)
}

// call runs a method. The directive keeps what the arguments point to in place meanwhile.
//
//go:uintptrescapes
func (o *object) call(method int, arguments ...uintptr) error {
	result, _, _ := syscall.SyscallN(o.methods[method], append([]uintptr{uintptr(unsafe.Pointer(o))}, arguments...)...)
	return failure(result)
}

func failure(result uintptr) error {
	switch code := uint32(result); {
	case int32(code) >= 0:
		return nil
	case code == errorInvalidated:
		return ErrGone
	case code == errorNoService:
		return errNoService
	default:
		return fmt.Errorf("the Windows Audio service refused (0x%08X)", code)
	}
}

func (o *object) release() {
	if o != nil {
		_ = o.call(unknownRelease)
	}
}

func (o *object) as(kind *windows.GUID) (other *object, err error) {
	err = o.call(unknownQueryInterface, uintptr(unsafe.Pointer(kind)), uintptr(unsafe.Pointer(&other)))
	return other, err
}

// get runs a method whose only argument is the place for its answer.
func get[T any](o *object, method int) (value T, err error) {
	err = o.call(method, uintptr(unsafe.Pointer(&value)))
	return value, err
}

func (o *object) text(method int) (string, error) {
	units, err := get[*uint16](o, method)
	if err != nil {
		return "", err
	}
	defer windows.CoTaskMemFree(unsafe.Pointer(units))
	return windows.UTF16PtrToString(units), nil
}

// items lists a collection of devices or of sessions, whose methods lie alike. The caller releases them.
func (o *object) items() []*object {
	count, _ := get[uint32](o, collectionCount)
	var items []*object
	for i := range count {
		var item *object
		if o.call(collectionItem, uintptr(i), uintptr(unsafe.Pointer(&item))) == nil {
			items = append(items, item)
		}
	}
	return items
}

func (o *object) setFloat(method int, value float64) error {
	// Go copies a system call's arguments to the floating-point registers only on x86.
	if runtime.GOARCH == "arm64" {
		return errors.New("the ARM build of Deskglyph cannot set a volume; use the x64 build")
	}
	return o.call(method, uintptr(math.Float32bits(float32(value))), 0)
}
