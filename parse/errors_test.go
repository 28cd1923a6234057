package parse

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

func parseError(t *testing.T, pattern string, opts Options) *Error {
	t.Helper()
	_, err := Parse(pattern, opts)
	var fault *Error
	if !errors.As(err, &fault) {
		t.Fatalf("%#q: got %v, want an *Error", excerpt(pattern, 0), err)
	}
	return fault
}

func TestFaultsAreLocated(t *testing.T) {
	// The fault is where the pattern has ‸.
	for code, patterns := range map[Code][]string{
		ErrInvalidUTF8: {"\uFFFD‸\xff"},
		ErrParenthesis: {`a‸(b`, `a‸)`, `‸(?#`, `‸(?i`, `()(?1‸a)`},
		ErrBracket:     {`a‸[b`, `‸[]`, `‸[\Qa]`},
		ErrClass:       {`[‸z-a]`, `[‸\d-z]`, `[‸a-\d]`, `[‸[:foo:]]`, `‸[:alpha:]`, `[‸\R]`, `(?[‸a])`, `(?[\d ‸\d])`},
		ErrEscape:      {`a‸\`, `‸\j`, `‸\x`, `\x{4‸z}`, `‸\x{110000}`, `‸\x{d800}`, `‸\cé`, `‸\N{name}`, `‸\u0041`, `(?=‸\K)`},
		ErrProperty:    {`‸\p{Nope}`, `‸\p{L`, `‸\p1`},
		ErrRepeat:      {`‸*`, `a*‸*`, `^‸+`, `a(?i)‸+`, `(*F)‸?`, `a‸{2,1}`, `a‸{65536}`},
		ErrGroup:       {`(?‸z)`, `(?‸Px)`, `(?^‸-i)`},
		ErrName:        {`(?<‸1a>)`, `(?<‸٠>)`, `(?<a‸-b>)`, `(?<a>)‸(?<a>)`, `(?|(?<a>)|‸(?<b>))`},
		ErrReference:   {`\‸1`, `\g{‸0}`, `\g‸-1`, `\k<‸n>`, `(?‸2)()`, `(?‸+0)`, `(?(‸R1))`, `‸\k`},
		ErrCondition:   {`()(?(1)a|b‸|c)`, `(?(DEFINE)a‸|b)`, `(?‸(?:a))`, `(?‸(?*a))`, `(?(VERSION>‸10))`},
		ErrLookbehind: {
			`(?<=‸a+)`, `(?<=‸\X)`, `(?<=‸\C)`, `‸(?<=a{1,256})`, `‸(?<=a{256}|b?)`, `(?<=‸a{65535}b)`,
			`(a(?<=‸(?1)))`, `(?|(a))(?<=‸\1)`, `(\2)((?=(?<=‸\1)))`,
		},
		ErrVerb:        {`‸(*NOPE)`, `a‸(*UTF)`, `‸(*MARK:)`, `‸(*pla)`, `(*LIMIT_MATCH=‸)`},
		ErrCallout:     {`‸(?C256)`, `(?C‸"a)`, `(?C‸a)`},
		ErrUnsupported: {`[‸[.a.]]`, `‸(?{code})`},
	} {
		for _, marked := range patterns {
			pattern, offset := strings.Replace(marked, "‸", "", 1), strings.Index(marked, "‸")
			if got := parseError(t, pattern, Options{}); got.Code != code || got.Offset != offset || got.Pattern != pattern {
				t.Errorf("%#q: got %q at %d, want %q at %d", pattern, got.Code, got.Offset, code, offset)
			}
		}
	}
}

func TestOptionsForbidConstructs(t *testing.T) {
	for pattern, opts := range map[string]Options{
		`(*UTF)`: {Flags: Bytes | NeverUTF},
		`(*UCP)`: {Flags: NeverUCP},
		`\C`:     {Flags: NeverBackslashC},
		`\0`:     {Flags: NeverBackslashZero},
		`(?C)`:   {Flags: NeverCallout},
		`(a|)`:   {Flags: NoEmptyBranches},
		`i`:      {Flags: TurkishCasing | Bytes},
		`I`:      {Flags: TurkishCasing | CaselessRestrict},
		`$`:      {Newline: NewlineNUL + 1},
		`\w`:     {Flags: Bytes, Tables: new(Tables)},
	} {
		if got := parseError(t, pattern, opts); got.Code != ErrOptions {
			t.Errorf("%#q: got %v", pattern, got)
		}
	}
}

func TestMessageQuotesTheTextAroundTheFault(t *testing.T) {
	padding := strings.Repeat("é", 100)
	got := parseError(t, padding+`\j`+padding, Options{}).Error()
	want := "(at offset 200 of `…" + padding[:40] + `\j` + padding[:38] + "…`)"
	if !strings.HasPrefix(got, `regex: unknown escape \j`) || !strings.HasSuffix(got, want) {
		t.Errorf("got %s", got)
	}
}

// numbered joins format, filled in with each number from first up to last.
func numbered(format string, first, last int) string {
	var b strings.Builder
	for i := first; i < last; i++ {
		fmt.Fprintf(&b, format, i)
	}
	return b.String()
}

func TestSizeIsLimited(t *testing.T) {
	for name, pattern := range map[string]string{
		"length":        strings.Repeat("a", usualLimits.bytes+1),
		"nesting":       strings.Repeat("(", usualLimits.nesting+1) + strings.Repeat(")", usualLimits.nesting+1),
		"class nesting": "(?[" + strings.Repeat("(", maxClassNesting) + `\d` + strings.Repeat(")", maxClassNesting) + "])",
		"nodes":         strings.Repeat(".", 2*usualLimits.nodes),
		"groups":        strings.Repeat("()", usualLimits.groups+1),
		"classes":       numbered(`[\pL\x{%x}]`, 0x10000, 0x14000),
		"shared names":  "(?J)" + strings.Repeat(`(?<n>)\k<n>`, 5000),
		"chained calls": "(?<=(?1))" + numbered("((?%d))", 2, 20000) + "()",
	} {
		if got := parseError(t, pattern, Options{}); got.Code != ErrTooLarge {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestLargeHonestPatternsParse(t *testing.T) {
	for _, pattern := range []string{
		numbered("first%d|", 0, 100_000) + "last",
		strings.Repeat(`[\pL\pN]\P{Lu}`, 20_000),
		strings.Repeat("(", usualLimits.nesting) + strings.Repeat(")", usualLimits.nesting),
		"(?<=(?1))" + numbered("((?%[1]d)(?%[1]d))", 2, 200) + "()", // measured call by call, this would never end
	} {
		mustParse(t, pattern, Options{Flags: Caseless})
	}
}
