package compile_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/regex/regex/compile"
	"github.com/regex/regex/parse"
)

func build(pattern string, disable ...string) (*compile.Program, error) {
	tree, err := parse.Parse(pattern, parse.Options{})
	if err != nil {
		return nil, err
	}
	return compile.Compile(tree, compile.Options{Disable: disable})
}

func mustBuild(t *testing.T, pattern string, disable ...string) *compile.Program {
	t.Helper()
	prog, err := build(pattern, disable...)
	if err != nil {
		t.Fatal(err)
	}
	return prog
}

func TestObstaclesToLinearTime(t *testing.T) {
	for pattern, want := range map[string][]string{
		`(?=a)(?<!b{1,3})(?>c+)d*+e{2,900}?\K\X`:  nil,
		`(?(DEFINE)(?<n>\d+))(?&n)\.(?&n)`:        nil,
		`(a)?(?(1)b|c)(?(?=d)d)`:                  nil,
		`"[^"]*"(*SKIP)(*FAIL)|\w+(*COMMIT)(*:m)`: nil,
		`(*napla:a+)b`:                            nil,
		`(a)\1(?R)?`:                              {`\1`, `(?R)`},
		`a(*PRUNE)b(*THEN)c(*ACCEPT)`:             {`(*PRUNE)`, `(*THEN)`, `(*ACCEPT)`},
		`(?=a(*SKIP))(*SKIP:m)`:                   {`(*SKIP)`, `(*SKIP:m)`},
		`(a)(b(?1(2)))`:                           {`(?1(2))`},
		`(a)(?:\1){0}`:                            {`\1`},
		`(*sr:a)(?C1)`:                            {`(*sr:a)`, `(?C1)`},
		`(?:(?:ab){2000}){2000}`:                  {`(?:ab){2000}`},
	} {
		prog := mustBuild(t, pattern)
		var got []string
		for _, n := range prog.Obstacles() {
			got = append(got, pattern[n.Pos:n.End])
		}
		if diff := cmp.Diff(want, got); diff != "" || prog.LinearTime() != (want == nil) {
			t.Errorf("%#q: LinearTime is %v (-want +got):\n%s", pattern, prog.LinearTime(), diff)
		}
	}
}

func TestMinLengthAndReach(t *testing.T) {
	for pattern, want := range map[string][2]int{
		`é{3}|abcd`:          {3, 1},
		`(ab)\1(?1)?`:        {4, 1},
		`ab(*ACCEPT)cd`:      {0, 1},
		`(?<=a(?<!bcd))e`:    {1, 5},
		`(?m)^(?<=ab?)(?=c)`: {0, 4},
	} {
		prog := mustBuild(t, pattern)
		if got := [2]int{prog.MinLength(), prog.Reach()}; got != want {
			t.Errorf("%#q: got %v, want %v", pattern, got, want)
		}
	}
}

func TestEachRewriteShowsInTheListing(t *testing.T) {
	for _, c := range []struct{ pass, pattern, with, without string }{
		{"merge-classes", `a|b|[cd]`, "[a-d]", "switch"},
		{"factor-prefixes", `one|two|three|four|five|six|seven|eight`, `"hree"`, `"three"`},
		{"inline-calls", `(ab)(?1)`, "text", "call"},
		{"unroll-repeats", `(?:ab){3}`, "text", "count-min"},
		{"runs", `a+b`, "{1,}", "split"},
		{"fixed-repeats", `(?:ab)*a`, "retreat", "split"},
		{"auto-possess", `a+b`, "run", "give-back"},
		{"auto-possess", `\w+(?<!ing)\b`, "run", "give-back"},
		{"auto-possess", `(?>(a+),)b`, "run", "cut"},
		{"skip-loops", `(?:[^",]++|"")*,`, "{0,}", "split"},
		{"skip-loops", `(?:[^"\\]|\\.)*"`, "run", "split"},
		{"short-looks", `(?!a)`, "ahead", "refute"},
		{"guards", `ab|cd`, "split", "fork"},
	} {
		with, without := mustBuild(t, c.pattern).String(), mustBuild(t, c.pattern, c.pass).String()
		if with == without || !strings.Contains(with, c.with) || !strings.Contains(without, c.without) {
			t.Errorf("%s: %#q compiles to\n%sand without it to\n%s", c.pass, c.pattern, with, without)
		}
	}
}

