// Package view reads a byte slice as a string without copying it.
package view

import "unsafe"

// String returns a string that shares b's memory. It equals string(b) for as
// long as b does not change, so it must not outlive the call that was given b.
func String(b []byte) string {
	return unsafe.String(unsafe.SliceData(b), len(b))
}
