package regex_test

import (
	"cmp"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"github.com/regex/regex"
)

// These texts are in users' files: a later release must read them all.
func TestMarshaledTextIsStable(t *testing.T) {
	regex.RegisterDialect(regex.Perl)
	regex.RegisterDialect(regex.POSIX)
	for _, test := range []struct {
		pattern string
		opts    regex.Options
		text    string
	}{
		{``, regex.Options{}, ``},
		{`(?i)a b`, regex.Options{}, `(?i)a b`},
		{`a`, regex.Options{Flags: regex.Multiline | regex.Caseless}, `(*regex/1 caseless multiline)a`},
		{`(*regex/1 ucp)`, regex.Options{Flags: regex.Literal}, `(*regex/1 literal)(*regex/1 ucp)`},
		{`a|ab`, regex.Options{Dialect: regex.POSIX, Flags: regex.Longest}, `(*regex/1 dialect=posix longest)a|ab`},
		{`a`, regex.Options{Dialect: regex.Perl}, `(*regex/1 dialect=perl)a`},
		{"\xff\\d", regex.Options{Flags: regex.Bytes}, `(*regex/1 bytes quoted)"\xff\\d"`},
		{`a`, regex.Options{Newline: regex.NewlineCRLF, BSR: regex.BSRAnyCRLF, InvalidUTF8: regex.SkipInvalid}, `(*regex/1 newline=crlf bsr=anycrlf invalidutf8=skip)a`},
		{`a`, regex.Options{Limits: regex.Limits{Steps: 10, Memory: -1, Depth: 3}}, `(*regex/1 steps=10 memory=-1 depth=3)a`},
	} {
		text, err := regex.MustCompileWith(test.pattern, test.opts).MarshalText()
		if string(text) != test.text || err != nil {
			t.Errorf("%#q: got %#q, %v; want %#q", test.pattern, text, err, test.text)
		}
		var re regex.Regexp
		if err := re.UnmarshalText([]byte(test.text)); err != nil || re.String() != test.pattern || !reflect.DeepEqual(re.Options(), test.opts) {
			t.Errorf("%#q: got %#q with %+v, %v", test.text, re.String(), re.Options(), err)
		}
	}
}

func TestEveryFlagSurvivesMarshaling(t *testing.T) {
	for flag := regex.Flags(1); flag != 0; flag <<= 1 {
		re, err := regex.CompileWith(`a`, regex.Options{Flags: flag})
		if err != nil {
			re, err = regex.CompileWith(`a`, regex.Options{Flags: flag | regex.Bytes})
		}
		if err != nil {
			if flag <= regex.NoEmptyBranches {
				t.Errorf("flag %#x: %v", flag, err)
			}
			continue
		}
		var back regex.Regexp
		text, err := re.MarshalText()
		if err := cmp.Or(err, back.UnmarshalText(text)); err != nil || back.Options().Flags != re.Options().Flags {
			t.Errorf("flag %#x came back from %#q as %#x, %v", flag, text, back.Options().Flags, err)
		}
	}
}

func TestTablesSurviveMarshaling(t *testing.T) {
	text, err := regex.MustCompileWith(`^\w$`, regex.Options{Flags: regex.Bytes, Tables: regex.NewTables(charmap.KOI8R)}).MarshalText()
	var re regex.Regexp
	if err := cmp.Or(err, re.UnmarshalText(text)); err != nil || !re.MatchString("\xa3") || re.MatchString("\xa4") {
		t.Errorf("%#q does not read as KOI8-R: %v", text, err)
	}
}

func TestOnErrorCannotBeMarshaled(t *testing.T) {
	if text, err := regex.MustCompileWith(`a`, regex.Options{OnError: func(error) {}}).MarshalText(); err == nil {
		t.Errorf("got %#q", text)
	}
}

func TestAHeaderIsNeverAPlainPattern(t *testing.T) {
	if _, err := regex.Compile(`(*regex/1 caseless)a`); err == nil {
		t.Error("it compiles")
	}
}

func TestBadTextLeavesTheRegexpAlone(t *testing.T) {
	for text, want := range map[string]string{
		`a(`:                        "parenthes",
		`(*regex/1 caseless`:        "closing parenthesis",
		`(*regex/2 caseless)a`:      `format "2"`,
		`(*regex/1 shiny)a`:         `"shiny"`,
		`(*regex/1 newline=)a`:      `"newline="`,
		`(*regex/1 steps=x)a`:       `"steps=x"`,
		`(*regex/1 tables=61)a`:     "256",
		`(*regex/1 quoted)a`:        `"quoted"`,
		`(*regex/1 dialect=ruby)a`:  `"dialect=ruby"`,
		`(*regex/1 dialect=boost)a`: "RegisterDialect(regex.Boost)",
	} {
		re := regex.MustCompile(`kept`)
		if err := re.UnmarshalText([]byte(text)); err == nil || !strings.Contains(err.Error(), want) || !re.MatchString("kept") {
			t.Errorf("%#q: got %v; want an error that mentions %#q", text, err, want)
		}
	}
}