func TestACountedRepeatIsNotWrittenOut(t *testing.T) {
	if listing := mustBuild(t, `(?:(?:a|bc){1000}d){2,1000}`).String(); strings.Count(listing, "\n") > 20 {
		t.Errorf("got\n%s", listing)
	}
}

func TestThePlanSaysHowASearchRuns(t *testing.T) {
	for pattern, want := range map[string]string{
		`needle`:       "each hit is a match",
		`^(\w+)=`:      "at the start only",
		`[a-z]+ing\b`:  "filter",
		`\b[a-z]+(?C)`: "at each of [a-z]",
		`[é-ë]+(?=\d)`: "once for a run of [\\x{e9}-\\x{eb}]",
		`\w+\s\d`:      "find matches with a lazy DFA",
	} {
		if plan := mustBuild(t, pattern).Plan(); !strings.Contains(plan, want) {
			t.Errorf("%#q: no %q in\n%s", pattern, want, plan)
		}
	}
}

func words(bytes, shortest int) string {
	var b strings.Builder
	for r := rand.New(rand.NewPCG(1, 2)); b.Len() < bytes; b.WriteByte('|') {
		for range shortest + r.IntN(5) {
			b.WriteByte('a' + byte(r.IntN(26)))
		}
	}
	return b.String() + "end"
}

func TestAMegabyteOfWordsCompiles(t *testing.T) {
	mustBuild(t, words(1<<20, 6))
}

func TestAProgramThatIsTooLargeIsAnError(t *testing.T) {
	// Each call needs a copy of a group that has most of the pattern in it.
	pattern := strings.Repeat("(", 200) + strings.Repeat("a*b", 5000) + strings.Repeat(")", 200)
	for g := 1; g <= 200; g++ {
		pattern += fmt.Sprintf("(?%d)", g)
	}
	var parseErr *parse.Error
	if _, err := build(pattern); !errors.As(err, &parseErr) || parseErr.Code != parse.ErrTooLarge {
		t.Errorf("got %v", err)
	}
}

// BenchmarkCompileHuge shows the time and memory of the largest compilations.
func BenchmarkCompileHuge(b *testing.B) {
	fill := func(unit string, bytes int) string { return strings.Repeat(unit, bytes/len(unit)) }
	var classes, calls, prefixes strings.Builder
	for n := range 1900 {
		prefixes.WriteString(fill("a", n) + "b|")
	}
	for i := 0; classes.Len() < 2<<20-20; i++ {
		fmt.Fprintf(&classes, "[%c%c-%c]*", 'a'+i%26, 0x100+i%1500, 0x1000+i/1500)
	}
	for i := 1; i < 60_000; i++ {
		fmt.Fprintf(&calls, "(a(?%d)|\\%d)", i+1, i)
	}
	for _, c := range []struct{ name, pattern string }{
		{"words", words(1<<20, 6)},
		{"short words", words(1<<20, 2)},
		{"caseless short words", "(?i)" + words(1<<20, 2)},
		{"caseless words", "(?i)" + words(1<<20, 6)},
		{"2 MB of words", words(2<<20-20, 6)},
		{"caseless text", "(?i)" + fill("ks", 2<<20-4)},
		{"dots", fill(".", 399_000)},
		{"stars", fill("a*", 399_000)},
		{"lazy", fill("a*?", 590_000)},
		{"alternations", fill("(?:a|b.|c*)", 540_000)},
		{"lookarounds", fill("(?<!a|b?)", 390_000)},
		{"classes", classes.String()},
		{"calls", calls.String() + "(a)"},
		{"nesting", fill(fill("(?:", 600)+"a|b"+fill(")*", 400), 1<<20)},
		{"prefixes", prefixes.String()},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			var err error
			for b.Loop() {
				_, err = build(c.pattern)
			}
			if err != nil {
				b.ReportMetric(1, "refused")
			}
		})
	}
}
