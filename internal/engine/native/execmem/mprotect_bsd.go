//go:build regexjit && (darwin || dragonfly || freebsd || netbsd || openbsd) && !ios && (amd64 || arm64) && !purego

package execmem

import "golang.org/x/sys/unix"

// mprotect is missing from package syscall on the BSDs, and OpenBSD takes no system
// call by number.
func mprotect(pages []byte, rights int) error { return unix.Mprotect(pages, rights) }
