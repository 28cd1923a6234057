package parse

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestOnlyWhatDiffersIsLoweredToLaterConstructs(t *testing.T) {
	checkLowerings(t, ECMAScript, []lowering{
		{`(a)+`, 0, `repeat{1,}(capture1("a"))`},
		{`(?:(a)|b*)+`, 0, `repeat-emptyfails{1,}(concat(unset[1] alternate(capture1("a") repeat{0,}("b"))))`},
		{`(?<=a|bc)`, 0, `lookbehind(alternate(back{1,1}("a") back{2,2}("bc")))`},
		{`(?<=(a))`, 0, `lookbehind(backward(capture1("a")))`},
	})
	checkLowerings(t, DotNet, []lowering{
		{`a{0,2}(?:b?){0,2}`, 0, `concat(repeat{0,2}("a") repeat-emptyends{0,2}(repeat{0,1}("b")))`},
	})
	checkLowerings(t, Oniguruma, []lowering{
		{`[ßs]+`, Caseless, `repeat{1,}([Ss\x{df}\x{17f}\x{1e9e}])`},
		{`(?<=a|bc)`, 0, `lookbehind(alternate(back{1,1}("a") back{2,2}("bc")))`},
	})
}

func TestDotNetGroupsAfterAGapAreNamedByNumber(t *testing.T) {
	tree := mustParse(t, `(?<70>a)(?<n>b)(c)(?<3>d)(?<005>e)`, Options{Dialect: DotNet})
	if diff := cmp.Diff(map[string][]int{"n": {2}, "5": {4}, "70": {5}}, tree.Names); diff != "" || tree.Groups != 5 {
		t.Errorf("%d groups, want 5; names (-want +got):\n%s", tree.Groups, diff)
	}
}

func TestWhatIsLeftOutIsNamed(t *testing.T) {
	for _, test := range []struct {
		opts          Options
		pattern, name string
	}{
		{Options{Dialect: Python, Flags: Bytes}, `(?L)a`, "locales"},
		{Options{Dialect: Java}, `(?c)a`, "CANON_EQ"},
		{Options{Dialect: Oniguruma}, `(?~|a|b)`, "absent groups"},
		{Options{Dialect: Oniguruma}, `\y`, "text segments"},
		{Options{Dialect: Oniguruma}, `(?y{w})`, "text segments"},
		{Options{Dialect: Oniguruma}, `(a)\k<1+0>`, "level of recursion"},
		{Options{Dialect: Oniguruma}, `(?{a})`, "callouts"},
		{Options{Dialect: Oniguruma}, `(*COUNT)`, "callouts"},
		{Options{Dialect: Oniguruma}, `(?L)`, "(?L)"},
		{Options{Dialect: Oniguruma}, `(?=a\K)`, `\K`},
	} {
		if got := parseError(t, test.pattern, test.opts); got.Code != ErrUnsupported || !strings.Contains(got.Message, test.name) {
			t.Errorf("%#q: got %q: %v", test.pattern, got.Code, got)
		}
	}
}

func TestGrammarsLimitDepth(t *testing.T) {
	deep := func(open, end string) string { return strings.Repeat(open, 2000) + "a" + strings.Repeat(end, 2000) }
	for _, test := range []struct {
		opts    Options
		pattern string
	}{
		{Options{Dialect: ECMAScript}, deep("(?<=", ")")},
		{Options{Dialect: ECMAScript, Flags: UnicodeSets}, deep("[", "]")},
		{Options{Dialect: DotNet}, deep("(?(", "))")},
		{Options{Dialect: DotNet}, deep("[a-", "]")},
		{Options{Dialect: Oniguruma}, deep("(?i)", "")},
		{Options{Dialect: Oniguruma}, deep("[", "]")},
		{Options{Dialect: Oniguruma}, deep("", "{1,2}")},
		{Options{Dialect: Python}, deep("(?(1)", ")")},
		{Options{Dialect: Python}, strings.Repeat("(", 100) + strings.Repeat(")+", 100)},
		{Options{Dialect: Java}, deep("[", "]")},
		{Options{Dialect: Java}, "[" + deep("a&&", "") + "]"},
		{Options{Dialect: Go}, deep("", "(?i)*") + "(?=)"},
	} {
		if got := parseError(t, test.pattern, test.opts); got.Code != ErrTooLarge {
			t.Errorf("%v: got %v", test.opts.Dialect, got)
		}
	}
}
