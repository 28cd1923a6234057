package parse

import (
	"errors"
	"regexp/syntax"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/regex/regex/internal/charset"
)

func TestStandardSyntaxIsLowered(t *testing.T) {
	for _, tt := range []struct {
		pattern string
		flags   Flags
		same    string // in PCRE2's syntax
	}{
		{`ab|c+?(d){2,}`, 0, `ab|c+?(d){2,}`},
		{`\s\v`, 0, `[\t\n\f\r ]\x0B`},
		{`^a$`, 0, `^a$`},
		{`\Aa\z`, 0, `\Aa\z`},
		{`^a$`, Multiline, `(?m)^a$`},
		{`\ba\B`, 0, `\ba\B`},
		{`a\x{FFFD}bc`, 0, `a[\x{FFFD}]bc`},
		{`a\x{D800}`, 0, `a[^\s\S]`},
		{`(?:a*)*(?:b+?)+(?:){3}c{1}`, 0, `a*(?:b+?)+(?:)c`},
		{`AÉ`, Caseless, `(?i)AÉ`},
		{`.`, DotAll, `[\s\S]`},
		{`a*b*?`, Ungreedy, `a*?b*`},
		{`a*(`, Literal, `a\*\(`},
		{`a+`, MatchWord, `\ba+\b`},
		{`a+`, MatchLine, `^a+$`},
	} {
		got, err := parseStandard(tt.pattern, Options{Flags: tt.flags}, false)
		if err != nil {
			t.Errorf("%#q: %v", tt.pattern, err)
			continue
		}
		want, err := Parse(tt.same, Options{Flags: DollarEndOnly | AltCircumflex})
		if err != nil {
			t.Fatal(err)
		}
		if got.String() != want.String() || got.Lookbehind != want.Lookbehind || !got.NoRevisit {
			t.Errorf("%#q: got %v, lookbehind %d, NoRevisit %v; want %v, %d, true", tt.pattern, got, got.Lookbehind, got.NoRevisit, want, want.Lookbehind)
		}
	}
}

func TestStandardGroupsMayShareAName(t *testing.T) {
	tree, err := parseStandard(`(?P<n>a(b))(?<n>c){0}`, Options{}, false)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(map[string][]int{"n": {1, 3}}, tree.Names); diff != "" || tree.Groups != 3 {
		t.Errorf("%d groups, want 3; names (-want +got):\n%s", tree.Groups, diff)
	}
}

func TestStandardPOSIXIsLongest(t *testing.T) {
	if tree, err := parseStandard(`a|ab`, Options{}, true); err != nil || tree.Flags&Longest == 0 {
		t.Errorf("got %+v, %v; want a tree with Longest", tree, err)
	}
}

func TestStandardErrorsAreTranslated(t *testing.T) {
	for _, tt := range []struct {
		pattern string
		opts    Options
		code    Code
		offset  int
	}{
		{pattern: `a(b`, code: ErrParenthesis, offset: 3},
		{pattern: `a[b`, code: ErrBracket, offset: 3},
		{pattern: `a[z-b]`, code: ErrClass, offset: 2},
		{pattern: `ab\d`, code: ErrEscape, offset: 2},
		{pattern: `a\`, code: ErrEscape, offset: 2},
		{pattern: `a{1001}`, code: ErrRepeat, offset: 1},
		{pattern: "a\xFF", code: ErrInvalidUTF8, offset: 1},
		{pattern: `a`, opts: Options{Flags: Bytes}, code: ErrOptions},
		{pattern: `a`, opts: Options{Newline: NewlineCRLF}, code: ErrOptions},
	} {
		_, err := parseStandard(tt.pattern, tt.opts, true)
		if e := new(Error); !errors.As(err, &e) || e.Code != tt.code || e.Offset != tt.offset {
			t.Errorf("%#q: got %v, want %q at offset %d", tt.pattern, err, tt.code, tt.offset)
		}
	}
}

func TestStandardProperty(t *testing.T) {
	for _, tt := range []struct {
		name     string
		caseless bool
		c        rune
		want     bool
	}{
		{"L", false, 'a', true},
		{"Greek", false, '\u0342', false},
		{"Lu", false, 'a', false},
		{"Lu", true, 'a', true},
		{"Zl", true, '\u2028', true},
		{"Any", false, '\n', true},
	} {
		if set, ok := standardProperty(tt.name, tt.caseless); !ok || set.Contains(tt.c) != tt.want {
			t.Errorf("%+v: got %v, %v", tt, set, ok)
		}
	}
	_, err := syntax.Parse(`\p{Letter}`, syntax.Perl) // an error before Go 1.25
	if _, ok := standardProperty("Letter", false); ok != (err == nil) {
		t.Errorf("Letter: got %v, but package syntax gives %v", ok, err)
	}
	if _, ok := standardProperty("Emoji", false); ok {
		t.Error("Emoji is a standard property")
	}
}

func TestPatternsShareLargeSets(t *testing.T) {
	first := func(pattern string) *charset.Range {
		return &charset.Ranges(mustParse(t, pattern, Options{Dialect: Go}).Root.Sub[0].Set)[0]
	}
	if first(`\pL+`) != first(`\pLa`) || first(`\pL+`) != first(`[\pL](?=)`) {
		t.Error(`\pL is held more than once`)
	}
}
