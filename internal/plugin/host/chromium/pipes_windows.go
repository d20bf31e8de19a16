package chromium

import (
	"fmt"
	"os"
	"os/exec"
	"syscall"
)

// handOver gives the browser its ends of the pipes, as handles that it is told the numbers of.
func handOver(cmd *exec.Cmd, input, output *os.File) {
	handles := []syscall.Handle{syscall.Handle(input.Fd()), syscall.Handle(output.Fd())}
	cmd.SysProcAttr = &syscall.SysProcAttr{AdditionalInheritedHandles: handles}
	cmd.Args = append(cmd.Args, fmt.Sprintf("--remote-debugging-io-pipes=%d,%d", handles[0], handles[1]))
}
