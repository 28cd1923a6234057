//go:build linux && (amd64 || arm64) && !purego

package execmem

import (
	"syscall"
	"unsafe"
)

type system struct{}

func (system) chunkSize() int { return max(syscall.Getpagesize(), 16<<10) }

// bytesAt returns memory that is not Go's, and so does not move.
func bytesAt(address uintptr, size int) []byte {
	return unsafe.Slice(*(**byte)(unsafe.Pointer(&address)), size)
}

// create leaves the instruction cache to the kernel, which makes it agree with a
// page when that becomes executable.
func (s system) create(old uintptr, size int, code []byte, offset int) (uintptr, error) {
	const mayMove, fixed, noFile = 1, 2, ^uintptr(0)
	fresh, _, errno := syscall.Syscall6(syscall.SYS_MMAP, 0, uintptr(size), syscall.PROT_READ|syscall.PROT_WRITE,
		syscall.MAP_PRIVATE|syscall.MAP_ANON|syscall.MAP_POPULATE, noFile, 0)
	if errno != 0 {
		return 0, errno
	}
	if old != 0 {
		copy(bytesAt(fresh, size), bytesAt(old, size))
	}
	copy(bytesAt(fresh, size)[offset:], code)
	address := fresh
	_, _, errno = syscall.Syscall(syscall.SYS_MPROTECT, fresh, uintptr(size), syscall.PROT_READ|syscall.PROT_EXEC)
	if errno == 0 && old != 0 {
		address, _, errno = syscall.Syscall6(syscall.SYS_MREMAP, fresh, uintptr(size), uintptr(size), mayMove|fixed, old, 0)
	}
	if errno != 0 {
		s.unmap(fresh, size)
		return 0, errno
	}
	return address, nil
}

func (system) unmap(address uintptr, size int) {
	syscall.Syscall(syscall.SYS_MUNMAP, address, uintptr(size), 0)
}
