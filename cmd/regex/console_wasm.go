package main

import (
	"errors"
	"os"
	"syscall"
)

func watchForClosedPipe() {}

func isClosedPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }

func enableColor(*os.File) bool { return false }
