//go:build !race

// The race detector makes sync.Pool drop items, and these searches slow.

package regex_test

import (
	"iter"
	"runtime"
	"strings"
	"testing"

	"github.com/regex/regex"
	"github.com/regex/regex/internal/testkit/trial"
)

// With a memo or a whole stack, each of these takes from 36 to 140 bytes for each byte.
func TestLookaroundTakesBoundedMemory(t *testing.T) {
	const size, bound = 2 << 20, 32 << 20
	dotNet, fromRight := regex.Options{Dialect: regex.DotNet}, regex.Options{Flags: regex.RightToLeft | regex.AllowLongLookbehind}
	for _, c := range []struct {
		pattern          string
		opts             regex.Options
		exec             regex.ExecOptions
		head, unit, tail string
		tables           int
		each, more       int // the matches: for each unit, and besides
	}{
		{pattern: `,(?=(?:[^"]*"[^"]*")*[^"]*$)`, unit: `1,"a,b",`, tables: 1, each: 2},
		{pattern: `,(?=(?:[^"]*"[^"]*")*[^"]*$)`, exec: regex.ExecOptions{NotBOL: true, NotEmpty: true}, unit: `1,"a,b",`, tables: 1, each: 2},
		{pattern: `(?m),(?=(?:[^"]*"[^"]*")*[^"]*$)`, exec: regex.ExecOptions{NotEOL: true}, unit: `1,"a,b",`, tables: 1},
		{pattern: `(\s+)(?![^<]*>)`, unit: "to be ", tables: 1, each: 2},
		{pattern: `\s+(?![^<]*>)`, opts: regex.Options{InvalidUTF8: regex.SkipInvalid}, head: "\xff", unit: "да и ", tail: "\xff", tables: 1, each: 2},
		{pattern: `<div>(.|\n)*(?=</div>)`, head: "<div></div>", unit: "<p>a\n", tables: 1, more: 1},
		{pattern: `<div>(.|\n\r?)*(?=</div>)`, head: "<div></div>", unit: "<p>a\n", tables: 1, more: 1},
		{pattern: `(a)(?=(?:.(?<!z.)|,,)*(?!\w)z?$)(?!(\w|,)*#)`, unit: "ab,", tables: 3, each: 1},
		{pattern: `(?<=x(?:[^y]|yy)*)(b)`, opts: dotNet, head: "x", unit: "byy", tables: 1, each: 1},
		{pattern: `(?(?=(?:\w|, )*!)a|b)`, unit: "a, ", tail: "!", tables: 1, each: 1},
		{pattern: `"((?:[^"\\]++|\\.)*+)"|(?>ab|a)+?\\z`, head: `"`, unit: `ab\"`, tail: `"`, tables: 3, more: 1},
		{pattern: `^(?:\w+\R)*$`, unit: "ab\r\n", tables: 1, more: 1},
		{pattern: `"(\\.|[^"\\])*"`, opts: fromRight, head: `"`, unit: `ab\n`, tail: `"`, more: 1},
		{pattern: `(?<=^(?:\w|, )*)(a)(?=(?:\w|, )*$)`, opts: fromRight, unit: "a, ", tables: 2, each: 1},
	} {
		units := size / len(c.unit)
		subject := c.head + strings.Repeat(c.unit, units) + c.tail
		re := regex.MustCompileWith(c.pattern, c.opts)
		c.exec.Reuse = new(regex.Match)
		check := func(all iter.Seq2[*regex.Match, error], allowed int) {
			matches := 0
			taken := trial.Allocated(func() {
				for _, err := range all {
					if err != nil {
						t.Fatalf("%#q: %v", c.pattern, err)
					}
					matches++
				}
			})
			if want := c.each*units + c.more; taken > uint64(allowed) || matches != want {
				t.Errorf("%#q: %d matches in %d bytes, want %d in %d", c.pattern, matches, taken, want, allowed)
			}
		}
		check(re.MatchesString(t.Context(), subject, &c.exec), bound+c.tables*size/8)
		if c.opts.Flags&regex.RightToLeft == 0 {
			// A stream holds its text in a buffer that doubles, and fills its tables again as that grows.
			check(re.MatchesReader(t.Context(), strings.NewReader(subject), &c.exec), bound+(8+2*c.tables)*size)
		}
	}
}

func TestGroupsInALookaroundCostNoMemoryUnlessTheyAreRead(t *testing.T) {
	const units = 300_000
	re, subject := regex.MustCompile(`,(?=([^"]*"[^"]*")*[^"]*$)`), strings.Repeat(`"a,b,c"`, units)+","
	var found [][]int
	taken := trial.Allocated(func() { found = re.FindAllStringIndex(subject, -1) })
	if taken > 32<<20 || len(found) != 1 {
		t.Errorf("%d matches in %d bytes", len(found), taken)
	}
}

// A set makes a search for each candidate until a pattern has cost too much. Each could fill the
// tables anew, which takes a bit for each byte of the whole subject.
func TestASetFillsAPatternsTablesOnlyAFewTimes(t *testing.T) {
	const unit, units, bound = "abbbbbb, ", 450_000, 32 << 20
	set := regex.NewSet(regex.MustCompileWith(`(?<=^(?:\w|, )*)a`, regex.Options{Flags: regex.AllowLongLookbehind}), regex.MustCompile(`a,`))
	subject, matches := strings.Repeat(unit, units), 0
	var before, now runtime.MemStats
	runtime.ReadMemStats(&before)
	for _, err := range set.MatchesString(t.Context(), subject, &regex.ExecOptions{Reuse: new(regex.Match)}) {
		if err != nil {
			t.Fatal(err)
		}
		if matches++; matches%1000 == 0 {
			runtime.ReadMemStats(&now)
			if taken := now.TotalAlloc - before.TotalAlloc; taken > bound {
				t.Fatalf("%d matches in %d bytes", matches, taken)
			}
		}
	}
	if matches != units {
		t.Errorf("%d matches, want %d", matches, units)
	}
}
