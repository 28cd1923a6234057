package prefilter_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/internal/engine/prefilter"
	"github.com/regex/regex/internal/testkit/gen"
	"github.com/regex/regex/internal/testkit/trial"
)

func TestMain(m *testing.M) {
	trial.SetDefaults(3000)
	os.Exit(m.Run())
}

func mustNew(t testing.TB, pattern string) *prefilter.Filter {
	t.Helper()
	f := prefilter.New(analysis.NewSurvey(trial.Parse(t, pattern, 0)))
	if f == nil {
		t.Fatalf("no filter for %.40q", pattern)
	}
	return f
}

// candidates returns the ranges that are not empty, and the number of calls.
func candidates(f *prefilter.Filter, s string) (all [][2]int, calls int) {
	for from := 0; from <= len(s); {
		first, last := f.Next(s, from)
		calls++
		if first < 0 {
			break
		}
		if first <= last {
			all = append(all, [2]int{first, last})
		}
		from = max(first, last+1)
	}
	return all, calls
}

func words(n int) []string {
	list := make([]string, n)
	for i := range list {
		list[i] = fmt.Sprintf("w%08xz", uint32(i)*2654435761)
	}
	return list
}

func TestCandidatesHoldEverySuccessfulAttempt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tr := trial.Draw(t, gen.All&^gen.Verbs)
		filters := []*prefilter.Filter{prefilter.New(analysis.NewSurvey(tr.Tree)), prefilter.NewSecond(analysis.NewSurvey(tr.Tree))}
		for i := range 8 {
			f := filters[i%2]
			if f == nil {
				continue
			}
			s := tr.Subject()
			boundaries := tr.Boundaries(s)
			offered, _ := candidates(f, s)
			for _, w := range offered {
				if !slices.Contains(boundaries, w[0]) || f.Prefix() && w[0] != w[1] {
					t.Fatalf("%v on %q: %v offers %v", tr, s, f, w)
				}
			}
			for _, at := range boundaries {
				_, end, ok := tr.Search(s, at, at)
				inside := slices.ContainsFunc(offered, func(w [2]int) bool { return w[0] <= at && at <= w[1] })
				if ok && !inside || f.Length() > 0 && inside && end != at+f.Length() {
					t.Fatalf("%v on %q: the attempt at %d ends at %d, but %v offers %v", tr, s, at, end, f, offered)
				}
			}
		}
	})
}

func TestCandidates(t *testing.T) {
	tests := []struct {
		pattern, subject string
		want             [][2]int
	}{
		{`needle`, "a needle, a needle", [][2]int{{2, 2}, {12, 12}}},
		{`(?i)kelvin`, "KELVIN \u212aelvin", [][2]int{{0, 0}, {7, 9}}},
		{`[a-z]+ing\b`, "1 walking", [][2]int{{2, 5}}},
		{`\w+@\w+`, "to bob@x or @y", [][2]int{{3, 5}}},
		{`(\s*)# noqa`, "x =  1  # noqa", [][2]int{{6, 8}}},
		{`[ab]{0,3}Request`, "aaaaaaRequest", [][2]int{{3, 6}}},
		{`\s+[a-z]{0,3}Request`, "a b   cdeRequest", [][2]int{{3, 8}}},
		{`\d+ apples|[a-z]+ pears`, "- 12 apples, no pears", [][2]int{{2, 3}, {13, 14}}},
		{`(?=\w*XYZ)\w+`, "ab cdXYZ", [][2]int{{3, 5}}},
		{`(?<=Mr\. )\w`, "Mr. X and Y", [][2]int{{4, 4}}},
		{`\w+(?<=XYZ)`, "ab cdXYZ e", [][2]int{{3, 7}}},
		{`\d(?<=XYZ\d)`, "1 XYZ2 3", [][2]int{{2, 5}}},
		{`key=\Kvalue`, "a key=value", [][2]int{{2, 2}}},
		{`(?(DEFINE)(?<w>word))(?&w)`, "a word", [][2]int{{2, 2}}},
		{`\x{fffd}QZ`, "a\xffQZ", [][2]int{{1, 1}}},
		{`(QZ)\1`, "QZ QZQZ", [][2]int{{3, 3}}},
		{`needle`, "needl", nil},
	}
	for _, test := range tests {
		f := mustNew(t, test.pattern)
		got, _ := candidates(f, test.subject)
		if diff := cmp.Diff(test.want, got); diff != "" {
			t.Errorf("%#q on %q by %v (-want +got):\n%s", test.pattern, test.subject, f, diff)
		}
	}
}

