package dfa_test

import (
	"context"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/engine/dfa"
	"github.com/regex/regex/internal/testkit/gen"
	"github.com/regex/regex/internal/testkit/trial"
	"github.com/regex/regex/parse"
)

func TestMain(m *testing.M) {
	trial.SetDefaults(2000)
	os.Exit(m.Run())
}

func mustNew(t testing.TB, pattern string, flags parse.Flags) *dfa.Automaton {
	t.Helper()
	a := dfa.New(trial.Parse(t, pattern, flags))
	if a == nil {
		t.Fatalf("no automaton for %#q", pattern)
	}
	return a
}

func scanner(a *dfa.Automaton) *dfa.Scanner { return scannerUnder(context.Background(), a) }

func scannerUnder(ctx context.Context, a *dfa.Automaton) *dfa.Scanner {
	m := new(meter.Meter)
	m.Reset(&meter.Terms{Context: ctx, Linear: true}, 0)
	s := a.Scanner(m, nil)
	return &s
}

func TestAgreesWithTheVM(t *testing.T) {
	for name, features := range map[string]gen.Features{
		"regular":  gen.Regular,
		"newlines": gen.Regular | gen.Newlines,
		"all":      gen.All &^ gen.Verbs,
	} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			tr := trial.Draw(t, features)
			a := dfa.New(tr.Tree)
			if features == gen.Regular && (a == nil || !a.Exact()) {
				t.Fatalf("%v has no exact automaton", tr)
			}
			if a == nil {
				return
			}
			c := scanner(a)
			if rapid.Bool().Draw(t, "small cache") {
				c.SetCapacity(600)
			}
			for range 4 {
				s := tr.Subject()
				first := rapid.SampledFrom(tr.Boundaries(s)).Draw(t, "first")
				compare(t, tr, c, s, 0, len(s))
				compareBatch(t, tr, c, s+s)
				compare(t, tr, c, s, first, rapid.IntRange(first, len(s)).Draw(t, "last"))
			}
		}))
	}
}

func compare(t *rapid.T, tr *trial.Trial, c *dfa.Scanner, s string, first, last int) {
	start, end, ok := tr.Search(s, first, last)
	for _, stopRule := range []dfa.StopRule{dfa.Span, dfa.Earliest} {
		c.Persist()
		r := c.Search(s, first, last, stopRule)
		right := !ok || r.Status != dfa.NoMatch && first <= r.Start && r.Start <= start
		if c.Exact() && r.Status != dfa.GaveUp {
			right = right && ok == (r.Status == dfa.Matched) && (!ok || stopRule != dfa.Span || r.Start == start && r.End == end)
		}
		if !right {
			t.Fatalf("%v on %q from %d to %d, stopRule %d: got %+v, want %d-%d", tr, s, first, last, stopRule, r, start, end)
		}
	}
	if ok && c.Exact() {
		if r := c.Backward(s, first, end); r.Status != dfa.GaveUp && r.Start != start {
			t.Fatalf("%v on %q back from %d to %d: got %+v, want %d", tr, s, end, first, r, start)
		}
	}
}

func compareBatch(t *rapid.T, tr *trial.Trial, c *dfa.Scanner, s string) {
	for r := (dfa.Result{Status: dfa.Matched, Start: -1}); r.Status == dfa.Matched && r.Start < r.End; {
		r = c.Search(s, r.End, len(s), dfa.Span)
	}
	batch := make([]int, 10)
	batch = batch[:c.Batch(s, 0, batch)]
	from := 0
	for m := range slices.Chunk(batch, 2) {
		if start, end, _ := tr.Search(s, from, len(s)); m[0] != start || m[1] != end || start == end {
			t.Fatalf("%v on %q: got the batch %v, but %d-%d from %d", tr, s, batch, start, end, from)
		}
		from = m[1]
	}
}

