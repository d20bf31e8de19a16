package mixer

import (
	"cmp"
	"path/filepath"
	"strings"
	"unsafe"

	"golang.org/x/sys/windows"
)

// knob is an open device or session. Windows keeps the balance of both by itself.
type knob struct {
	control Control
	// volume is an IAudioEndpointVolume or an ISimpleAudioVolume, whose methods lie at these places.
	volume                         *object
	level, setLevel, mute, setMute int
	// manager lists the sessions of an output, and session is that of a stream.
	manager, session *object
}

func openDevice(device *object, class Class, id string) (*knob, error) {
	k := &knob{
		control: Control{Class: class, ID: id, Name: cmp.Or(deviceName(device), id)},
		level:   endpointLevel, setLevel: endpointSetLevel, mute: endpointMute, setMute: endpointSetMute,
	}
	err := activate(device, iAudioEndpointVolume, &k.volume)
	if err != nil {
		return nil, err
	}
	if err := k.volume.call(endpointListen, listeners().endpoint.address()); err != nil {
		k.volume.release()
		return nil, err
	}
	if class == Output && activate(device, iAudioSessionManager2, &k.manager) == nil {
		_ = k.manager.call(managerListen, listeners().newSession.address())
	}
	return k, nil
}

func activate(device *object, kind *windows.GUID, into **object) error {
	return device.call(deviceActivate, uintptr(unsafe.Pointer(kind)), anyContext, 0, uintptr(unsafe.Pointer(into)))
}

func deviceName(device *object) string {
	const readOnly, wideText = 0, 31
	var properties *object
	if device.call(deviceProperties, readOnly, uintptr(unsafe.Pointer(&properties))) != nil {
		return ""
	}
	defer properties.release()
	friendlyName := struct {
		set windows.GUID
		id  uint32
	}{*guid("{A45C254E-DF1C-4EFD-8020-67D146A850E0}"), 14}
	var variant struct {
		kind uint16
		_    [3]uint16
		text *uint16
		_    uintptr
	}
	err := properties.call(propertiesGet, uintptr(unsafe.Pointer(&friendlyName)), uintptr(unsafe.Pointer(&variant)))
	if err != nil || variant.kind != wideText {
		return ""
	}
	name := windows.UTF16PtrToString(variant.text)
	_, _, _ = propVariantClear.Call(uintptr(unsafe.Pointer(&variant)))
	return name
}

// openSession takes over the reference to session, unless it returns nil.
func openSession(session *object, id string) *knob {
	process, _ := get[uint32](session, sessionProcess)
	program := programOf(process)
	if program == "" || expired(session) {
		return nil
	}
	volume, err := session.as(iSimpleAudioVolume)
	if err != nil {
		return nil
	}
	_ = session.call(sessionListen, listeners().session.address())
	return &knob{
		control: Control{Class: Stream, ID: id, Name: strings.TrimSuffix(program, filepath.Ext(program)), Program: program},
		volume:  volume, session: session,
		level: simpleLevel, setLevel: simpleSetLevel, mute: simpleMute, setMute: simpleSetMute,
	}
}

func expired(session *object) bool {
	const stateExpired = 2
	state, err := get[int32](session, sessionState)
	return err != nil || state == stateExpired
}

func programOf(id uint32) string {
	process, err := windows.OpenProcess(windows.PROCESS_QUERY_LIMITED_INFORMATION, false, id)
	if err != nil {
		return ""
	}
	defer func() { _ = windows.CloseHandle(process) }()
	path := make([]uint16, windows.MAX_LONG_PATH)
	size := uint32(len(path))
	if windows.QueryFullProcessImageName(process, 0, &path[0], &size) != nil {
		return ""
	}
	return filepath.Base(windows.UTF16ToString(path[:size]))
}

func (k *knob) read() (Control, error) {
	if k.session != nil && expired(k.session) {
		return Control{}, ErrGone
	}
	level, levelErr := get[float32](k.volume, k.level)
	muted, muteErr := get[int32](k.volume, k.mute)
	c := k.control
	c.Level, c.Muted = float64(level), muted != 0
	return c, cmp.Or(levelErr, muteErr)
}

func (k *knob) close() {
	if k.session != nil {
		_ = k.session.call(sessionUnlisten, listeners().session.address())
	} else {
		_ = k.volume.call(endpointUnlisten, listeners().endpoint.address())
	}
	if k.manager != nil {
		_ = k.manager.call(managerUnlisten, listeners().newSession.address())
	}
	k.volume.release()
	k.manager.release()
	k.session.release()
}
