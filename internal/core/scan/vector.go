//go:build (amd64 || arm64) && !purego

package scan

// forward is forwardPortable in assembly. It checks vectorized itself, so that
// the methods of Class inline to a single call.
//
//go:noescape
func forward(c *Class, s string, member bool) int

// backward is backwardPortable in assembly, and checks vectorized too.
//
//go:noescape
func backward(c *Class, s string, member bool) int

// nextBlock is nextBlockPortable in assembly, and checks vectorized too.
//
//go:noescape
func nextBlock(c *Class, s string) (offset int, members uint64)

// tripleVector returns the first candidates among the first n starts of s. It
// needs n >= minVectorStarts, and every probe of those starts to be inside s.
//
//go:noescape
func tripleVector(t *cubeProbes, s string, n int) (base int, hits uint64)

// teddyVector returns the first candidates of a teddy among the first n starts of s. It
// needs n >= minVectorStarts, and every probe of those starts to be inside s.
//
//go:noescape
func teddyVector(t *teddy, s string, n int) (base int, hits uint64)

// coarseCubes is tripleVector with only one or two of the probes. It needs
// n >= coarseRound. It may leave the last starts untried: if hits is 0, base is where
// those begin.
//
//go:noescape
func coarseCubes(p *cubeProbes, probes int, s string, n int) (base int, hits uint64)

// coarseNibbles returns the first candidates of the four probes of p. It needs the same of
// n as coarseCubes, and may leave the last starts untried in the same way.
//
//go:noescape
func coarseNibbles(p *lowProbes, s string, n int) (base int, hits uint64)
