// Package tether starts programs that cannot outlive this process, even when it is killed outright.
package tether

import (
	"os"
	"os/exec"
	"sync"
	"time"
)

// outputGrace is how long a program's output is still read after it has ended, as its children may hold the pipe.
const outputGrace = 200 * time.Millisecond

// Process is a program with all that it starts.
type Process struct {
	cut   func()
	ended chan struct{}
	err   error
}

// Start starts a program. scratch, if not empty, is a folder that is removed once it has ended or has failed to start.
func Start(cmd *exec.Cmd, scratch string) (*Process, error) {
	cmd.WaitDelay = outputGrace
	cut, err := start(cmd, scratch)
	if err != nil {
		_ = os.RemoveAll(scratch) // It is only clutter.
		return nil, err
	}
	p := &Process{cut: sync.OnceFunc(cut), ended: make(chan struct{})}
	go func() {
		defer close(p.ended)
		p.err = cmd.Wait()
		p.cut()
	}()
	return p, nil
}

// Ended closes when the program has ended and its children have been killed.
func (p *Process) Ended() <-chan struct{} { return p.ended }

// Kill ends the program and its children, waits for that, and returns how the program ended.
func (p *Process) Kill() error {
	p.cut()
	<-p.ended
	return p.err
}
