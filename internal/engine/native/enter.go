//go:build (amd64 || arm64) && !purego

package native

import (
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/backtrack"
)

// enter runs native code with the VM's registers and stack.
//
//go:noescape
func enter(entry uintptr, ctx *context, regs *int, stack *backtrack.Frame) Exit

// Quick makes the attempts from first to last standalone: with no Machine, on registers and a
// small stack in its own frame, which nothing has to clear. So it cannot be resumed. It copies the spans of each
// match to out, unless that is nil, and goes on after as many as room says. Of the flags it reads NotEmptyAtStart and Adjoins.
//
// It returns the room that is left; the end of the last match, or where the attempts would go
// on; where the latest began; and the fuel that is left.
//
//go:noescape
func Quick(c *Code, text string, origin, first, last int, flags search.Flags, out []int, room, fuel int) (why Exit, unused, next, attempt, left int)
