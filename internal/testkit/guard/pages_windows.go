package guard

import (
	"testing"
	"unsafe"

	"golang.org/x/sys/windows"
)

func mapPages(t testing.TB, size int) []byte {
	address, err := windows.VirtualAlloc(0, uintptr(size), windows.MEM_COMMIT|windows.MEM_RESERVE, windows.PAGE_READWRITE)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := windows.VirtualFree(address, 0, windows.MEM_RELEASE); err != nil {
			t.Error(err)
		}
	})
	return unsafe.Slice(*(**byte)(unsafe.Pointer(&address)), size)
}

// Forbid makes whole pages, of those that Pages has returned, fault from now on.
func Forbid(t testing.TB, pages []byte) {
	var old uint32
	if err := windows.VirtualProtect(uintptr(unsafe.Pointer(&pages[0])), uintptr(len(pages)), windows.PAGE_NOACCESS, &old); err != nil {
		t.Fatal(err)
	}
}
