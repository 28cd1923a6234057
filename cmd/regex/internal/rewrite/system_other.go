//go:build !unix

package rewrite

import (
	"io/fs"
	"os"
)

var interrupts = []os.Signal{os.Interrupt}

func dieOf(os.Signal) { os.Exit(2) }

func links(fs.FileInfo) uint64 { return 1 }

func copyOwner(_ *os.File, like fs.FileInfo) (fs.FileMode, error) { return like.Mode(), nil }

func syncDirectory(string) error { return nil }
