//go:build !race

// The race detector makes sync.Pool drop items, which allocates.

package regex_test

import (
	"testing"

	"github.com/regex/regex"
)

func TestAllocationsOfASet(t *testing.T) {
	const s = "from ann@example.com"
	set, ctx, reuse := setOf(`(\w+)@(\w+)`, `from`, `\d+`), t.Context(), &regex.ExecOptions{Reuse: new(regex.Match)}
	for _, test := range []struct {
		name string
		call func()
		want float64
	}{
		{"MatchingString", func() { set.MatchingString(ctx, s) }, 1},
		{"MatchingString without a match", func() { set.MatchingString(ctx, "none") }, 0},
		{"FirstString with Reuse", func() { set.FirstString(ctx, s, reuse) }, 0},
		{"LeftmostString", func() { set.LeftmostString(ctx, s, nil) }, 1},
		{"LeftmostString with Reuse", func() { set.LeftmostString(ctx, s, reuse) }, 0},
	} {
		if got := testing.AllocsPerRun(100, test.call); got > test.want {
			t.Errorf("%s allocates %v times; want at most %v", test.name, got, test.want)
		}
	}
}
