//go:build !amd64 || purego

package scan

import "testing"

// eachProcessor runs test: this build makes no choice at run time.
func eachProcessor(t *testing.T, test func(*testing.T)) { test(t) }
