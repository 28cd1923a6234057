//go:build !purego

package scan

import "golang.org/x/sys/cpu"

// vectorized reports whether the processor runs the vector code.
var vectorized = cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasBMI2

// wide reports whether it runs that for AVX-512 too. Processors from before VBMI slow
// their clocks for it, and so are left out.
var wide = vectorized && cpu.X86.HasAVX512BW && cpu.X86.HasAVX512VBMI

const (
	minVectorStarts = 8
	minWide         = 256   // on fewer starts AVX2 is the quicker
	vectorProbeCost = 0.016 // nanoseconds a byte for each probe of a teddy
)

// Only the assembly calls these, each in its namesake's place.

//lint:file-ignore U1000 The linter does not read assembly.

func forwardWide(c *Class, s string, member bool) int
func tripleWide(t *cubeProbes, s string, n int) (base int, hits uint64)
func teddyWide(t *teddy, s string, n int) (base int, hits uint64)
func coarseNibblesWide(p *lowProbes, s string, n int) (base int, hits uint64)
