//go:build unix

package main

import (
	"errors"
	"os"
	"os/signal"
	"syscall"
)

// watchForClosedPipe makes a write to a closed pipe an error, not a signal.
func watchForClosedPipe() { signal.Ignore(syscall.SIGPIPE) }

func isClosedPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }

func enableColor(*os.File) bool { return true }
