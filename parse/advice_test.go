package parse

import (
	"strings"
	"testing"
)

// TestAdviceNamesDialectsThatAccept has an example for each row of foreignSyntax. Each
// dialect or flag that the error names must accept it.
func TestAdviceNamesDialectsThatAccept(t *testing.T) {
	readers := map[string]Options{
		"ECMAScript with UnicodeMode": {Dialect: ECMAScript, Flags: UnicodeMode},
		"ECMAScript with UnicodeSets": {Dialect: ECMAScript, Flags: UnicodeSets},
		"ECMAScript":                  {Dialect: ECMAScript}, "DotNet": {Dialect: DotNet}, "Oniguruma": {Dialect: Oniguruma},
		"Python": {Dialect: Python}, "Java": {Dialect: Java}, "Perl": {Dialect: Perl}, "Boost": {Dialect: Boost}, "Go": {Dialect: Go},
	}
	flags := map[string]Flags{"AltBSUX": AltBSUX, "ExtraAltBSUX": ExtraAltBSUX, "AllowEmptyClass": AllowEmptyClass}
	for pattern, first := range map[string]string{
		`a\u00AB`: "ECMAScript", `[\u{1F600}]`: "ECMAScript with UnicodeMode", `\U0001F600`: "Python", `\ua`: "Perl",
		`\N{EURO SIGN}`: "Python", `\P{javaLowerCase}`: "Java", `\p{RGI_Emoji}`: "ECMAScript with UnicodeSets",
		`[\q{ab}]`: "ECMAScript with UnicodeSets", `\p{InCyrillic}`: "Java", `\p{IsGreek}`: "Java", `\p{Punct}`: "Java",
		`\p{Word}`: "Oniguruma", `\p{gc=Lu}`: "ECMAScript with UnicodeMode", `\p{Uppercase_Letter}`: "ECMAScript with UnicodeMode",
		`(?~ab)`: "Oniguruma", `(?<a>x)(?<b-a>y)`: "DotNet", `(?iu)a`: "Python", `(?d:.)`: "Java", `[\w-.]`: "ECMAScript", `[^]`: "ECMAScript",
	} {
		message := parseError(t, pattern, Options{}).Message
		before, names, _ := strings.Cut(message, "a dialect that has it: ")
		if !strings.HasPrefix(names, first) {
			t.Errorf("%#q: %q does not name %s first", pattern, message, first)
			continue
		}
		for name := range strings.SplitSeq(names, ", ") {
			mustParse(t, pattern, readers[name])
		}
		if _, flag, ok := strings.Cut(before, "set the flag "); ok {
			mustParse(t, pattern, Options{Flags: flags[strings.TrimSuffix(flag, " or choose ")]})
		}
	}
}

func TestAdviceInOtherDialects(t *testing.T) {
	for _, test := range []struct {
		dialect       *Dialect
		pattern, want string
	}{
		{Python, `\p{L}`, "the default dialect, PCRE2, accepts this pattern"},
		{Python, `\p{javaDigit}`, "choose a dialect that has it: Java"},
		{Java, `(?P<n>a)`, "the default dialect, PCRE2, accepts this pattern"},
		{Java, `\U0001F600`, "choose a dialect that has it: Python"},
		{ECMAScript, `a++`, "the default dialect, PCRE2, accepts this pattern"},
		{Python, `\N{NO SUCH NAME}`, ""},
		{Java, `(a`, ""},
		{PCRE2, `\N{U+}`, ""},
		{PCRE2, `(?<dup>a)(?<dup>b)`, ""},
	} {
		_, got, _ := strings.Cut(parseError(t, test.pattern, Options{Dialect: test.dialect}).Message, "; ")
		if !strings.HasSuffix(got, test.want) || test.want == "" && got != "" {
			t.Errorf("%v: %#q: got the advice %q, want %q", test.dialect, test.pattern, got, test.want)
		}
	}
}
