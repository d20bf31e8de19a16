package hid

import (
	"errors"
	"fmt"
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

// The numbers of HIDIOCSFEATURE and HIDIOCGFEATURE.
const setFeature, getFeature = 0x06, 0x07

// node is an open /dev/hidrawN.
type node struct{ *os.File }

func (n node) Write(report []byte) error {
	_, err := n.File.Write(report)
	if errors.Is(err, unix.EINVAL) && len(report) > 4096 {
		return fmt.Errorf("this kernel refuses reports of %d bytes, so a newer one is needed: %w", len(report), err)
	}
	return markTimeout(err)
}

func (n node) SendFeature(report []byte) error {
	_, err := n.feature(setFeature, report)
	return err
}

func (n node) GetFeature(report []byte) (int, error) { return n.feature(getFeature, report) }

func (n node) feature(number uintptr, report []byte) (int, error) {
	raw, err := n.SyscallConn() // Fd would make reads block in the kernel
	if err != nil {
		return 0, err
	}
	const readWrite = 3 << 30
	request := readWrite | uintptr(len(report))<<16 | 'H'<<8 | number
	length, errno := uintptr(0), unix.EINTR
	err = raw.Control(func(fd uintptr) {
		for errno == unix.EINTR {
			length, _, errno = unix.Syscall(unix.SYS_IOCTL, fd, request, uintptr(unsafe.Pointer(unsafe.SliceData(report))))
		}
	})
	if err != nil {
		return 0, err
	}
	if errno != 0 {
		return 0, markTimeout(&os.PathError{Op: "feature report on", Path: n.Name(), Err: errno})
	}
	return min(int(length), len(report)), nil
}

func markTimeout(err error) error {
	if errors.Is(err, unix.ETIMEDOUT) {
		return fmt.Errorf("%w: %w", ErrTimeout, err)
	}
	return err
}
