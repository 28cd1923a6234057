package patternset

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/regex/regex/compile"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/program"
	"github.com/regex/regex/parse"
)

func newMembers(t *testing.T, patterns ...string) []*Member {
	members := make([]*Member, len(patterns))
	for i, pattern := range patterns {
		tree, err := parse.Parse(pattern, parse.Options{})
		if err != nil {
			t.Fatal(err)
		}
		code, err := compile.Compile(tree, compile.Options{})
		if err != nil {
			t.Fatal(err)
		}
		members[i] = new(Member)
		members[i].Init(Pattern{Program: program.Open((*program.Handle)(code)), Length: len(pattern)})
	}
	return members
}

func newIndex(members []*Member, built bool) *Index {
	x := new(Index)
	x.Init(members)
	if built {
		x.BuildPrefilter()
		x.BuildPrefixes()
	}
	return x
}

func begin(x *Index, text string, start int) *Search {
	s := x.Begin()
	s.Text, s.Start, s.Last = text, start, len(text)
	return s
}

// tokenize steps through text, and returns the number of tokens and the cost.
func tokenize(t *testing.T, x *Index, text string, flags search.Flags) (tokens int, cost int64) {
	for pos := 0; pos < len(text); tokens++ {
		s := begin(x, text, pos)
		s.Flags = flags
		m, err := s.Leftmost()
		if err != nil {
			t.Fatal(err)
		}
		cost += s.cost
		if m == nil {
			break
		}
		pos = m.Spans[1]
		s.End()
	}
	return tokens, cost
}

// countMatches returns the number of matches in text, and the cost.
func countMatches(t *testing.T, x *Index, text string) (n int, cost int64) {
	s := begin(x, text, 0)
	defer s.End()
	if err := s.Matches(func(*Match) bool { n++; return true }); err != nil {
		t.Fatal(err)
	}
	return n, s.cost
}

// What a step costs depends on the engines in use, and so the bounds are loose. Quadratic work would
// grow 256 times.
func TestSteppingThroughASubjectTakesLinearWork(t *testing.T) {
	// None of these matches anywhere, and all come before the patterns that do.
	absent := []string{`never`, `\G#`, `(?:\G|^)!`, `\w+@`, `(?<=\d)\w(?!\w*\b)`, `(\w)\1\1`, `(?!\w*+)`, `\w(*SKIP)%`, `x\Ky`, `\C\x01`}
	for _, test := range []struct {
		name, unit string
		tokens     int // in a unit
		flags      search.Flags
	}{
		{"dense", "let width = 12;\n", 3, 0},
		{"sparse", "width" + strings.Repeat(" . ", 100), 1, 0},
		{"partial", "let width = 12;\n", 3, search.PartialHard},
	} {
		for _, built := range []bool{false, true} {
			const units = 100
			members := newMembers(t, append(absent, `[a-z]+`, `\d+`)...)
			_, short := tokenize(t, newIndex(members, built), strings.Repeat(test.unit, units), test.flags)
			tokens, long := tokenize(t, newIndex(members, built), strings.Repeat(test.unit, 16*units), test.flags)
			if tokens < 16*units*test.tokens || long > 40*short {
				t.Errorf("%s, built %v: %d tokens cost %d, and a sixteenth of them %d", test.name, built, tokens, long, short)
			}
		}
	}
}

func TestAttemptsThatAllReadToTheEndTakeLinearWork(t *testing.T) {
	members := newMembers(t, `quiz[a-z ]*+(?![a-z ]|;)`, `;`)
	for name, run := range map[string]func(*Index, string) (int, int64){
		"Leftmost": func(x *Index, text string) (int, int64) { return tokenize(t, x, text, 0) },
		"Matches":  func(x *Index, text string) (int, int64) { return countMatches(t, x, text) },
	} {
		unit := "quiz" + strings.Repeat(" and", 100)
		_, short := run(newIndex(members, true), strings.Repeat(unit, 400)+";")
		if n, long := run(newIndex(members, true), strings.Repeat(unit, 6400)+";"); n != 1 || long > 64*short {
			t.Errorf("%s: %d matches cost %d, and in a sixteenth of the text %d", name, n, long, short)
		}
	}
}

func numbered(n int, forms ...string) (patterns []string) {
	for i := range n {
		patterns = append(patterns, fmt.Sprintf(forms[i%len(forms)], i))
	}
	return patterns
}