func TestBatchFollowsTheEdgesThatSearchesBuilt(t *testing.T) {
	const s = "ab, яя世c-d...."
	c := scanner(mustNew(t, `\w+|,`, parse.UCP))
	for r := (dfa.Result{Status: dfa.Matched}); r.Status == dfa.Matched; {
		r = c.Search(s, r.End, len(s), dfa.Span)
	}
	want := []int{0, 2, 2, 3, 4, 12, 13, 14}
	for room := 0; room < len(want)+4; room += 2 {
		got := make([]int, room)
		if got = got[:c.Batch(s, 0, got)]; !slices.Equal(got, want[:min(room, len(want))]) {
			t.Errorf("with room for %d: got %v, want the first of %v", room, got, want)
		}
	}
}

func TestExactSpans(t *testing.T) {
	long := strings.Repeat("xя世", 400)
	tests := []struct {
		pattern    string
		flags      parse.Flags
		subject    string
		start, end int
	}{
		{`a|ab`, 0, "-ab", 1, 2},
		{`a|ab`, parse.Longest, "-ab", 1, 3},
		{`abcd|bc`, 0, "abce", 1, 3},
		{`a+?b*?`, 0, "aab", 0, 1},
		{`(?:|a)*`, 0, "aa", 0, 0},
		{`(?:a||b)*`, 0, "ab", 0, 1},
		{`a++a`, 0, "aaa", -1, -1},
		{`a{1,2}+a`, 0, "aaa", 0, 3},
		{`(?<!\.)\d+(?=;|$)`, 0, ".1;22\n", 3, 5},
		{`\bя\w*`, parse.UCP, "моя яма", 7, 13},
		{`a$`, 0, "a\na\n", 2, 3},
		{`(*CRLF)a$`, 0, "a\r\n", 0, 1},
		{`(*CRLF)a$`, 0, "a\r", -1, -1},
		{`(*ANY)a$`, 0, "a\u2028", 0, 1},
		{`(*ANYCRLF)\sb`, 0, "\r\nb", -1, -1},
		{`(?m)^$`, 0, "a\n", -1, -1},
		{`a\x{fffd}{2}b`, 0, "a\xe4\xb8b", 0, 4},
		{`\xe4`, parse.Bytes, "a世", 1, 2},
		{`[😀-😎]+`, 0, "a😁😂😏", 1, 9},
		{`(?1)-(\d+)`, 0, "a12-34", 1, 6},
		{`<.*`, 0, "a<" + long + "\nb", 1, 2 + len(long)},
		{`=+`, 0, long + "==", len(long), len(long) + 2},
	}
	for _, test := range tests {
		a := mustNew(t, test.pattern, test.flags)
		r := scanner(a).Search(test.subject, 0, len(test.subject), dfa.Span)
		if r.Status == dfa.NoMatch {
			r.Start, r.End = -1, -1
		}
		if !a.Exact() || r.Start != test.start || r.End != test.end {
			t.Errorf("%#q on %.20q: got %+v, exact %v; want %d-%d", test.pattern, test.subject, r, a.Exact(), test.start, test.end)
		}
	}
}

func TestLongTextsAgreeWithTheVM(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tr := trial.Draw(t, gen.Regular|gen.Newlines|gen.Atomic)
		a := dfa.New(tr.Tree)
		if a == nil {
			return
		}
		c, s := scanner(a), tr.Subject()
		filler := rapid.SampledFrom([]string{"-1 ", "cb-", "ab a", "A\r\n", "x", "1é-"}).Draw(t, "filler")
		s = strings.Repeat(filler, rapid.IntRange(200, 400).Draw(t, "repeats")) + s + strings.Repeat(filler, 150)
		compare(t, tr, c, s, 0, len(s))
		compare(t, tr, c, s, 0, len(s)-rapid.IntRange(0, 200).Draw(t, "cut"))
	})
}

func TestMatchIsFoundWhereverItFallsInABlock(t *testing.T) {
	c := scanner(mustNew(t, `\b[a-z]{30}\d`, 0))
	filler, word := strings.Repeat("some words ", 200), " "+strings.Repeat("x", 30)+"1"
	for at := range 1500 {
		s := filler[:at] + word + filler
		if r := c.Search(s, 0, len(s), dfa.Span); r.Status != dfa.Matched || r.Start != at+1 || r.End != at+len(word) {
			t.Fatalf("got %+v for a match at %d", r, at+1)
		}
	}
}

