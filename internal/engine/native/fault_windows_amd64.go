//go:build !purego

package native

// On Windows, Go's runtime ignores an exception at an address that is not in Go's own
// code, and the process ends. So a handler that comes before the runtime's makes a fault
// in native code look like one in the trampoline, where it becomes a panic.

import (
	"sync"
	"syscall"
)

// catchFaults installs the handler, and reports whether it is there.
var catchFaults = sync.OnceValue(func() bool {
	const first = 1
	handle, _, _ := syscall.NewLazyDLL("kernel32.dll").NewProc("AddVectoredExceptionHandler").Call(first, faultHandler())
	return handle != 0
})

// faultHandler returns the address of onFault, which Windows calls.
func faultHandler() uintptr

//lint:file-ignore U1000 The linter does not read assembly.

// runningMark is in the low half of X15 while native code runs. Go's code has 0 there.
const runningMark = 0x5a17c0de7e6e8d13

// From winnt.h.
const (
	accessViolation = 0xC0000005
	inPageError     = 0xC0000006

	// Offsets in a CONTEXT.
	savedSP  = 0x98
	savedPC  = 0xF8
	savedX15 = 0x290
)
