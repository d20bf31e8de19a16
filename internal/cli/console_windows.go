package cli

import (
	"os"

	"golang.org/x/sys/windows"
)

// attachConsole lets a program built for the GUI subsystem, which starts with no console, print in
// the terminal that it was started from. Streams that were redirected stay as they are.
func attachConsole() {
	var missing []**os.File
	for _, stream := range []**os.File{&os.Stdout, &os.Stderr} {
		if kind, _ := windows.GetFileType(windows.Handle((*stream).Fd())); kind != windows.FILE_TYPE_DISK && kind != windows.FILE_TYPE_PIPE {
			missing = append(missing, stream)
		}
	}
	const parentProcess = uintptr(^uint32(0))
	// This fails when there is a console already, as well as when the parent has none.
	if attached, _, _ := windows.NewLazySystemDLL("kernel32.dll").NewProc("AttachConsole").Call(parentProcess); attached == 0 {
		return
	}
	// Read access lets the os package see that this is a console, and so write Unicode to it.
	if console, err := os.OpenFile("CONOUT$", os.O_RDWR, 0); err == nil {
		for _, stream := range missing {
			*stream = console
		}
	}
}
