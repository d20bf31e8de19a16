package clipboard

import (
	"runtime"
	"unsafe"

	"github.com/ebitengine/purego"
	"github.com/ebitengine/purego/objc"

	"deskglyph/imaging"
)

func class(name string) objc.ID { return objc.ID(objc.GetClass(name)) }

func read() ([]byte, error) {
	if _, err := purego.Dlopen("/System/Library/Frameworks/AppKit.framework/AppKit", purego.RTLD_LAZY|purego.RTLD_GLOBAL); err != nil {
		return nil, err
	}
	runtime.LockOSThread() // A pool belongs to one thread.
	defer runtime.UnlockOSThread()
	pool := class("NSAutoreleasePool").Send(objc.RegisterName("new"))
	defer pool.Send(objc.RegisterName("drain"))
	board := class("NSPasteboard").Send(objc.RegisterName("generalPasteboard"))
	for _, kind := range []string{"com.compuserve.gif", "public.png", "public.tiff", "public.jpeg"} {
		name := class("NSString").Send(objc.RegisterName("stringWithUTF8String:"), kind)
		content := board.Send(objc.RegisterName("dataForType:"), name)
		size := objc.Send[uint64](content, objc.RegisterName("length")) // It is 0 for nil.
		if size > imaging.MaxFileSize {
			return nil, errTooLarge
		}
		if size > 0 {
			data := make([]byte, size)
			content.Send(objc.RegisterName("getBytes:length:"), unsafe.Pointer(&data[0]), size)
			return data, nil
		}
	}
	return nil, nil
}
