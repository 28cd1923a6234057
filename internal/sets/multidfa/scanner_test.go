package multidfa

import (
	"context"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/sets/atom"
	"github.com/regex/regex/parse"
)

// A fixture has patterns that are their own prefixes, for package regexp to judge.
type fixture struct {
	Builder
	anywhere, anchored []*regexp.Regexp
}

func newFixture(t *testing.T, patterns []string) *fixture {
	f, extractor := new(fixture), atom.NewExtractor()
	for id, pattern := range patterns {
		tree, err := parse.Parse(pattern, parse.Options{Flags: parse.Bytes})
		if err != nil {
			t.Fatal(err)
		}
		for _, code := range extractor.Summarize(tree, nil).Prefix {
			f.Add(code, int32(id))
		}
		f.anywhere = append(f.anywhere, regexp.MustCompile(pattern))
		f.anchored = append(f.anchored, regexp.MustCompile(`^(?:`+pattern+`)`))
	}
	return f
}

func matching(patterns []*regexp.Regexp, text string) (ids []int32) {
	for id, re := range patterns {
		if re.MatchString(text) {
			ids = append(ids, int32(id))
		}
	}
	return ids
}

func (f *fixture) newHits(ctx context.Context) *Hits {
	m := new(meter.Meter)
	m.Reset(&meter.Terms{Context: ctx}, 0)
	h := new(Hits)
	h.Reset(len(f.anywhere), m)
	return h
}

// check compares h with the IDs that it should have, and clears it.
func check(t *testing.T, h *Hits, want []int32, text string) {
	t.Helper()
	got := slices.Sorted(slices.Values(h.List()))
	if h.Vague {
		got = slices.DeleteFunc(got, func(id int32) bool { return !slices.Contains(want, id) })
	}
	if !slices.Equal(got, want) {
		t.Errorf("%.200q has %v; want %v", text, got, want)
	}
	h.Clear()
}

func randomText(random *rand.Rand, alphabet string, length int) string {
	text := make([]byte, length)
	for i := range text {
		text[i] = alphabet[random.IntN(len(alphabet))]
	}
	return string(text)
}

func randomPatterns(random *rand.Rand, n int, parts ...string) []string {
	patterns := make([]string, n)
	for i := range patterns {
		for range 5 + random.IntN(4) {
			patterns[i] += parts[random.IntN(len(parts))]
		}
	}
	return patterns
}

var (
	looks = []string{`\b`, `\B`, `(?m:^)`}
	parts = []string{"a", "b", "c", "d", " ", "[ab]", "[^a ]{2}", "c+", "(?:ab|d)", "(?:a b)*", "d?", `\b`, `(?m:$)`}
)

func TestScansAgreeWithPackageRegexp(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for trial := range 40 {
		patterns := randomPatterns(random, 1+random.IntN(20), parts...)
		f := newFixture(t, patterns)
		// The small capacity ends generations in mid-scan, and has automata split and given up.
		c := []capacity{defaultCapacity, {4 << 10, 8 << 10}}[trial%2]
		anywhere, anchored, h := f.scanner(false, c), f.scanner(true, c), f.newHits(t.Context())
		for range 20 {
			text := randomText(random, "aabbcd \n", random.IntN(1<<random.IntN(11)))
			anywhere.Scan(text, 0, true, h)
			check(t, h, matching(f.anywhere, text), text)
			text = text[:min(len(text), atom.MaxPrefix)]
			anchored.Walk(text, 0, 0, 0, 0, h)
			check(t, h, matching(f.anchored, text), text)
		}
		if t.Failed() {
			t.Fatalf("with %q", patterns)
		}
	}
}

func TestAMatchIsFoundAcrossTheEdgeOfAnyLaneOrChunk(t *testing.T) {
	long := "x" + strings.Repeat("7", chunk/2) + "y"
	for _, match := range []string{"quixotic", "x77777y", long} {
		for _, look := range append(looks, "") {
			f := newFixture(t, []string{look + `quixotic`, look + `x\d+y`, `zebra`})
			plain, skipping, h := f.scanner(false, defaultCapacity), f.Anywhere(), f.newHits(t.Context())
			for _, edge := range []int{0, chunk / lanes, chunk} {
				for at := max(edge-9, 0); at <= edge+1; at++ {
					text := strings.Repeat(".", at) + match + strings.Repeat(".", chunk)
					want := matching(f.anywhere, text[max(at-1, 0):at+len(match)])
					for _, s := range []*Scanner{plain, skipping} {
						s.Scan(text, 0, true, h)
						check(t, h, want, fmt.Sprint(look, match[:7], " at ", at))
					}
				}
			}
		}
	}
}

