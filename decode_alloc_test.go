//go:build !race

// The race detector makes sync.Pool drop items, which allocates.

package regex_test

import (
	"testing"

	"github.com/regex/regex"
)

func TestDecodeWithReuseAllocatesNothing(t *testing.T) {
	re, ctx, opts := regex.MustCompile(accessPattern), t.Context(), &regex.ExecOptions{Reuse: new(regex.Match)}
	line := func() {
		var got, want access // not even these
		m, _ := re.ExecString(ctx, accessLine, opts)
		if m.Decode(&got) != nil || want.byHand(m) != nil || got != want {
			t.Fatal("the line was not decoded")
		}
	}
	for range 5000 { // until all that the pattern needs has been built
		line()
	}
	if got := testing.AllocsPerRun(100, line); got > 0 {
		t.Errorf("a line takes %v allocations", got)
	}
}
