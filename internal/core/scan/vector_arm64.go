//go:build !purego

package scan

// vectorized reports whether the processor runs the vector code: NEON is part
// of arm64.
const vectorized = true

const wide = false // there is no AVX-512

const (
	minVectorStarts = 16
	vectorProbeCost = 0.03 // nanoseconds a byte for each probe of a teddy
)
