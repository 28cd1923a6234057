//go:build !purego

package native

import (
	"github.com/regex/regex/internal/engine/native/arm64"
	"github.com/regex/regex/internal/engine/native/execmem"
)

const processorSuits = true

var encode = arm64.Encode

// coresSynchronized is how the trampolines find execmem's variable.
//
//lint:ignore U1000 The linter does not read assembly.
var coresSynchronized = &execmem.CoresSynchronized
