//go:build !race

// The race detector makes sync.Pool drop items, which allocates.

package regex_test

import (
	"fmt"
	"testing"

	"github.com/regex/regex"
)

func TestAllocationsOfASet(t *testing.T) {
	const s = "from ann@example.com"
	ctx, reuse := t.Context(), &regex.ExecOptions{Reuse: new(regex.Match)}
	set := regex.BuildSet(setOf(`(\w+)@(\w+)`, `from`, `\d+`), 0)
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
		{"MatchesString with Reuse", func() {
			for range set.MatchesString(ctx, s, reuse) {
			}
		}, 0},
	} {
		if got := testing.AllocsPerRun(1000, test.call); got > test.want {
			t.Errorf("%s allocates %v times; want at most %v", test.name, got, test.want)
		}
	}
}

func TestANewSetTakesThreeAllocationsWhateverItsSize(t *testing.T) {
	var patterns []*regex.Regexp
	for i := range 100 {
		patterns = append(patterns, regex.MustCompile(fmt.Sprintf(`(?i)\bword%d\w+`, i)))
	}
	if got := testing.AllocsPerRun(10, func() { regex.NewSet(patterns...) }); got > 3 {
		t.Errorf("NewSet allocates %v times", got)
	}
}
