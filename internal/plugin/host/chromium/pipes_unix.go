//go:build unix

package chromium

import (
	"os"
	"os/exec"
)

// handOver gives the browser its ends of the pipes, as descriptors 3 and 4.
func handOver(cmd *exec.Cmd, input, output *os.File) { cmd.ExtraFiles = []*os.File{input, output} }
