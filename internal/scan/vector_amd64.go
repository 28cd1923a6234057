//go:build !purego

package scan

import "golang.org/x/sys/cpu"

// vectorized reports whether the processor runs the vector code.
var vectorized = cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasBMI2

const (
	minVectorStarts = 8
	vectorProbeCost = 0.016 // nanoseconds a byte for each probe of a teddy
)
