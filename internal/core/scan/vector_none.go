//go:build (!amd64 && !arm64) || purego

package scan

// vectorized reports whether the processor runs the vector code.
const vectorized = false

const wide = false // there is no AVX-512

const (
	minVectorStarts = 0
	vectorProbeCost = 0
)

func forward(c *Class, s string, member bool) int { return forwardPortable(c, s, member) }

func backward(c *Class, s string, member bool) int { return backwardPortable(c, s, member) }

func nextBlock(c *Class, s string) (offset int, members uint64) { return nextBlockPortable(c, s) }

func tripleVector(t *cubeProbes, s string, n int) (base int, hits uint64) { return t.portable(s, n) }

func teddyVector(t *teddy, s string, n int) (base int, hits uint64) { return t.portable(s, n) }

// The coarse filters are called only if vectorized.

func coarseCubes(*cubeProbes, int, string, int) (base int, hits uint64) { panic("scan: no vectors") }

func coarseNibbles(*lowProbes, string, int) (base int, hits uint64) { panic("scan: no vectors") }
