//go:build !purego

package native

import (
	"golang.org/x/sys/cpu"

	"github.com/regex/regex/internal/engine/native/amd64"
)

var processorSuits, encode = cpu.X86.HasSSSE3, amd64.Encode

func init() { doubles = cpu.X86.HasAVX2 }
