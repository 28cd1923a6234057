//go:build !race

// The race detector makes sync.Pool drop items, which allocates.

package regex_test

import (
	"testing"

	"github.com/regex/regex"
)

func TestAllocations(t *testing.T) {
	const s = "from ann@example.com to bob@example.org"
	re, b, ctx := regex.MustCompile(`(\w+)@(\w+)`), []byte(s), t.Context()
	reuse := &regex.ExecOptions{Reuse: new(regex.Match)}
	for _, test := range []struct {
		name string
		call func()
		want float64
	}{
		{"MatchString", func() { re.MatchString(s) }, 0},
		{"Match", func() { re.Match(b) }, 0},
		{"FindString", func() { re.FindString(s) }, 0},
		{"FindStringSubmatch", func() { re.FindStringSubmatch(s) }, 1},
		{"FindSubmatchIndex", func() { re.FindSubmatchIndex(b) }, 1},
		{"FindAllString", func() { re.FindAllString(s, -1) }, 1},
		{"FindAllStringSubmatchIndex", func() { re.FindAllStringSubmatchIndex(s, -1) }, 2},
		{"FindAllStringIndex without a match", func() { re.FindAllStringIndex("none", -1) }, 0},
		{"ReplaceAllString", func() { re.ReplaceAllString(s, "$2") }, 1},
		{"ReplaceAllString without a match", func() { re.ReplaceAllString("none", "$2") }, 0},
		{"SubstituteString", func() { re.SubstituteString(ctx, s, "$2", nil) }, 1},
		{"ExecString", func() { re.ExecString(ctx, s, nil) }, 1},
		{"Exec with Reuse", func() { re.Exec(ctx, b, reuse) }, 0},
		{"MatchesString with Reuse", func() {
			for range re.MatchesString(ctx, s, reuse) {
			}
		}, 0},
	} {
		for range 5000 { // until all that the pattern needs has been built
			test.call()
		}
		if got := testing.AllocsPerRun(100, test.call); got > test.want {
			t.Errorf("%s allocates %v times; want at most %v", test.name, got, test.want)
		}
	}
}
