//go:build (linux || (regexjit && (darwin || dragonfly || freebsd || netbsd || openbsd) && !ios)) && (amd64 || arm64) && !purego

package execmem

import (
	"errors"
	"syscall"
)

// Supported says whether this build can place code.
const Supported = true

type host struct{}

func (host) mapWritable(size int) ([]byte, error) {
	return syscall.Mmap(-1, 0, size, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_PRIVATE|syscall.MAP_ANON)
}

func (host) makeExecutable(pages []byte) error {
	if err := mprotect(pages, syscall.PROT_READ|syscall.PROT_EXEC); err != nil {
		return err
	}
	return synchronize(pages)
}

func (host) unmap(pages []byte) error { return syscall.Munmap(pages) }

func (host) isShortage(err error) bool {
	return errors.Is(err, syscall.ENOMEM) || errors.Is(err, syscall.EAGAIN) || errors.Is(err, syscall.EINTR)
}
