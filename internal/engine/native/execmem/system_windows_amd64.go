//go:build !purego

package execmem

import (
	"syscall"
	"unsafe"
)

// Supported says whether this build can place code.
const Supported = true

var (
	kernel32              = syscall.NewLazyDLL("kernel32.dll")
	virtualAlloc          = kernel32.NewProc("VirtualAlloc")
	virtualProtect        = kernel32.NewProc("VirtualProtect")
	virtualFree           = kernel32.NewProc("VirtualFree")
	flushInstructionCache = kernel32.NewProc("FlushInstructionCache")
)

// From winnt.h and winerror.h.
const (
	memCommit, memReserve, memRelease = 0x1000, 0x2000, 0x8000
	pageReadWrite, pageExecuteRead    = 0x04, 0x20
	currentProcess                    = ^uintptr(0)

	notEnoughMemory   syscall.Errno = 8
	outOfMemory       syscall.Errno = 14
	noSystemResources syscall.Errno = 1450
	pagefileQuota     syscall.Errno = 1454
	commitmentLimit   syscall.Errno = 1455
	notEnoughQuota    syscall.Errno = 1816
)

type host struct{}

// check returns the error of a call that has failed, which its result shows by being 0.
func check(result, _ uintptr, err error) error {
	if result == 0 {
		return err
	}
	return nil
}

func (host) mapWritable(size int) ([]byte, error) {
	address, _, err := virtualAlloc.Call(0, uintptr(size), memCommit|memReserve, pageReadWrite)
	if address == 0 {
		return nil, err
	}
	// The memory is not Go's, so its address can be taken for a pointer.
	return unsafe.Slice(*(**byte)(unsafe.Pointer(&address)), size), nil
}

func (host) makeExecutable(pages []byte) error {
	var old uint32
	address, size := addressOf(pages), uintptr(len(pages))
	if err := check(virtualProtect.Call(address, size, pageExecuteRead, uintptr(unsafe.Pointer(&old)))); err != nil {
		return err
	}
	return check(flushInstructionCache.Call(currentProcess, address, size))
}

func (host) unmap(pages []byte) error {
	return check(virtualFree.Call(addressOf(pages), 0, memRelease))
}

func (host) isShortage(err error) bool {
	switch err {
	case notEnoughMemory, outOfMemory, noSystemResources, pagefileQuota, commitmentLimit, notEnoughQuota:
		return true
	}
	return false
}
