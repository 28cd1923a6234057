//go:build (amd64 || arm64) && !purego

package native

import "github.com/regex/regex/internal/engine/backtrack"

// enter runs native code with the VM's registers and stack.
//
//go:noescape
func enter(entry uintptr, ctx *context, regs *int, stack *backtrack.Frame) exit

// enterStandalone runs native code with a context, registers and a stack in its own
// frame, which nothing has to clear. So it cannot be resumed.
//
//go:noescape
func enterStandalone(entry uintptr, text string, origin, first, last int, out *int, room, fuel int) (why exit, unused, next, attempt, left int)
