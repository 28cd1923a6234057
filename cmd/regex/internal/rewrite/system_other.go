//go:build !unix

package rewrite

import (
	"io/fs"
	"os"
)

var interrupts = []os.Signal{os.Interrupt}

func dieOf(os.Signal) { os.Exit(2) }

func links(fs.FileInfo) uint64 { return 1 }

func copyOwner(*os.File, fs.FileInfo) error { return nil }
