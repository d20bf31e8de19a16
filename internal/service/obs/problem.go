package obs

import (
	"errors"
	"fmt"
)

// Problem is an error that can also be said in the few words that fit on a key.
type Problem struct {
	Brief, Sentence string
}

func (p *Problem) Error() string { return p.Sentence }

// The reasons why OBS cannot be reached.
var (
	ErrNotRunning = &Problem{"OBS is closed", "OBS is not running"}
	ErrNotFound   = &Problem{"OBS not found",
		"OBS's settings were not found on this computer: start OBS once, or type its host and password in Settings"}
	ErrServerOff = &Problem{"OBS server is off",
		"OBS's WebSocket server is off: in OBS, open Tools > WebSocket Server Settings and tick “Enable WebSocket server”"}
	ErrWrongPassword = &Problem{"Wrong password",
		"OBS refused the password: it shows the right one under Tools > WebSocket Server Settings > Show Connect Info"}
	ErrNoPassword = &Problem{"Needs a password",
		"OBS asks for a password: type in Settings the one under Tools > WebSocket Server Settings > Show Connect Info"}
	ErrSilent = &Problem{"No answer from OBS", "OBS is not answering"}
	ErrBusy   = &Problem{"OBS is loading", "OBS is still loading its scenes"}
)

// Brief says an error in a few words.
func Brief(err error) string {
	if problem, ok := errors.AsType[*Problem](err); ok {
		return problem.Brief
	}
	return "OBS error"
}

// The statuses of an answer that have a meaning of their own.
const (
	statusNotReady    = 207
	statusNotFound    = 600
	statusWrongType   = 602
	statusUnavailable = 604
)

// refusal is OBS's answer to a request that it did not carry out.
type refusal struct {
	Code    int    `json:"code"`
	Comment string `json:"comment"`
}

func (r *refusal) Error() string {
	if r.Comment == "" {
		return fmt.Sprintf("OBS refused with status %d", r.Code)
	}
	return "OBS refused: " + r.Comment
}

func refusedWith(err error, code int) bool {
	r, ok := errors.AsType[*refusal](err)
	return ok && r.Code == code
}

// missing says that OBS has no scene, source or the like by this name.
func missing(what, name string) error {
	if name == "" {
		return &Problem{"Choose a " + what, fmt.Sprintf("no %s is chosen", what)}
	}
	return &Problem{"No such " + what, fmt.Sprintf("OBS has no %s called “%s”", what, name)}
}

// orMissing turns OBS's refusal of an unknown name into words that have the name in them.
func orMissing(err error, what, name string) error {
	if refusedWith(err, statusNotFound) || refusedWith(err, statusWrongType) {
		return missing(what, name)
	}
	return err
}
