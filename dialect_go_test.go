package regex_test

import (
	"math/rand/v2"
	"reflect"
	std "regexp"
	"strings"
	"testing"

	"github.com/regex/regex"
	"github.com/regex/regex/parse"
)

// goPieces are put side by side at random. Many are read differently by Perl.
var goPieces = [][]string{
	nil, // see randomLoops
	strings.Fields(`a b 0 1 , { } {01} {1,02} {00} {,2} {1,} {2} * + ? | ( ) (?i) (?U) (?s) (?m) (?-i) (?) (?i: (?P<1a> (?<n>
		\Q \E \Q\E \12 \0 \101 \18 \400 \x41 \x{D800} \x{FFFD} \v \s \S \_ \- \z \A \B $ ^ . ()()()()()()()()()()`),
	strings.Fields(`[ [ [ [^ ] ] ] - - a z : = . [: :] [:alpha:] [:^upper:] [:word:] [:space:] \d \W \s \v \pL \12 \] ^ (?i) k & | ~`),
	strings.Fields(`(?i) (?i) [ [^ ] - \pL \PL \p{Lu} \P{Lu} \p{^Ll} \p{Lt} \p{Greek} \P{Greek} \p{Any} \P{Any} \p{Zl} \p{Mn} \pC \p{Cn}
		\p{Letter} \p{LC} \p{ASCII} \P{ASCII} \p{Assigned} \p{greek} \p{Common} \p{Inherited} \p{Han} \w \W k s ß ɤ \x{A7CB} \x{1FD3} ΐ ﬅ µ`),
}

var goLetters = [][]string{
	{"a", "a", "b", " "},
	{"a", "a", "A", "b", "0", "1", ",", "{", "}", "{01}", "\n", "\v", "\x00", "\x01", "8", "_", "\xff", "Ā", "*"},
	{"a", "z", "K", "\u212A", "[", "]", "-", ":", "=", ".", "\v", "\n", "^", "1", "&"},
	{"a", "K", "\u212A", "ſ", "ẞ", "ɤ", "\uA7CB", "\u1FD3", "ΐ", "ﬆ", "µ", "Μ", "\u0345", "\u0342", "\u2028", "ǅ", "\U00010D50", "\U0002EBF0"},
}

func randomText(r *rand.Rand, pieces []string, most int) string {
	var b strings.Builder
	for range r.IntN(most + 1) {
		b.WriteString(pieces[r.IntN(len(pieces))])
	}
	return b.String()
}

// randomLoops returns a nest of repeats, many of which can match nothing.
func randomLoops(r *rand.Rand, depth int) string {
	pick := func(from ...string) string { return from[r.IntN(len(from))] }
	if depth == 0 {
		return pick("a", "a", "b", "", "", ".", "^", "$", `\b`, `\b*`, "a*", "a??")
	}
	if r.IntN(2) == 0 {
		return randomLoops(r, depth-1) + pick("", "|") + randomLoops(r, r.IntN(depth))
	}
	return pick("(", "(?:") + randomLoops(r, depth-1) + ")" + pick("", "*", "*", "+", "?", "*?", "+?", "{1}", "{2}", "{0,2}", "{2,}")
}

// comparePerlSyntaxAdded holds a pattern drawn from seed, with Perl syntax that
// changes nothing, to what package regexp makes of it without.
func comparePerlSyntaxAdded(t *testing.T, seed uint64) {
	r := rand.New(rand.NewPCG(seed, 0))
	kind := r.IntN(len(goPieces))
	var standard *std.Regexp
	for standard == nil {
		if kind == 0 {
			standard, _ = std.Compile(randomLoops(r, 1+r.IntN(5)))
		} else {
			standard, _ = std.Compile(randomText(r, goPieces[kind], 10))
		}
	}
	expr := standard.String()
	if strings.Contains(expr, `\Q`) {
		expr += `\E`
	}
	expr = []string{expr + `(?=)`, `(?<!\b\B)` + expr, expr + `(?>)`, expr + `(?=(?s:.*?)*\z)`}[r.IntN(4)]
	re, err := regex.CompileWith(expr, regex.Options{Dialect: regex.Go})
	if err != nil {
		t.Fatalf("%#q: %v", expr, err)
	}
	for range 6 {
		s := randomText(r, goLetters[kind], 6)
		if got, want := re.FindAllStringSubmatchIndex(s, -1), standard.FindAllStringSubmatchIndex(s, -1); !reflect.DeepEqual(got, want) {
			t.Fatalf("%#q on %+q: got %v, want %v", expr, s, got, want)
		}
	}
}

func TestPerlSyntaxLeavesGoSyntaxAlone(t *testing.T) {
	for seed := range uint64(3000) {
		comparePerlSyntaxAdded(t, seed)
	}
}

func FuzzPerlSyntaxLeavesGoSyntaxAlone(f *testing.F) {
	f.Add(uint64(1) << 32)
	f.Fuzz(comparePerlSyntaxAdded)
}

func TestGoDialectHasLookbehindOfAnyLength(t *testing.T) {
	re := regex.MustCompileWith(`(?<=\w+:\s*)\d+`, regex.Options{Dialect: regex.Go})
	if got := re.FindString("7 items, total:   42"); got != "42" || !re.LinearTime() {
		t.Errorf("got %q, with LinearTime %t; want 42 in linear time", got, re.LinearTime())
	}
}

func TestGoDialectHasRoomForWhatTheStandardPackageAccepts(t *testing.T) {
	for name, expr := range map[string]string{
		"literal": strings.Repeat("a", 3<<20),
		"nesting": strings.Repeat("(", 900) + strings.Repeat(")", 900),
		"groups":  strings.Repeat("()", 70_000),
		"anchors": strings.Repeat("^", 200_000),
		"name":    "(?P<" + strings.Repeat("n", 200) + ">)",
	} {
		for _, suffix := range []string{"", "(?=)"} {
			if _, err := parse.Parse(expr+suffix, parse.Options{Dialect: parse.Go}); err != nil {
				t.Errorf("%s%s: %v", name, suffix, err)
			}
		}
	}
}
