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

// Options are the folders that belong to a program. Either may be empty.
type Options struct {
	// Scratch is removed once the program has ended or has failed to start.
	Scratch string
	// Code holds the program. On Linux, a child that has detached itself and runs nothing from there
	// is then taken for an application that was opened for the user, and is left running.
	Code string
}

// Start starts a program.
func Start(cmd *exec.Cmd, options Options) (*Process, error) {
	cmd.WaitDelay = outputGrace
	cut, err := start(cmd, options)
	if err != nil {
		_ = os.RemoveAll(options.Scratch) // It is only clutter.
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
