//go:build !(amd64 || arm64) || purego

package native

import (
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/engine/backtrack"
	"github.com/regex/regex/internal/engine/native/isa"
)

// Where this is false there is no Code, so nothing calls the rest.
const processorSuits = false

var encode isa.Encoder

func enter(uintptr, *context, *int, *backtrack.Frame) Exit { panic("native: not supported") }

// Quick is not called in this build.
func Quick(*Code, string, int, int, int, search.Flags, []int, int, int) (why Exit, unused, next, attempt, left int) {
	panic("native: not supported")
}
