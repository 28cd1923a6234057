package parse

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
)

func TestManyLargeCaselessClassesAreNotTooLarge(t *testing.T) {
	var pattern []rune
	for i := range rune(2000) {
		pattern = append(pattern, '[', 'Ā', '-', 0xFFFC-i, ']')
	}
	for _, dialect := range []*Dialect{PCRE2, Perl, Boost, ECMAScript, DotNet, Python, Java} {
		opts := Options{Dialect: dialect, Flags: Caseless | dialect.accepts&UnicodeCase}
		if last := mustParse(t, string(pattern), opts).Root.Sub[1999]; !last.Set.Contains('ÿ') || last.Set.Contains('é') {
			t.Errorf("%v: the last class is %v", dialect, last)
		}
	}
}

func TestOldPCREIsLowered(t *testing.T) {
	checkLowerings(t, PCRE8, []lowering{
		{`(a(?1)?)`, 0, `capture1(concat("a" repeat{0,1}(atomic(call1))))`},
		{`(a\1?)`, 0, `atomic(capture1(concat("a" repeat{0,1}(backref[1]))))`},
		{`(a|(?1))`, 0, `error`},
		{`[\R\d--0]`, 0, `[\--9R]`},
		{`\j`, Extra, `error`},
		{`(?xx)[ ]`, 0, `[\x{20}]`},
		{`(?<DEFINE>)(?(DEFINE)a)`, 0, `concat(capture1"DEFINE"(empty) if(isset[1] "a" empty))`},
		{`(?<=(a){0})`, 0, `error`},
		{`a*(?#)?`, 0, `error`},
		{`(*pla:a)`, 0, `error`},
		{`(*COMMIT:a)`, 0, `error`},
		{`(*NUL)`, 0, `error`},
		{`\p{Alphabetic}`, 0, `error`},
	})
	checkLowerings(t, PCRE7, []lowering{
		{`[\8a-\d]`, 0, `[\x{0}\-0-9a]`},
		{`(?<1>(*ACCEPT))`, 0, `capture1"1"(accept-open)`},
		{`\o{2}`, 0, `repeat{2,2}("o")`},
	})
}

func TestPerlIsLowered(t *testing.T) {
	checkLowerings(t, Perl, []lowering{
		{`\u\LAB\EC\Q\U.a\E.\E`, 0, `"AbC.A."`},
		{`a*\ubc`, 0, `concat(repeat{0,}("a") "Bc")`},
		{`\N{greek:Sigma}\N{NBSP}\N{EURO SIGN}\N{CJK UNIFIED IDEOGRAPH-4E00}\x{4_1}`, 0, `"Σ\u00a0€一A"`},
		{`\N{U+41.42}+`, 0, `repeat{1,}("AB")`},
		{`[\N{U+41.42}c]`, 0, `alternate("AB" [c])`},
		{`\N{euro sign}`, 0, `error`},
		{`aß`, Caseless, `concat("a"/i alternate("ss"/i [\x{df}\x{1e9e}]))`},
		{`s[s]`, Caseless, `alternate("ss"/i [\x{df}\x{1e9e}])`},
		{`ﬃ`, Caseless, `alternate(concat("f"/i alternate("fi"/i [\x{fb01}])) concat([\x{fb00}] "i"/i) [\x{fb03}])`},
		{`[ß1]`, Caseless, `alternate(alternate("ss"/i [\x{df}\x{1e9e}]) [1\x{df}\x{1e9e}])`},
		{`(?aa)ss1`, Caseless, `"ss1"/i`},
		{`12`, Caseless, `"12"`},
		{`(?a)\d(?au)`, 0, `error`},
		{`(?a)\d`, 0, `[0-9]-short`},
		{`\p{InHiragana}\p{PosixDigit}\p{Is_Line_Separator}\P{AHex=No}`, 0, `concat([\x{3040}-\x{309f}] [0-9] [\x{2028}] [0-9A-Fa-f])`},
		{`(?:(a)?(b+)?)+`, 0, `repeat{1,}(concat(concat(unset[1] repeat{0,1}(capture1("a"))) repeat{0,1}(capture2(repeat{1,}("b")))))`},
		{`{1}a{2,1}`, 0, `concat("{1}" concat(repeat{0,0}("a") fail))`},
		{`a{1}{2}`, 0, `error`},
		{`[[:A:]]`, 0, `concat([:A\[] "]")`},
		{`(?<=a(*ACCEPT)b|cde)`, 0, `lookbehind(back{1,3}(alternate(concat("a" accept "b") "cde")))`},
		{`(?C1)`, 0, `error`},
	})
	if got := parseError(t, `(??{ $re })`, Options{Dialect: Perl}); !strings.Contains(got.Message, "callout") {
		t.Errorf("a code block does not point to callouts: %v", got)
	}
}

