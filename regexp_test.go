package regex_test

import (
	"bufio"
	"fmt"
	"io"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/regex/regex"
)

// standard is what both this package's Regexp and the standard one have.
type standard interface {
	Expand(dst, template, src []byte, match []int) []byte
	ExpandString(dst []byte, template, src string, match []int) []byte
	Find([]byte) []byte
	FindAll([]byte, int) [][]byte
	FindAllIndex([]byte, int) [][]int
	FindAllString(string, int) []string
	FindAllStringIndex(string, int) [][]int
	FindAllStringSubmatch(string, int) [][]string
	FindAllStringSubmatchIndex(string, int) [][]int
	FindAllSubmatch([]byte, int) [][][]byte
	FindAllSubmatchIndex([]byte, int) [][]int
	FindIndex([]byte) []int
	FindReaderIndex(io.RuneReader) []int
	FindReaderSubmatchIndex(io.RuneReader) []int
	FindString(string) string
	FindStringIndex(string) []int
	FindStringSubmatch(string) []string
	FindStringSubmatchIndex(string) []int
	FindSubmatch([]byte) [][]byte
	FindSubmatchIndex([]byte) []int
	Match([]byte) bool
	MatchReader(io.RuneReader) bool
	MatchString(string) bool
	NumSubexp() int
	ReplaceAll(src, repl []byte) []byte
	ReplaceAllFunc([]byte, func([]byte) []byte) []byte
	ReplaceAllLiteral(src, repl []byte) []byte
	ReplaceAllLiteralString(src, repl string) string
	ReplaceAllString(src, repl string) string
	ReplaceAllStringFunc(string, func(string) string) string
	Split(string, int) []string
	String() string
	SubexpIndex(string) int
	SubexpNames() []string
}

// runesOnly hides every method of a reader but ReadRune.
type runesOnly struct{ io.RuneReader }

// wideRunes reports the sizes of a UTF-32 source.
type wideRunes struct{ io.RuneReader }

func (r wideRunes) ReadRune() (rune, int, error) {
	c, _, err := r.RuneReader.ReadRune()
	return c, 4, err
}

func everyResult(re standard, s string) map[string]any {
	b := []byte(s)
	results := map[string]any{
		"Find":                    re.Find(b),
		"Find(nil)":               re.Find(nil),
		"FindIndex":               re.FindIndex(b),
		"FindReaderIndex":         re.FindReaderIndex(bufio.NewReader(strings.NewReader(s))),
		"FindReaderIndex(wide)":   re.FindReaderIndex(wideRunes{strings.NewReader(s)}),
		"FindReaderSubmatchIndex": re.FindReaderSubmatchIndex(runesOnly{strings.NewReader(s)}),
		"FindString":              re.FindString(s),
		"FindStringIndex":         re.FindStringIndex(s),
		"FindStringSubmatch":      re.FindStringSubmatch(s),
		"FindStringSubmatchIndex": re.FindStringSubmatchIndex(s),
		"FindSubmatch":            re.FindSubmatch(b),
		"FindSubmatchIndex":       re.FindSubmatchIndex(b),
		"Match":                   re.Match(b),
		"MatchReader":             re.MatchReader(strings.NewReader(s)),
		"MatchString":             re.MatchString(s),
		"NumSubexp":               re.NumSubexp(),
		"ReplaceAll":              re.ReplaceAll(b, []byte("$1")),
		"ReplaceAllFunc":          re.ReplaceAllFunc(b, func(m []byte) []byte { return append([]byte("$0"), m...) }),
		"ReplaceAllLiteral":       re.ReplaceAllLiteral(b, []byte("$1")),
		"ReplaceAllLiteralString": re.ReplaceAllLiteralString(s, ""),
		"ReplaceAllString":        re.ReplaceAllString(s, "<$0|${n}|$2>"),
		"ReplaceAllStringFunc":    re.ReplaceAllStringFunc(s, strings.ToUpper),
		"String":                  re.String(),
		"SubexpIndex":             re.SubexpIndex("n"),
		"SubexpNames":             re.SubexpNames(),
	}
	for _, n := range []int{-1, 0, 1, 2, 3} {
		results[fmt.Sprint("All ", n)] = []any{
			re.FindAll(b, n), re.FindAllIndex(b, n), re.FindAllString(s, n), re.FindAllStringIndex(s, n),
			re.FindAllStringSubmatch(s, n), re.FindAllStringSubmatchIndex(s, n), re.FindAllSubmatch(b, n),
			re.FindAllSubmatchIndex(b, n), re.Split(s, n),
		}
	}
	return results
}

