//go:build !amd64 || purego

package scan

// Where this is false nothing calls the functions.
const hasCoarse = false

const wide = false // there is no AVX-512

func coarseCubes(*cubeProbes, int, string, int) (base int, hits uint64) {
	panic("scan: no coarse filter")
}

func coarseNibbles(*lowProbes, string, int) (base int, hits uint64) { panic("scan: no coarse filter") }
