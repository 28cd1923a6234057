//go:build !purego

package scan

import "testing"

// eachProcessor runs test as on this processor, and as on one without AVX2.
func eachProcessor(t *testing.T, test func(*testing.T)) {
	if vectorized {
		t.Run("vector", test)
		defer func() { vectorized = true }()
		vectorized = false
	}
	t.Run("portable", test)
}
