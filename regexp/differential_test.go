package regexp

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	std "regexp"
	"strings"
	"testing"

	"github.com/regex/regex/internal/testkit/trial"
)

// A mode is a way to compile a pattern.
type mode uint8

const (
	leftmostFirst mode = iota
	longest
	posix
	modes
)

func (m mode) String() string { return [...]string{"first", "longest", "POSIX"}[m] }

// compileBoth returns nils if the standard package rejects expr.
func compileBoth(t testing.TB, expr string, m mode) (*Regexp, *std.Regexp) {
	t.Helper()
	compileOurs, compileStd := Compile, std.Compile
	if m == posix {
		compileOurs, compileStd = CompilePOSIX, std.CompilePOSIX
	}
	standard, err := compileStd(expr)
	if err != nil {
		return nil, nil
	}
	ours, err := compileOurs(expr)
	if err != nil {
		t.Fatalf("%#q (%v) does not compile: %v", expr, m, err)
	}
	if m == longest {
		ours.Longest()
		standard.Longest()
	}
	if !ours.re.LinearTime() {
		t.Fatalf("%#q (%v) could give up, as it does not run in linear time", expr, m)
	}
	return ours, standard
}

// A comparison holds one pattern, compiled by both packages, to one subject.
type comparison struct {
	t        testing.TB
	ours     *Regexp
	standard *std.Regexp
	mode     mode
	subject  string
}

func same[T any](c comparison, method string, got, want T) {
	if !reflect.DeepEqual(got, want) {
		c.t.Helper()
		c.t.Fatalf("%#q (%v) on %+q: %s = %#v, want %#v", c.standard, c.mode, c.subject, method, got, want)
	}
}

// searches compares the methods that can take different paths through the engine.
func (c comparison) searches() {
	a, b, s := c.ours, c.standard, c.subject
	same(c, "FindAllStringSubmatchIndex", a.FindAllStringSubmatchIndex(s, -1), b.FindAllStringSubmatchIndex(s, -1))
	same(c, "FindStringIndex", a.FindStringIndex(s), b.FindStringIndex(s))
	same(c, "MatchString", a.MatchString(s), b.MatchString(s))
}

// everything compares every method that reads the pattern or a subject.
func (c comparison) everything(template string, n int) {
	c.searches()
	a, b, s := c.ours, c.standard, c.subject
	p, tmpl := []byte(s), []byte(template)
	same(c, "NumSubexp", a.NumSubexp(), b.NumSubexp())
	same(c, "SubexpNames", a.SubexpNames(), b.SubexpNames())
	for _, name := range b.SubexpNames() {
		same(c, "SubexpIndex", a.SubexpIndex(name), b.SubexpIndex(name))
	}
	same(c, "LiteralPrefix", fmt.Sprint(a.LiteralPrefix()), fmt.Sprint(b.LiteralPrefix()))

	same(c, "Match", a.Match(p), b.Match(p))
	same(c, "Find", a.Find(p), b.Find(p))
	same(c, "FindString", a.FindString(s), b.FindString(s))
	same(c, "FindIndex", a.FindIndex(p), b.FindIndex(p))
	same(c, "FindSubmatch", a.FindSubmatch(p), b.FindSubmatch(p))
	same(c, "FindStringSubmatch", a.FindStringSubmatch(s), b.FindStringSubmatch(s))
	same(c, "FindSubmatchIndex", a.FindSubmatchIndex(p), b.FindSubmatchIndex(p))
	same(c, "FindStringSubmatchIndex", a.FindStringSubmatchIndex(s), b.FindStringSubmatchIndex(s))

	limit := fmt.Sprintf("(n=%d)", n)
	same(c, "FindAll"+limit, a.FindAll(p, n), b.FindAll(p, n))
	same(c, "FindAllString"+limit, a.FindAllString(s, n), b.FindAllString(s, n))
	same(c, "FindAllIndex"+limit, a.FindAllIndex(p, n), b.FindAllIndex(p, n))
	same(c, "FindAllStringIndex"+limit, a.FindAllStringIndex(s, n), b.FindAllStringIndex(s, n))
	same(c, "FindAllSubmatch"+limit, a.FindAllSubmatch(p, n), b.FindAllSubmatch(p, n))
	same(c, "FindAllStringSubmatch"+limit, a.FindAllStringSubmatch(s, n), b.FindAllStringSubmatch(s, n))
	same(c, "FindAllSubmatchIndex"+limit, a.FindAllSubmatchIndex(p, n), b.FindAllSubmatchIndex(p, n))
	same(c, "Split"+limit, a.Split(s, n), b.Split(s, n))

	same(c, "MatchReader", a.MatchReader(strings.NewReader(s)), b.MatchReader(strings.NewReader(s)))
	same(c, "FindReaderIndex", a.FindReaderIndex(strings.NewReader(s)), b.FindReaderIndex(strings.NewReader(s)))
	same(c, "FindReaderSubmatchIndex", a.FindReaderSubmatchIndex(strings.NewReader(s)), b.FindReaderSubmatchIndex(strings.NewReader(s)))

	with := fmt.Sprintf("(%+q)", template)
	match := b.FindSubmatchIndex(p)
	same(c, "Expand"+with, a.Expand(nil, tmpl, p, match), b.Expand(nil, tmpl, p, match))
	same(c, "ExpandString"+with, a.ExpandString([]byte("x"), template, s, match), b.ExpandString([]byte("x"), template, s, match))
	same(c, "ReplaceAll"+with, a.ReplaceAll(p, tmpl), b.ReplaceAll(p, tmpl))
	same(c, "ReplaceAllString"+with, a.ReplaceAllString(s, template), b.ReplaceAllString(s, template))
	same(c, "ReplaceAllLiteral"+with, a.ReplaceAllLiteral(p, tmpl), b.ReplaceAllLiteral(p, tmpl))
	same(c, "ReplaceAllLiteralString"+with, a.ReplaceAllLiteralString(s, template), b.ReplaceAllLiteralString(s, template))
	bracket := func(m string) string { return "<$0" + m + ">" }
	bracketBytes := func(m []byte) []byte { return []byte(bracket(string(m))) }
	same(c, "ReplaceAllFunc", a.ReplaceAllFunc(p, bracketBytes), b.ReplaceAllFunc(p, bracketBytes))
	same(c, "ReplaceAllStringFunc", a.ReplaceAllStringFunc(s, bracket), b.ReplaceAllStringFunc(s, bracket))
}

