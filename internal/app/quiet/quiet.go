// Package quiet silences the standard logger until the log file is opened.
//
// Fyne logs an error from its own init whenever the locale is C, as it is under cron, which would
// put three lines before the output of every command. Packages start in the order of their import
// paths once their imports have started, so this one, which imports only what Fyne does, comes first.
package quiet

import (
	"io"
	"log"
)

func init() { log.SetOutput(io.Discard) }
