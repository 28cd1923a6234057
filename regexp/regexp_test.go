package regexp

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	std "regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
)

func TestMethodsAreTheStandardOnes(t *testing.T) {
	signatures := func(typ reflect.Type) (list []string) {
		for i := range typ.NumMethod() {
			m := typ.Method(i)
			list = append(list, m.Name+" "+m.Type.String())
		}
		return list
	}
	if diff := cmp.Diff(signatures(reflect.TypeFor[*std.Regexp]()), signatures(reflect.TypeFor[*Regexp]())); diff != "" {
		t.Errorf("(-standard +ours):\n%s", diff)
	}
}

func TestPerlSyntax(t *testing.T) {
	for _, tt := range []struct {
		expr, subject string
		want          []string
	}{
		{`(?<=\$)\d+`, "5 or $10", []string{"10"}},
		{`\w+(?!\w|,)`, "one, two", []string{"two"}},
		{`(\w)\1`, "hello", []string{"ll", "l"}},
		{`a++a`, "aaa", nil},
		{`\((?:[^()]|(?R))*\)`, "((a)(b)", []string{"(a)"}},
		{`(?x) a \K b`, "ab", []string{"b"}},
		{`a{1001}`, strings.Repeat("a", 1002), []string{strings.Repeat("a", 1001)}},

		// What both syntaxes have keeps the standard package's meaning.
		{`(?=a)a$`, "a\n", nil},
		{`(?m)(?<=\n)^`, "a\n", []string{""}},
		{`(?i)(?=.)\b.`, "\u212Aa", []string{"a"}},
		{`(?=.)\s`, "\v", nil},
		{`(?=[^a])\v`, "\n\v", []string{"\v"}},
		{`(?=a)a{,2}`, "aa{,2}", []string{"a{,2}"}},
		{`(?=.)\p{Greek}`, "\u0342α", []string{"α"}},
		{`(?=.)\p{L}`, "1α", []string{"α"}},
		{`(?=.)(?P<n>a)(?P<n>b)`, "ab", []string{"ab", "a", "b"}},
		{`(?=.).`, "\xFF", []string{"\xFF"}},
	} {
		re, err := Compile(tt.expr)
		if err != nil {
			t.Errorf("%#q: %v", tt.expr, err)
		} else if got := re.FindStringSubmatch(tt.subject); !slices.Equal(got, tt.want) {
			t.Errorf("%#q on %+q: got %+q, want %+q", tt.expr, tt.subject, got, tt.want)
		}
	}
}

