//go:build !purego

package scan

import "testing"

// eachProcessor runs test as on this processor, and as on each lesser one.
func eachProcessor(t *testing.T, test func(*testing.T)) {
	if wide {
		t.Run("wide", test)
		defer func() { wide = true }()
		wide = false
	}
	if vectorized {
		t.Run("vector", test)
		defer func() { vectorized = true }()
		vectorized = false
	}
	t.Run("portable", test)
}