// A generator makes small patterns and subjects from a few pieces, so that they
// often match and loops often have nothing to consume.
type generator struct {
	*rand.Rand
	atoms, letters []string
}

var (
	loopAtoms   = []string{"a", "a", "b", "", "", ".", "[ab]", "^", "$", `\b`}
	loopLetters = []string{"a", "a", "b", " "}
	textAtoms   = []string{
		"a", "b", "ab", "k", "é", "世", "", ".", "(?s:.)", "[^a]", "[a-é]", "^", "$", "(?m:^)", "(?m:$)", `\A`, `\z`,
		`\b`, `\B`, `\n`, `\s`, `\S`, `\v`, `\w`, `\W`, `\d`, `\pL`, `\PL`, `\p{Han}`, `\x{FFFD}`, `[^\x{FFFD}]`,
		`[^\x00-\x{10FFFF}]`, "(?i:k)", "(?i:aÉ)", "(?i:[^k])", "[[:upper:]]",
	}
	textLetters    = []string{"a", "a", "b", "ab", "k", "K", "\u212A", "é", "É", "世", "1", " ", "\n", "\r", "\v", "\uFFFD", "\xFF", "\xC3", "\xA9", "\xE4\xB8", "\xED\xA0\x80"}
	quantifiers    = []string{"*", "*", "+", "+", "?", "{0}", "{1}", "{2}", "{0,}", "{1,}", "{2,}", "{0,2}", "{1,3}"}
	templatePieces = []string{"$", "$", "${", "}", "0", "1", "2", "01", "n", "é", "_", "-", "$1", "${n}", "\xFF", "99999999999"}
)

func (g generator) pick(from []string) string { return from[g.IntN(len(from))] }

func (g generator) text(pieces []string, most int) string {
	var b strings.Builder
	for range g.IntN(most + 1) {
		b.WriteString(g.pick(pieces))
	}
	return b.String()
}