func TestBoostIsLowered(t *testing.T) {
	checkLowerings(t, Boost, []lowering{
		{`.`, Bytes | NoDotAll | NoDotNUL, `[\x{1}-\x{9}\x{b}\x{e}-\x{ff}]-short`},
		{`^$`, NoMultiline, `concat(^ $only)`},
		{"a\nb", NewlineAlternates | Extended, `alternate("a" "b")`},
		{`(a)(?<n>b)`, NoCapture, `concat("a" "b")`},
		{`(?<a b>)\k'1'\g{a b}\10`, 0, `concat(capture1"a b"(empty) backref[1] backref[1] backref[1] "0")`},
		{`\E\0101\c1`, 0, `"EA\x11"`},
		{`[[.ae.]-c]`, 0, `atomic(alternate("ae" [bc]))`},
		{`[a[.ae.]]`, 0, `[a]`},
		{`[A-z]`, Bytes | Caseless, `[A-Za-z]`},
		{`[[=a=]]`, Bytes, `[Aa]`},
		{`[a-c]`, Bytes | Collate, `[a-c]`},
		{`[a-c-e]`, 0, `error`},
		{`a(*THEN)b|c`, 0, `if(lookahead(concat("a")) alternate(concat("a" then "b") fail) "c")`},
	})
}

func TestBoostCollatesLetters(t *testing.T) {
	set := mustParse(t, `[b-d]`, Options{Dialect: Boost, Flags: Collate}).Root.Set
	for c, want := range map[rune]bool{'b': true, 'B': true, 'Ç': true, 'd': true, 'D': false, 'á': false, 'e': false} {
		if set.Contains(c) != want {
			t.Errorf("%c: want %t", c, want)
		}
	}
}

func TestGoKeepsItsMeaningsInPerlSyntax(t *testing.T) {
	checkLowerings(t, Go, []lowering{
		{`(?>\s\v$)`, 0, `atomic(concat([\x{9}\x{a}\x{c}\x{d}\x{20}]-short "\v" $only))`},
		{`(?>\w)`, Caseless, `atomic([0-9A-Z_a-z\x{17f}\x{212a}]-short)`},
		{`(?>[:a:]a{,2})`, 0, `atomic(concat([:a] "a{,2}"))`},
		{`\u20ac\u{1F600}[\uD83D\uDE00-\u{1F602}]`, 0, `concat("€😀" [\x{1f600}-\x{1f602}])`},
		{`\uD83D`, 0, `error`},
		{`\u20a`, 0, `error`},
		{`(?<=\w+:|a)`, 0, `lookbehind(backward(alternate(concat(repeat{1,}([0-9A-Z_a-z]-short) ":") "a")))`},
		{`(?<=a?)`, 0, `lookbehind(back{0,1}(repeat{0,1}("a")))`},
		{`(?<=\X+)`, 0, `error`},
		{`(?>\p{Ogham})`, 0, `atomic([\x{1680}-\x{169c}])`},
	})
	checkLowerings(t, POSIX, []lowering{{`(?>a)`, 0, `error`}})
}

func TestTablesClassifyBytes(t *testing.T) {
	text, _ := NewTables(charmap.KOI8R).MarshalText()
	tables := new(Tables)
	if err := tables.UnmarshalText(text); err != nil {
		t.Fatal(err)
	}
	for pattern, want := range map[string]string{
		`\w`:          `[0-9A-Z_a-z\x{a3}\x{b3}\x{c0}-\x{ff}]-short`,
		`[[:upper:]]`: `[A-Z\x{b3}\x{e0}-\x{ff}]`,
		`\d`:          `[0-9]-short`,
		`(?i)[\xa3k]`: `[Kk\x{a3}\x{b3}]`,
		`(?i)\xc1`:    `"\xc1"/i`,
	} {
		if got := mustParse(t, pattern, Options{Flags: Bytes, Tables: tables}).String(); got != want {
			t.Errorf("%#q: got %s, want %s", pattern, got, want)
		}
	}
	if tables.UnmarshalText(text[1:]) == nil {
		t.Error("255 characters were accepted")
	}
}

func TestGoWordBoundaryStaysASCIIWhenCaseIsIgnored(t *testing.T) {
	if set := mustParse(t, `(?#)\b`, Options{Dialect: Go, Flags: Caseless}).Root.Set; set.String() != `[0-9A-Z_a-z]` {
		t.Errorf("the word characters are %v", set)
	}
}