func TestLengthIsSetOnlyWhenACandidateIsAMatch(t *testing.T) {
	for pattern, want := range map[string]int{
		`abc`: 3, `(a)(bc)`: 3, `(?i)holme`: 5, `cat|dog`: 3, `x\d{3}`: 4, `мир`: 6,
		`cat|horse`: 0, `\babc`: 0, `ab\Kc`: 0, `abc(?!d)`: 0, `abc+`: 0, `(?i)мир`: 0, `abc(*:m)`: 0,
		strings.Repeat("ab", 40): 0,
	} {
		if got := mustNew(t, pattern).Length(); got != want {
			t.Errorf("%#q: got %d, want %d", pattern, got, want)
		}
	}
}

func TestNoFilter(t *testing.T) {
	for _, pattern := range []string{
		``, `x*`, `abc|`, `.`, `(?!abc)`, `(?<!abc)`, `(?i)(abc)?\1`, `\Cabc`,
		`abc(?C1)`, `abc(*COMMIT)`, `abc(*PRUNE)`, `abc(*SKIP)`, `abc(*THEN)`, `a(*ACCEPT)bc`,
	} {
		if f := prefilter.New(analysis.NewSurvey(trial.Parse(t, pattern, 0))); f != nil {
			t.Errorf("%#q: got %v, want none", pattern, f)
		}
	}
}

func TestLongScansPauseAndMissNothing(t *testing.T) {
	const mib = 1 << 20
	tests := []struct {
		pattern, text string
		atStart       bool // the match takes in all the padding
	}{
		{`QUIZ`, "QUIZ", false},
		{`(?<=QUIZ)`, "QUIZ", false},
		{`\d+QUIZ`, "123QUIZ", false},
		{`-*QUIZ`, "QUIZ", true},
	}
	for _, test := range tests {
		f := mustNew(t, test.pattern)
		for at := 2*mib - 9; at < 2*mib+9; at++ {
			want := at
			if test.atStart {
				want = 0
			} else if strings.HasPrefix(test.pattern, "(?<=") {
				want += len(test.text)
			}
			got, calls := candidates(f, strings.Repeat("-", at)+test.text+strings.Repeat("-", mib))
			if len(got) == 0 || got[0][0] != want || calls < 3 || calls > 6 {
				t.Fatalf("%#q at %d: %v in %d calls, want candidates from %d", test.pattern, at, got, calls, want)
			}
		}
	}
}

func TestAScanThatFindsManyUselessNeedlesPauses(t *testing.T) {
	f, s := mustNew(t, `\d+\s+XYZ`), strings.Repeat(" XYZ.", 1000)+"1 XYZ"
	tuning, pauses := new(scan.Tuning), 0
	first, last := f.NextTuned(s, 0, tuning)
	for ; first >= 0 && last < first; first, last = f.NextTuned(s, first, tuning) {
		pauses++
		f.Finder().Spent(0, tuning)
	}
	if want := len(s) - len("1 XYZ"); first != want || pauses < 10 || pauses > 200 {
		t.Errorf("%v: got %d after %d pauses, want %d", f, first, pauses, want)
	}
}

