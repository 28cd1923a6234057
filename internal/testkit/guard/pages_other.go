//go:build !linux && !darwin && !windows

package guard

import "testing"

func mapPages(t testing.TB, _ int) []byte {
	t.Skip("pages cannot be protected on this system")
	return nil
}

// Forbid is never reached on this system, since Pages skips the test.
func Forbid(testing.TB, []byte) {}
