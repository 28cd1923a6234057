package regexp2_test

import (
	"runtime"
	"strings"
	"testing"

	"github.com/regex/regex/internal/testkit/trial"
	"github.com/regex/regex/regexp2"
)

// allocated first empties the pools, which takes two collections. How much a stack allocates as
// it grows depends on the size that an earlier search left it with.
func allocated(f func()) uint64 {
	runtime.GC()
	runtime.GC()
	return trial.Allocated(f)
}

func TestOnlyACallerThatReadsTheGroupsPaysForThem(t *testing.T) {
	const size = 1 << 19
	quoted := `"` + strings.Repeat("a", size) + `"`
	for _, test := range []struct {
		pattern, input string
		captures       int
	}{
		{`"(\\.|[^"\\])*"`, quoted, size},
		{`"((?!").)*"`, quoted, size},
		{`(")(?:\\.|[^"\\])*"`, quoted, 1},
		{`^(\w+,)+`, strings.Repeat("a,", size/2), size / 2},
	} {
		var m *regexp2.Match
		re := regexp2.MustCompile(test.pattern, 0)
		unread := allocated(func() { m, _ = re.FindStringMatch(test.input) })
		if m == nil || m.String() != test.input {
			t.Fatalf("%#q does not match all of its input", test.pattern)
		}
		plain := regexp2.MustCompile(test.pattern, regexp2.ExplicitCapture)
		if without := allocated(func() { plain.FindStringMatch(test.input) }); unread > without+size {
			t.Errorf("%#q takes %d bytes, and %d without its group", test.pattern, unread, without)
		}
		// regexp2 allocates over 220 bytes for each of these captures. The stack is
		// ours alone, and does not grow beyond 8 MiB.
		captures := 0
		if read := allocated(func() { captures = len(m.GroupByNumber(1).Captures) }); captures != test.captures || read > uint64(100*captures+20<<20) {
			t.Errorf("%#q takes %d bytes for %d captures, and should have %d", test.pattern, read, captures, test.captures)
		}
	}
}

func TestReadingGroupsAfterLongBacktrackingCostsLessThanWithRegexp2(t *testing.T) {
	const size, theirLeast = 1 << 20, 155 // the bytes that regexp2 1.12.0 allocates for each turn of these repeats
	for _, test := range []struct {
		pattern, start string
		captures       int
	}{
		{`^(.)*x`, "abx", 2},
		{`^(.)*ab`, "cdab", 2},
		{`^((.)(.))*ab`, "cdab", 1},
		{`<div>(.|\n)*(?=</div>)`, "<div>a\nb</div>", 3},
		{`^(.)*(?=ab)`, "cdab", 2},
		{`^((?>a|b))*ab`, "bbab", 2},
		{`^(?=(.)*x)`, "abx", 2},
		{`^(.)*\1x`, "abbx", 2},
	} {
		re, input, captures := regexp2.MustCompile(test.pattern, 0), test.start+strings.Repeat("a", size), 0
		got := allocated(func() {
			if m, _ := re.FindStringMatch(input); m != nil {
				captures = len(m.GroupByNumber(1).Captures)
			}
		})
		if captures != test.captures || got > theirLeast*size {
			t.Errorf("%#q takes %d bytes for %d captures, and should have %d", test.pattern, got, captures, test.captures)
		}
	}
}

// The stack is cut short in the hope that the match will not go back so far.
func TestCapturesSurviveLongBacktracking(t *testing.T) {
	m, err := regexp2.MustCompile(`^(.)+x`, 0).FindStringMatch("abx" + strings.Repeat("c", 200_000))
	if m == nil {
		t.Fatal(err)
	}
	if c := m.GroupByNumber(1).Captures; len(c) != 2 || c[0].String()+c[1].String() != "ab" {
		t.Errorf("got %d captures", len(c))
	}
}

func TestSteppingTakesMemoryForTheMatchesAlone(t *testing.T) {
	const digits = 60_000
	re, input, matches := regexp2.MustCompile(`\B(?=(\d{3})+(?!\d))`, 0), strings.Repeat("1", digits), 0
	got := allocated(func() {
		for m, _ := re.FindStringMatch(input); m != nil; m, _ = re.FindNextMatch(m) {
			matches++
		}
	})
	if matches != digits/3-1 || got > 500*digits {
		t.Errorf("%d matches take %d bytes", matches, got)
	}
}

func TestAMatchWithoutGroupsIsSmall(t *testing.T) {
	const words, most = 100_000, 176
	re, input, matches := regexp2.MustCompile(`\w+`, 0), strings.Repeat("word ", words), 0
	got := allocated(func() {
		for m, _ := re.FindStringMatch(input); m != nil; m, _ = re.FindNextMatch(m) {
			matches++
		}
	})
	if matches != words || got > most*words {
		t.Errorf("%d matches take %d bytes", matches, got)
	}
}
