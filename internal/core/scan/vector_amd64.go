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

// hasCoarse says whether the next two functions can be called, if vectorized.
const hasCoarse = true

// coarseCubes is tripleVector with only one or two of the probes. It needs
// n >= coarseRound. It may leave the last starts untried: if hits is 0, base is where
// those begin.
//
//go:noescape
func coarseCubes(p *cubeProbes, probes int, s string, n int) (base int, hits uint64)

// coarseNibbles is to lowProbes what coarseCubes is to cubeProbes.
//
//go:noescape
func coarseNibbles(p *lowProbes, s string, n int) (base int, hits uint64)

// Only the assembly calls these, each in its namesake's place.

//lint:file-ignore U1000 The linter does not read assembly.

func forwardWide(c *Class, s string, member bool) int
func tripleWide(t *cubeProbes, s string, n int) (base int, hits uint64)
func teddyWide(t *teddy, s string, n int) (base int, hits uint64)
func coarseNibblesWide(p *lowProbes, s string, n int) (base int, hits uint64)