func TestPatternsBeyondTheBudgetsLoseNoMatch(t *testing.T) {
	var calls strings.Builder
	for i := range 100 {
		fmt.Fprintf(&calls, "(q(?%d)|z)", i+2)
	}
	rep := strings.Repeat
	tests := []struct{ name, pattern, match string }{
		{"long literal", rep("ab", 40000) + "QZ", rep("ab", 40000) + "QZ"},
		{"long sequence", rep(`a\d?`, 2000) + "QZ", rep("a1", 2000) + "QZ"},
		{"many anchors", "a" + rep(`\B`, 100) + "QZ", "aQZ"},
		{"long repeat", `(?:ab|c){100}QZ`, rep("abc", 50) + "QZ"},
		{"far needle", `a{1000}b*QZ`, rep("a", 1000) + "bbQZ"},
		{"many cases", "(?i)" + rep("sk", 20), rep("ſk", 10) + rep("S\u212a", 10)},
		{"deep calls", "(?1)(?(DEFINE)" + calls.String() + "(z))", rep("q", 100) + "z"},
		{"long alternatives", strings.Join(words(20000), rep("-", 20)+"|"), words(9)[8] + rep("-", 20)},
	}
	for _, test := range tests {
		offered, _ := candidates(mustNew(t, test.pattern), "-- "+test.match)
		if !slices.ContainsFunc(offered, func(w [2]int) bool { return w[0] <= 3 && 3 <= w[1] }) {
			t.Errorf("%s: offset 3 is no candidate", test.name)
		}
	}
}

func TestStringSaysWhereTheNeedleLies(t *testing.T) {
	for pattern, want := range map[string]string{
		`QUIZ`: "as the whole match", `QUIZ\b`: "at the start", `(?<=QUIZ)`: "at offset -4",
		`\w{0,3}QUIZ`: "at offset 0 to 3", `\w*QUIZ`: "at offset 0 or more",
	} {
		if got := mustNew(t, pattern).String(); !strings.Contains(got, "QUIZ") || !strings.HasSuffix(got, want) {
			t.Errorf("%#q: got %q, want QUIZ %s", pattern, got, want)
		}
	}
}

func TestAPhraseIsPreferredToANearerShape(t *testing.T) {
	for pattern, want := range map[string]string{
		`\w+ +\d\d:[0-5]\d:\d\d .+: session opened for`: "session opened",
		`(?i)\w{0,50}mailer.{0,20}[0-9a-f]{32}`:         "[Mm][Aa][Ii][Ll]",
	} {
		if got := mustNew(t, pattern).String(); !strings.Contains(got, want) {
			t.Errorf("%#q: got %s, want a scan for %s", pattern, got, want)
		}
	}
}

func TestManyAlternatives(t *testing.T) {
	for _, n := range []int{3000, 20000} {
		list := words(n)
		f := mustNew(t, strings.Join(list, "|"))
		for _, word := range []string{list[0], list[n/2], list[n-1]} {
			if first, _ := f.Next("-- "+word, 0); first != 3 {
				t.Errorf("%d words: %q found at %d, want 3", n, word, first)
			}
		}
	}
}

var benchmarks = []struct{ name, pattern string }{
	{"literal", `Professor Plum`},
	{"caseless", `(?i)Professor Plum|Colonel Mustard`},
	{"inner", `[\w.]+@\w+\.\w+`},
	{"fields", `(Browser)/(\d+)\.(\d+)(?:\.(\d+))?`},
	{"words", strings.Join(words(2000), "|")},
}

func BenchmarkNew(b *testing.B) {
	for _, bench := range benchmarks {
		b.Run(bench.name, func(b *testing.B) {
			tree := trial.Parse(b, bench.pattern, 0)
			b.ReportAllocs()
			for b.Loop() {
				prefilter.New(analysis.NewSurvey(tree))
			}
		})
	}
}

func BenchmarkNext(b *testing.B) {
	text := strings.Repeat("Nobody in the library had seen the candlestick since Tuesday.\n", 1000)
	for _, bench := range benchmarks {
		b.Run(bench.name, func(b *testing.B) {
			f := mustNew(b, bench.pattern)
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				candidates(f, text)
			}
		})
	}
}
