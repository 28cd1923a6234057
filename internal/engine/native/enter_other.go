//go:build !(amd64 || arm64) || purego

package native

import (
	"github.com/regex/regex/internal/engine/backtrack"
	"github.com/regex/regex/internal/engine/native/isa"
)

// Where this is false there is no Code, so nothing calls the rest.
const processorSuits = false

var encode isa.Encoder

func enter(uintptr, *context, *int, *backtrack.Frame) exit { panic("native: not supported") }

func enterStandalone(uintptr, string, int, int, int, *int, int, int) (why exit, unused, next, attempt, left int) {
	panic("native: not supported")
}