func TestOnlyCandidatesAreRun(t *testing.T) {
	x := newIndex(newMembers(t, numbered(3000, `key%d=\w+;`, `(?<=user%d )(\w)\1`, `(?i)\bname%d\b`)...), true)
	s := begin(x, "key30=x user301 aa NAME2999 name2", 0)
	defer s.End()
	if got, want := s.Candidates(), []Candidate{{2, true}, {30, false}, {301, false}, {2999, true}}; !slices.Equal(got, want) {
		t.Errorf("got %v; want %v", got, want)
	}
}

func TestACandidateIsRunNearItsAtom(t *testing.T) {
	filler := strings.Repeat("; nothing", 200)
	for pattern, want := range map[string][]Range{
		`quiz=[a-z]+ `:    {{1805, 1809}},
		`[a-z]{0,2}quiz`:  {{1802, 1808}},
		`[a-z]+quiz`:      {{1801, 1808}},
		`(?<=quiz=)x.*;`:  {{1805, 1815}},
		`quiz(*COMMIT)=x`: {{0, 3611}},
	} {
		s := begin(newIndex(newMembers(t, pattern), true), filler+" thisquiz=x"+filler, 0)
		if len(s.Candidates()) != 1 {
			t.Fatalf("%s is no candidate", pattern)
		}
		if got := s.AppendRanges(nil, 0); !slices.Equal(got, want) {
			t.Errorf("%s: got %v; want %v", pattern, got, want)
		}
		s.End()
	}
}

// classify searches a line until the prefilter is built, and returns how often and at what cost.
func classify(t *testing.T, x *Index, most int) (searches int, cost int64) {
	for ; searches < most && !x.prefilterAccount.built.Load(); searches++ {
		s := begin(x, "a line with key7=x; in it", 0)
		if got, err := s.Matching(); err != nil || !slices.Equal(got, []int{7}) {
			t.Fatalf("got %v, %v", got, err)
		}
		cost += s.cost
		s.End()
	}
	return searches, cost
}

func TestAutomataAreBuiltOnceTheLoopHasCostMore(t *testing.T) {
	const most = 100_000
	members, price := newMembers(t, numbered(200, `key%d=\w+;`)...), int64(0)
	for _, m := range members {
		price += m.price()
	}
	first, cost := classify(t, newIndex(members, false), most)
	if cost < 2*price || cost > 6*price {
		t.Errorf("%d searches cost %d, and the building %d", first, cost, price)
	}
	summary := members[0].summary.Load()
	if second, _ := classify(t, newIndex(members, false), most); second > first*3/4 || members[0].summary.Load() != summary {
		t.Errorf("a second set of the same members is built after %d searches, and the first after %d", second, first)
	}
}

func TestSetsThatTakeTurnsAreEachBuilt(t *testing.T) {
	members := newMembers(t, numbered(20, `key%d=\w+;`)...)
	one, other := newIndex(members, false), newIndex(members[:10], false)
	for range 100_000 {
		first, _ := classify(t, one, 1)
		second, _ := classify(t, other, 1)
		if first+second == 0 {
			return
		}
	}
	t.Error("they are still loops")
}

func TestAutomataThatCostMoreThanTheLoopAreLeftAside(t *testing.T) {
	// The first pattern settles every search at once, while the prefilter reads a whole block.
	x := newIndex(newMembers(t, append([]string{`a`}, numbered(20, `[a-z]%d[.,]`)...)...), true)
	x.prefilterAccount.balance.Store(1)
	text, looped := strings.Repeat("a1 b2 ", 10_000), 0
	const searches = 20_000
	for range searches {
		s := begin(x, text, 0)
		if m, err := s.First(); err != nil || m.Index != 0 {
			t.Fatalf("got %v, %v", m, err)
		}
		if s.block.looped {
			looped++
		}
		s.End()
	}
	if looped < searches*9/10 {
		t.Errorf("%d searches of %d were a loop's", looped, searches)
	}
}

func TestBuildingGoesOnWhereItWasCancelled(t *testing.T) {
	x := newIndex(newMembers(t, numbered(200, `key%d=\w+;`)...), false)
	x.prefilterAccount.balance.Store(1 << 40)
	calls := 0
	for ; !x.prefilterAccount.built.Load(); calls++ {
		patience := 10
		x.invest(&x.prefilterAccount, 1<<40, func() bool { patience--; return patience >= 0 })
	}
	s := begin(x, "key7=x;", 0)
	defer s.End()
	if got, want := s.Candidates(), []Candidate{{7, false}}; calls != 200*prefilterPasses/10 || !slices.Equal(got, want) {
		t.Errorf("after %d calls: got %v; want %v", calls, got, want)
	}
}
