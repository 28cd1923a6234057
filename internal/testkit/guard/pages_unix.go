//go:build linux || darwin

package guard

import (
	"syscall"
	"testing"
)

func mapPages(t testing.TB, size int) []byte {
	pages, err := syscall.Mmap(-1, 0, size, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := syscall.Munmap(pages); err != nil {
			t.Error(err)
		}
	})
	return pages
}

// Forbid makes whole pages, of those that Pages has returned, fault from now on.
func Forbid(t testing.TB, pages []byte) {
	if err := syscall.Mprotect(pages, syscall.PROT_NONE); err != nil {
		t.Fatal(err)
	}
}
