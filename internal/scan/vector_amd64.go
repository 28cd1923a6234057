//go:build !purego

package scan

import "golang.org/x/sys/cpu"

// vectorized reports whether the processor runs the vector code.
var vectorized = cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasBMI2

const (
	minVectorStarts = 8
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