func TestAScanLocatesEachEndUpToALimit(t *testing.T) {
	f := newFixture(t, []string{`quiz`, `jazz\b`, `-`, `zebra`})
	text := strings.Repeat(strings.Repeat("-", 997)+"quiz jazz zebra", 40)
	var want []End
	for end := len(text) / 40; end <= len(text); end += len(text) / 40 {
		want = append(want, End{0, int32(end - len("z jazz zebra") - 5)}, End{1, int32(end - len(" zebra") - 5)})
	}
	h := f.newHits(t.Context())
	for _, s := range []*Scanner{f.scanner(false, defaultCapacity), f.Anywhere()} {
		h.Clear()
		h.Locate([]bool{true, true, true, false}, 100, 5)
		s.Scan(text, 5, true, h)
		got := slices.DeleteFunc(h.Ends(), func(e End) bool { return e.ID == 2 })
		slices.SortFunc(got, func(a, b End) int { return int(a.Offset - b.Offset) })
		if !slices.Equal(slices.Compact(got), want) || !h.Located(0) || !h.Located(1) || h.Located(2) || h.Located(3) {
			t.Errorf("got %v; want %v", got, want)
		}
	}
}

func TestWalkStopsAtTheFirstPositionWithAMatch(t *testing.T) {
	f := newFixture(t, []string{`\bab`, `a\d+x`})
	s, h := f.Anchored(), f.newHits(t.Context())
	undecided := "a" + strings.Repeat("1", atom.MaxPrefix)
	for range 2 { // the second time, the edges are known
		for text, want := range map[string][2]int{"cab ab": {4, 0}, "a1y a12x": {4, 1}, "--" + undecided: {2, 1}} {
			if pos := s.Walk(text, 0, 0, len(text), 1000, h); pos != want[0] {
				t.Errorf("%q: stopped at %d; want %d", text, pos, want[0])
			}
			check(t, h, []int32{int32(want[1])}, text)
		}
	}
}

func TestExpressionsThatMultiplyStatesAreSetApartForAWhile(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	const culprit = 5
	patterns := slices.Insert(randomPatterns(random, 20, "a", "b", "c"), culprit, `a[ab]{30}c`)
	f := newFixture(t, patterns)
	s, h := f.scanner(false, capacity{32 << 10, 64 << 10}), f.newHits(t.Context())
	text := randomText(random, "ab", 20_000)
	s.Scan(text, 0, true, h)
	check(t, h, matching(f.anywhere, text), text)
	if l := s.layout.Load(); !slices.Equal(l.givenUp, []int32{culprit}) {
		t.Fatalf("%v were given up, and there are %d automata", l.givenUp, len(l.automata))
	}
	s.addScanned(firstPatience + 1)
	if l := s.layout.Load(); len(l.automata) != 1 || len(l.givenUp) > 0 {
		t.Errorf("later %v are given up, and there are %d automata", l.givenUp, len(l.automata))
	}
}

func TestGoroutinesShareAScannerThatKeepsChanging(t *testing.T) {
	f := newFixture(t, randomPatterns(rand.New(rand.NewPCG(3, 3)), 40, parts...))
	s := f.scanner(false, capacity{8 << 10, 16 << 10})
	var group sync.WaitGroup
	for seed := range uint64(4) {
		group.Add(1)
		go func() {
			defer group.Done()
			random, h := rand.New(rand.NewPCG(4, seed)), f.newHits(t.Context())
			for range 40 {
				text := randomText(random, "aabbcd \n", random.IntN(300))
				s.Scan(text, 0, true, h)
				check(t, h, matching(f.anywhere, text), text)
			}
		}()
	}
	group.Wait()
}

func TestACancelledScanEndsWithinAStride(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	f, text := newFixture(t, []string{`needle`}), strings.Repeat("hay ", meter.Stride)+"needle"
	for _, s := range []*Scanner{f.scanner(false, defaultCapacity), f.Anywhere()} {
		h := f.newHits(ctx)
		s.Scan(text, 0, true, h)
		if h.meter.Err() == nil || h.meter.Passed() > 2*meter.Stride || len(h.List()) > 0 {
			t.Errorf("it passed %d bytes, found %v, and has the error %v", h.meter.Passed(), h.List(), h.meter.Err())
		}
	}
}