func TestMethodsAgreeWithPackageRegexp(t *testing.T) {
	patterns := []string{
		``, `a`, `a*`, `a*?`, `a+`, `|a`, `a|`, `\b`, `\B`, `^`, `\z`, `^a*`, `.`, `(?s).*`, `é?`, `,`, ` *`, `[^a]*`,
		`(a)|(b)`, `(?P<n>a*)(b)?`, `(a|ab)(c|bcd)?`, `(?i)(A)(.)`, `(\w+) (\w+)`, `x`, `()`, `\x{fffd}`,
	}
	subjects := []string{"", "a", "b", "baac", "abcd ab", "a,b,,c,", "é€a😀", "a\xffb\xe2\x82", " a\nb "}
	for _, pattern := range patterns {
		ours, theirs := regex.MustCompile(pattern), regexp.MustCompile(pattern)
		for _, longest := range []bool{false, true} {
			if longest {
				ours.Longest()
				theirs.Longest()
			}
			for _, s := range subjects {
				if got, want := everyResult(ours, s), everyResult(theirs, s); !reflect.DeepEqual(got, want) {
					t.Errorf("%#q on %q, longest %v (-regexp +ours):\n%s", pattern, s, longest, cmp.Diff(want, got))
				}
			}
		}
	}
}

func TestLongResultsAgreeWithPackageRegexp(t *testing.T) {
	const pattern = `(?P<n>a+)(b)?`
	for _, s := range []string{strings.Repeat("ab aa ", 1500), strings.Repeat("-", 70<<10) + "ab"} {
		if !reflect.DeepEqual(everyResult(regex.MustCompile(pattern), s), everyResult(regexp.MustCompile(pattern), s)) {
			t.Errorf("the results differ on a subject of %d bytes", len(s))
		}
	}
}

func TestEveryMethodOfPackageRegexpExists(t *testing.T) {
	ours := reflect.TypeFor[*regex.Regexp]()
	standard := reflect.TypeFor[*regexp.Regexp]()
	for i := range standard.NumMethod() {
		want := standard.Method(i)
		got, ok := ours.MethodByName(want.Name)
		if !ok || strings.ReplaceAll(got.Type.String(), "regex.", "regexp.") != want.Type.String() {
			t.Errorf("%s is %v; want %v", want.Name, got.Type, want.Type)
		}
	}
}

func FuzzExpandAgreesWithPackageRegexp(f *testing.F) {
	for _, template := range strings.Fields(`$1 ${1}x $1x $10 $01 ${01} $n $né ${n $ $$ $$1 ${} $-1 a$ $0$0 $3 $999999999999 $_ \1 ${n}} $٢`) {
		f.Add(template)
	}
	const pattern, src = `(?P<n>x)?(?P<n>a)(?P<01>b)`, "cab"
	ours, theirs := regex.MustCompileWith(pattern, regex.Options{Dialect: regex.Go}), regexp.MustCompile(pattern)
	match := theirs.FindStringSubmatchIndex(src)
	f.Fuzz(func(t *testing.T, template string) {
		for _, match := range [][]int{match, match[:4], nil} {
			want := string(theirs.ExpandString([]byte(">"), template, src, match))
			if got := string(ours.ExpandString([]byte(">"), template, src, match)); got != want {
				t.Errorf("ExpandString(%q, %v) = %q; want %q", template, match, got, want)
			}
			if got := string(ours.Expand([]byte(">"), []byte(template), []byte(src), match)); got != want {
				t.Errorf("Expand(%q, %v) = %q; want %q", template, match, got, want)
			}
		}
	})
}

func TestQuoteMetaAgreesWithPackageRegexp(t *testing.T) {
	for b := range 256 {
		s := string([]byte{'a', byte(b), byte(b)})
		if got, want := regex.QuoteMeta(s), regexp.QuoteMeta(s); got != want {
			t.Errorf("QuoteMeta(%q) = %q; want %q", s, got, want)
		}
	}
}

func TestLiteralPrefixAgreesWithPackageRegexp(t *testing.T) {
	for _, pattern := range []string{
		``, `abc`, `abc+`, `ab*`, `a(b)c`, `abc|abd`, `é|è`, `a{3}`, `a{2,}b`, `[a]b`, `(?i)ab`, `(?i)1a`, `a.c`, `ab$`,
		`^abc$`, `^abc`, `^$`, `^`, `a\b`, `\bfoo`, `a\x{fffd}`, `(a|b)c`, `foo\.\$`,
	} {
		prefix, complete := regex.MustCompileWith(pattern, regex.Options{Dialect: regex.Go}).LiteralPrefix()
		if wantPrefix, wantComplete := regexp.MustCompile(pattern).LiteralPrefix(); prefix != wantPrefix || complete != wantComplete {
			t.Errorf("%#q: got %q, %v; want %q, %v", pattern, prefix, complete, wantPrefix, wantComplete)
		}
	}
}