func TestTextIsSkimmedAfterSomethingThatIsNeverForgotten(t *testing.T) {
	m := new(meter.Meter)
	m.Reset(&meter.Terms{Linear: true}, 0)
	c, s := mustNew(t, `x[a-z]*abc!`, 0).Scanner(m, nil), "x"+strings.Repeat("abcd", 20_000)+"abc!"
	if r := c.Search(s, 0, len(s), dfa.Earliest); r.Status != dfa.Matched || m.Steps() > int64(len(s)/2) {
		t.Errorf("got %+v after %d steps for %d bytes", r, m.Steps(), len(s))
	}
}

func TestApproximationsRejectSubjects(t *testing.T) {
	for _, pattern := range []string{`a(?!bc)b`, `a\Kb`, `(?>a|ab)b`, `([ab])\1`, `(a)?(?(1)bb|bc)`, `\Gab`} {
		a := mustNew(t, pattern, 0)
		if r := scanner(a).Search("a-b-", 0, 4, dfa.Earliest); a.Exact() || r.Status != dfa.NoMatch {
			t.Errorf("%#q: got %+v, exact %v", pattern, r, a.Exact())
		}
	}
}

func TestUnsuitedPatterns(t *testing.T) {
	var distinct []rune
	for c := range rune(5000) {
		distinct = append(distinct, '一'+c)
	}
	for _, pattern := range []string{
		string(distinct), string(distinct[:3000]), strings.Repeat("(?:", 20) + "a?" + strings.Repeat(")*", 20),
		`a(?R)?b`, `(a(?1)?b)`, `\X`, `\C`, `(?i)(a)\1`, `a(?C)`, `(?=a(*ACCEPT))`, `a(*SKIP)b`, `(?:a{1000}){1000}`,
	} {
		if dfa.New(trial.Parse(t, pattern, 0)) != nil {
			t.Errorf("%#.40q has an automaton", pattern)
		}
	}
}

func TestReadsNoFurtherThanItMust(t *testing.T) {
	s := "aaab" + strings.Repeat("a", 1000)
	tests := []struct {
		pattern  string
		last     int
		stopRule dfa.StopRule
		read     int
	}{
		{`a+c`, 2, dfa.Span, 3},
		{`^a+c`, len(s), dfa.Span, 3},
		{`a+`, len(s), dfa.Span, 3},
		{`\w+`, len(s), dfa.Earliest, 1},
	}
	for _, test := range tests {
		if r := scanner(mustNew(t, test.pattern, 0)).Search(s, 0, test.last, test.stopRule); r.Read != test.read {
			t.Errorf("%#q: read to %d, want %d", test.pattern, r.Read, test.read)
		}
	}
}

func coinFlips(n int) string {
	src := rand.New(rand.NewPCG(1, 2))
	text := make([]byte, n)
	for i := range text {
		text[i] = "ab"[src.IntN(2)]
	}
	return string(text)
}

func TestGivesUpWhenTheCacheThrashes(t *testing.T) {
	const capacity = 1 << 16
	c := scanner(mustNew(t, `a[ab]{20}c`, 0))
	c.SetCapacity(capacity)
	s := coinFlips(1 << 16)
	if r := c.Search(s, 0, len(s), dfa.Span); r.Status != dfa.GaveUp || c.Size() > capacity {
		t.Errorf("got %+v with %d bytes in use", r, c.Size())
	}
	s = "-a" + s[:20] + "c"
	if r := c.Search(s, 0, len(s), dfa.Span); r.Status != dfa.Matched || r.Start != 1 {
		t.Errorf("afterwards: got %+v", r)
	}
}

