//go:build (amd64 || arm64) && !purego

package execmem

import "syscall"

func mprotect(pages []byte, rights int) error { return syscall.Mprotect(pages, rights) }