func (g generator) pattern(depth int, m mode) string {
	if depth == 0 {
		return g.pick(g.atoms)
	}
	sub := func() string { return g.pattern(depth-1-g.IntN(depth)/2, m) }
	open := "("
	if m != posix {
		open = g.pick([]string{"(", "(", "(?:", "(?:", "(?:", "(?P<n>"})
	}
	switch g.IntN(8) {
	case 0, 1:
		return sub() + sub()
	case 2:
		return sub() + "|" + sub()
	case 3:
		return open + sub() + "|" + sub() + ")"
	case 4:
		return open + sub() + ")" + g.pick(quantifiers) + "?"
	}
	return open + sub() + ")" + g.pick(quantifiers)
}

// compareRandom compares the packages on one pattern drawn from seed.
func compareRandom(t testing.TB, seed uint64) {
	g := generator{rand.New(rand.NewPCG(seed, 0)), textAtoms, textLetters}
	if g.IntN(2) == 0 {
		g.atoms, g.letters = loopAtoms, loopLetters
	}
	m := mode(g.IntN(int(modes)+1)) % modes
	ours, standard := compileBoth(t, g.pattern(1+g.IntN(5), m), m)
	if ours == nil {
		return
	}
	comparison{t, ours, standard, m, g.text(g.letters, 6)}.everything(g.text(templatePieces, 5), g.IntN(5)-1)
	for _, length := range []int{2, 4, 4, 8, 8, 80} {
		comparison{t, ours, standard, m, g.text(g.letters, length)}.searches()
	}
}

func TestRandomPatternsAgreeWithTheStandardPackage(t *testing.T) {
	for seed := range uint64(trial.Count(3000)) {
		compareRandom(t, seed)
	}
}

// awkward are patterns and subjects on which Perl's rules, or a plain reading of
// the standard package's, give another answer.
var awkward = []struct{ expr, subject string }{
	{`a$`, "a\n"},
	{`(?m)^`, "a\n"},
	{`\s\v`, "\v\v \n \v"},
	{`\p{Greek}+`, "α\u0342·"},
	{`(?i)\p{Lu}\P{Ll}`, "aAa1"},
	{`(?i)\x{A7CB}\x{1FD3}`, "\u0264\u0390\uA7CB\u1FD3"},
	{`(?i)\W`, "\u212Aſ"},
	{`a{,2}`, "aa{,2}"},
	{`\x{FFFD}+`, "\xFF\uFFFD\xE4\xB8"},
	{`[\x{D800}-\x{DFFF}]|a\x{D800}?`, "\xED\xA0\x80a"},
	{`\B`, "é\xFF世"},
	{`(a*)*`, "b"},
	{`(a*)+`, "aab"},
	{`(a|)*`, "aa"},
	{`(|a)*`, "aa"},
	{`(|a)+`, "aa"},
	{`(a*?)*`, "aa"},
	{`(?:a*?)+b?`, "aab"},
	{`(a*){2,}`, "aa"},
	{`(a??){0,3}b`, "aab"},
	{`(?:(a)|b)*`, "ab"},
	{`(a){0}b`, "ab"},
	{`(a|ab)(c|bcd)(d*)`, "abcd"},
	{`(?P<n>a)|(?P<n>b)`, "ba"},
	{`(?P<1>a)(?P<0n>b)`, "ab"},
	{`^abc$`, "abc"},
	{`[^a]`, "\n"},
	{`a**`, "aa"},
	{`a*`, "baaac"},
	{``, ""},
}

func TestAwkwardPatternsAgreeWithTheStandardPackage(t *testing.T) {
	for _, tt := range awkward {
		for m := range modes {
			if ours, standard := compileBoth(t, tt.expr, m); ours != nil {
				comparison{t, ours, standard, m, tt.subject}.everything("[$n|$1|${0n}]", -1)
			}
		}
	}
}

func FuzzAgreesWithTheStandardPackage(f *testing.F) {
	for i, tt := range awkward {
		f.Add(tt.expr, tt.subject, "$1${n}$$", uint8(i), int8(-1))
	}
	f.Fuzz(func(t *testing.T, expr, subject, template string, how uint8, n int8) {
		m := mode(how) % modes
		if ours, standard := compileBoth(t, expr, m); ours != nil {
			comparison{t, ours, standard, m, subject}.everything(template, int(n))
		}
	})
}

// FuzzRandomPatterns reaches deep nests of loops, which mutating text seldom does.
func FuzzRandomPatterns(f *testing.F) {
	f.Add(uint64(1) << 32)
	f.Fuzz(func(t *testing.T, seed uint64) { compareRandom(t, seed) })
}
