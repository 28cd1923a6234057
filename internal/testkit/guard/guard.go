// Package guard gives tests memory that faults when it is read.
package guard

import (
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"
	"unsafe"
)

// Pages returns n pages between two that fault. It skips the test on a system where
// it cannot.
func Pages(t testing.TB, n int) []byte {
	size := os.Getpagesize()
	all := mapPages(t, (n+2)*size)
	Forbid(t, all[:size])
	Forbid(t, all[(n+1)*size:])
	return all[size : (n+1)*size : (n+1)*size]
}

// AtBothEdges calls check with text placed against each end of pages.
func AtBothEdges(pages []byte, text string, check func(s string)) {
	for _, at := range []int{0, len(pages) - len(text)} {
		copy(pages[at:], text)
		check(unsafe.String(unsafe.SliceData(pages[at:]), len(text)))
	}
}

// Fault calls f under debug.SetPanicOnFault, and reports whether it has faulted, and at
// which address. Any other panic goes on.
func Fault(f func()) (address uintptr, faulted bool) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		runtime.GC() // which must be able to walk the frames that have faulted
		r := recover()
		err, ok := r.(runtime.Error)
		faulted = ok && strings.Contains(err.Error(), "invalid memory address")
		if r != nil && !faulted {
			panic(r)
		}
		if located, ok := r.(interface{ Addr() uintptr }); ok {
			address = located.Addr()
		}
	}()
	f()
	return 0, false
}

// Within reports whether address is that of a byte of pages.
func Within(pages []byte, address uintptr) bool {
	return address-uintptr(unsafe.Pointer(unsafe.SliceData(pages))) < uintptr(len(pages))
}