func TestInterruption(t *testing.T) {
	tests := []struct{ name, pattern, subject string }{
		{"skipping", `z`, strings.Repeat("a", 4<<20)},
		{"bytes", `abc`, strings.Repeat("ab", 1<<20)},
		{"characters", `яюz`, strings.Repeat("яю", 1<<19)},
		{"invalid bytes", `a.z`, strings.Repeat("a\xff", 1<<20)},
		{"building states", `a[ab]{200}c`, coinFlips(1 << 12)},
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, test := range tests {
		c := scannerUnder(ctx, mustNew(t, test.pattern, 0))
		if r := c.Search(test.subject, 0, len(test.subject), dfa.Span); r.Status != dfa.Interrupted || r.Read > len(test.subject)/2 {
			t.Errorf("%s: got %+v", test.name, r)
		}
	}
	c := scannerUnder(ctx, mustNew(t, `a+`, 0))
	if r := c.Backward(tests[0].subject, 0, 4<<20); r.Status != dfa.Interrupted {
		t.Errorf("backward: got %+v", r)
	}
}

func TestGoroutinesShareTheStates(t *testing.T) {
	a, text := mustNew(t, `a[ab]{9}c`, 0), coinFlips(1<<14)+"abbbbbbbbbc"
	a.SetCapacity(1 << 15) // so that it is emptied under their feet
	var wg sync.WaitGroup
	for range 4 {
		wg.Add(1)
		go func() {
			defer wg.Done()
			c := scanner(a)
			for pos := 0; ; {
				r := c.Search(text, pos, len(text), dfa.Span)
				pos = r.Start + 1000
				if r.Status != dfa.GaveUp {
					if r.Status != dfa.Matched || r.Start != 1<<14 {
						t.Errorf("got %+v", r)
					}
					return
				}
				pos = min(pos, 1<<14)
			}
		}()
	}
	wg.Wait()
}

func TestWarmSearchDoesNotAllocate(t *testing.T) {
	c := scanner(mustNew(t, `\b\w{2,5}x`, 0))
	const s = "some words and a box"
	if n := testing.AllocsPerRun(10, func() { c.Search(s, 0, len(s), dfa.Span) }); n != 0 {
		t.Errorf("got %v allocations", n)
	}
}

var benchmarks = []struct{ name, pattern, line string }{
	{"words", `\b\w+\b`, "Nobody in the library had seen the candlestick since Tuesday.\n"},
	{"cyrillic", `\b\w+\b`, "Никто в библиотеке не видел подсвечника со вторника.\n"},
	{"no match", `\b[a-z]+ \d`, "Nobody in the library had seen the candlestick since Tuesday.\n"},
	{"long loop", `".*"`, `"` + strings.Repeat("text ", 200) + "\"\n"},
}

func BenchmarkNew(b *testing.B) {
	tree := trial.Parse(b, `(Browser)/(\d+)\.(\d+)(?:\.(\d+))?`, 0)
	b.ReportAllocs()
	for b.Loop() {
		scanner(dfa.New(tree))
	}
}

func BenchmarkSearch(b *testing.B) {
	for _, bench := range benchmarks {
		b.Run(bench.name, func(b *testing.B) {
			c := scanner(mustNew(b, bench.pattern, parse.UCP))
			s := strings.Repeat(bench.line, 1000)
			b.SetBytes(int64(len(s)))
			for b.Loop() {
				for r := (dfa.Result{Status: dfa.Matched}); r.Status == dfa.Matched; {
					r = c.Search(s, r.End, len(s), dfa.Span)
				}
			}
		})
	}
}

func BenchmarkBatch(b *testing.B) {
	for _, bench := range benchmarks[:2] {
		b.Run(bench.name, func(b *testing.B) {
			c := scanner(mustNew(b, bench.pattern, parse.UCP))
			s := strings.Repeat(bench.line, 1000)
			batch := make([]int, 64)
			b.SetBytes(int64(len(s)))
			for b.Loop() {
				for r := (dfa.Result{Status: dfa.Matched}); r.Status == dfa.Matched; {
					if n := c.Batch(s, r.End, batch); n > 0 {
						r.End = batch[n-1]
					} else {
						r = c.Search(s, r.End, len(s), dfa.Span)
					}
				}
			}
		})
	}
}
