package main

import (
	"fmt"
	"strings"
	"testing"

	theirs "github.com/dlclark/regexp2"

	ours "github.com/regex/regex/regexp2"
)

func TestATrimmedMatchIsTheOriginals(t *testing.T) {
	const pattern, input = `<(x)?(.)+?>`, "é<aé\xffb> <c> z"
	for _, by := range [][2]int{{1, -2}, {-1, 2}, {0, 3}} {
		a, b := ours.MustCompile(pattern, 0), theirs.MustCompile(pattern, 0)
		x, _ := a.FindStringMatch(input)
		y, _ := b.FindStringMatch(input)
		x.Index, x.Length, x.GroupByNumber(1).Length = x.Index+by[0], x.Length+by[1], 2
		y.Index, y.Length, y.GroupByNumber(1).Length = y.Index+by[0], y.Length+by[1], 2
		nextX, _ := a.FindNextMatch(x)
		nextY, _ := b.FindNextMatch(y)
		got := fmt.Sprint(x, x.Runes(), &x.Groups()[0], &x.Groups()[1], &x.Captures[0], nextX, nextX.Index)
		if want := fmt.Sprint(y, y.Runes(), &y.Groups()[0], &y.Groups()[1], &y.Captures[0], nextY, nextY.Index); got != want {
			t.Errorf("moved by %v: got %s, want %s", by, got, want)
		}
	}
}

// BenchmarkGroups steps over all matches, with and without reading their groups.
func BenchmarkGroups(b *testing.B) {
	for _, c := range []struct{ name, pattern, input string }{
		{"string", `"(\\.|[^"\\])*"`, `"` + strings.Repeat("a", 4_000_000) + `"`},
		{"thousands", `\B(?=(\d{3})+(?!\d))`, strings.Repeat("1", 6000)},
		{"backtrack", `^(.)+x`, "ax" + strings.Repeat("a", 2_000_000)},
		{"choices", `^(.)+ab`, "aab" + strings.Repeat("a", 2_000_000)},
		{"div", `<div>(.|\n)*(?=</div>)`, "<div>" + strings.Repeat("<b>\n", 500_000) + "</div>"},
	} {
		for _, read := range []bool{false, true} {
			name := fmt.Sprintf("%s/read=%v/", c.name, read)
			b.Run(name+"regexp2", stepping[theirs.Match](theirs.MustCompile, c.pattern, c.input, read, (*theirs.Match).Groups))
			b.Run(name+"regex", stepping[ours.Match](ours.MustCompile, c.pattern, c.input, read, (*ours.Match).Groups))
		}
	}
}

// stepping compiles anew for each pass, since regexp2 keeps its stacks with the pattern.
func stepping[M, G any, R api[M], O ~int32](compile func(string, O) R, pattern, input string, read bool, groups func(*M) []G) func(*testing.B) {
	return func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			re := compile(pattern, 0)
			for m, _ := re.FindStringMatchStartingAt(input, 0); m != nil; m, _ = re.FindNextMatch(m) {
				if read {
					groups(m)
				}
			}
		}
	}
}