func TestBadPatternsGetTheStandardError(t *testing.T) {
	for _, expr := range []string{
		`*`, `+`, `a|?`, `(abc`, `abc)`, `x[a-z`, `[z-a]`, `abc\`, `a**`, `a{2,1}`, `\x`, `\y`, "\xFF", `(?P<a`, `(?P<>a)`,
		`(?z)`, `(?:?`, `(?i`, `\p{Nothing}`, `[[:nothing:]]`, `\8`, `(a)\2`, `a{100000}`, `[a-\d]`,
	} {
		_, want := std.Compile(expr)
		if _, got := Compile(expr); want == nil || !reflect.DeepEqual(got, want) {
			t.Errorf("Compile(%#q): got error %v, want %v", expr, got, want)
		}
	}
	for _, expr := range []string{`\d`, `(?:a)`, `(?=a)`, `(a)\1`, `\pL`, `(`} {
		_, want := std.CompilePOSIX(expr)
		if _, got := CompilePOSIX(expr); want == nil || !reflect.DeepEqual(got, want) {
			t.Errorf("CompilePOSIX(%#q): got error %v, want %v", expr, got, want)
		}
	}
}

func TestErrorsDoNotBlamePerlSyntax(t *testing.T) {
	for expr, want := range map[string]string{
		`(?<=\X+)b`:        "lookbehind",
		`(a\K`:             string(syntax.ErrMissingParen),
		`(?=a`:             string(syntax.ErrMissingParen),
		`(?=a))`:           string(syntax.ErrUnexpectedParen),
		`(?=a)(b`:          string(syntax.ErrMissingParen),
		`(a)\1[b`:          string(syntax.ErrMissingBracket),
		`a++\p{Nothing}`:   "property",
		`(?>a)\k<nothing>`: "nothing",
	} {
		_, err := Compile(expr)
		if e, ok := err.(*syntax.Error); !ok || !strings.Contains(string(e.Code), want) {
			t.Errorf("%#q: got error %#v, want a *syntax.Error about %q", expr, err, want)
		}
	}
}

func panicText(f func()) (text string) {
	defer func() { text = fmt.Sprint(recover()) }()
	f()
	return
}

func TestMustCompilePanicsAsTheStandardPackageDoes(t *testing.T) {
	for _, expr := range []string{"(", "(`\n"} {
		if got, want := panicText(func() { MustCompile(expr) }), panicText(func() { std.MustCompile(expr) }); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
		if got, want := panicText(func() { MustCompilePOSIX(expr) }), panicText(func() { std.MustCompilePOSIX(expr) }); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestSearchThatGivesUpPanics(t *testing.T) {
	re := MustCompile(`(*LIMIT_MATCH=10)^(a+)+\1b`)
	if text := panicText(func() { re.MatchString(strings.Repeat("a", 5000) + "cb") }); !strings.Contains(text, "limit") {
		t.Errorf("got panic %q, want one about a limit", text)
	}
}

func TestFunctionsThatCompileAndMatch(t *testing.T) {
	for expr, want := range map[string]string{`b`: "true false", `c`: "false false", `(`: "false true"} {
		check := func(matched bool, err error) {
			if got := fmt.Sprint(matched, err != nil); got != want {
				t.Errorf("%#q: matched and failed are %s, want %s", expr, got, want)
			}
		}
		check(Match(expr, []byte("ab")))
		check(MatchString(expr, "ab"))
		check(MatchReader(expr, strings.NewReader("ab")))
	}
}

func TestLongestLeavesCopiesAlone(t *testing.T) {
	for _, expr := range []string{`a|ab`, `(?=a)(?:a|ab)`} {
		re := MustCompile(expr)
		byMethod, byValue := re.Copy(), *re
		re.Longest()
		got := []string{re.FindString("ab"), byMethod.FindString("ab"), byValue.FindString("ab")}
		if want := []string{"ab", "a", "a"}; !slices.Equal(got, want) {
			t.Errorf("%#q: got %q, want %q", expr, got, want)
		}
	}
}

func TestLiteralPrefixOfPerlSyntax(t *testing.T) {
	if prefix, complete := MustCompile(`ab(?=c)`).LiteralPrefix(); prefix != "ab" || complete {
		t.Errorf(`got %q, %v; want "ab", false`, prefix, complete)
	}
}

func TestTextEncoding(t *testing.T) {
	var config struct{ Set, Unset Regexp }
	if err := json.Unmarshal([]byte(`{"Set":"a(?=b)"}`), &config); err != nil || !config.Set.MatchString("ab") {
		t.Fatalf("decoded %v, %v", &config.Set, err)
	}
	if err := config.Set.UnmarshalText([]byte("(")); err == nil {
		t.Error("a bad pattern was decoded")
	}
	if got, err := json.Marshal(&config); err != nil || string(got) != `{"Set":"a(?=b)","Unset":""}` {
		t.Errorf("encoded %s, %v", got, err)
	}
	if got, err := MustCompilePOSIX("a|b").AppendText([]byte("x")); err != nil || string(got) != "xa|b" {
		t.Errorf("appended %s, %v", got, err)
	}
}

func TestResultsCannotBeAppendedIntoTheSubject(t *testing.T) {
	re, b := MustCompile(`(a)`), []byte("ab")
	for _, m := range [][]byte{re.Find(b), re.FindSubmatch(b)[1], re.FindAll(b, -1)[0], re.FindAllSubmatch(b, -1)[0][1]} {
		if cap(m) != len(m) {
			t.Errorf("a match of length %d has capacity %d", len(m), cap(m))
		}
	}
}

// utf16Reader reports each character's size in UTF-16.
type utf16Reader struct{ io.RuneReader }

func (r utf16Reader) ReadRune() (rune, int, error) {
	c, _, err := r.RuneReader.ReadRune()
	return c, 2 * utf16.RuneLen(c), err
}

func TestReadersAgreeWithTheStandardPackage(t *testing.T) {
	for name, open := range map[string]func() io.RuneReader{
		"an error ends the text": func() io.RuneReader {
			return bufio.NewReader(io.MultiReader(strings.NewReader("xab"), iotest.ErrReader(errors.New("broken"))))
		},
		"offsets add up the reader's sizes": func() io.RuneReader { return utf16Reader{strings.NewReader("世😀aé\uFFFDb")} },
		"a long match":                      func() io.RuneReader { return strings.NewReader("xa" + strings.Repeat("é", 1<<16) + "b") },
	} {
		const expr = `a(.*)b$`
		got, want := MustCompile(expr).FindReaderSubmatchIndex(open()), std.MustCompile(expr).FindReaderSubmatchIndex(open())
		if want == nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

func TestLargePatternsOfTheStandardPackage(t *testing.T) {
	for name, tt := range map[string]struct{ expr, subject string }{
		"deep groups":         {strings.Repeat("(", 990) + "a" + strings.Repeat(")", 990), "ba"},
		"deep loops":          {strings.Repeat("(", 300) + "a" + strings.Repeat(")*", 300), "aab"},
		"many groups":         {strings.Repeat("(a)", 70000), "aaa"},
		"many counted groups": {strings.Repeat("(a|bc){0,1000}", 20), "abca"},
		"nested counts":       {`(((a*){10}b?){10}c?){10}`, "aabca"},
		"a long literal":      {strings.Repeat("abc", 1<<20), "ab" + strings.Repeat("abc", 1<<20)[:9]},
		"many branches":       {strings.Repeat("ab|", 1<<20) + "c", "xcab"},
		"a long name":         {"(?P<" + strings.Repeat("n", 1000) + ">a)", "a"},
	} {
		t.Run(name, func(t *testing.T) {
			if testing.Short() && len(tt.expr) > 1<<20 {
				t.Skip("takes seconds to compile")
			}
			ours, standard := compileBoth(t, tt.expr, leftmostFirst)
			if ours == nil {
				t.Fatal("the standard package rejects the pattern")
			}
			if got, want := ours.FindStringSubmatchIndex(tt.subject), standard.FindStringSubmatchIndex(tt.subject); !slices.Equal(got, want) {
				t.Errorf("got %v, want %v", got, want)
			}
		})
	}
}

func TestValuesCompareAsInTheStandardPackage(t *testing.T) {
	use := func(re *Regexp) *Regexp {
		re.LiteralPrefix()
		re.ReplaceAllString(strings.Repeat("aab ", 50_000), "$0")
		re.MatchReader(strings.NewReader("ab"))
		return re
	}
	longest := MustCompile(`a+b`)
	longest.Longest()
	copied := *use(MustCompile(`a+b`))
	for name, c := range map[string]struct {
		other *Regexp
		equal bool
	}{
		"new": {MustCompile(`a+b`), true}, "used": {use(MustCompile(`a+b`)), true}, "copied": {use(&copied), true},
		"another pattern": {MustCompile(`a+c`), false}, "longest": {longest, false}, "POSIX": {MustCompilePOSIX(`a+b`), false},
		"zero": {new(Regexp), false},
	} {
		if got := reflect.DeepEqual(MustCompile(`a+b`), c.other); got != c.equal {
			t.Errorf("%s: DeepEqual is %t", name, got)
		}
	}
}

// Of the standard package's zero Regexp, some methods answer and the others panic.
func TestTheZeroValueIsAsInTheStandardPackage(t *testing.T) {
	call := func(method reflect.Value) (result string) {
		defer func() {
			if recover() != nil {
				result = "panic"
			}
		}()
		args := make([]reflect.Value, method.Type().NumIn())
		for i := range args {
			args[i] = reflect.Zero(method.Type().In(i))
		}
		for _, r := range method.Call(args) {
			if r.Kind() != reflect.Pointer {
				result += fmt.Sprintf("%#v ", r)
			}
		}
		return result
	}
	for i := range reflect.TypeFor[*std.Regexp]().NumMethod() {
		name := reflect.TypeFor[*std.Regexp]().Method(i).Name
		got, want := call(reflect.ValueOf(new(Regexp)).MethodByName(name)), call(reflect.ValueOf(new(std.Regexp)).MethodByName(name))
		if got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}
