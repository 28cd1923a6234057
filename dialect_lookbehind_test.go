package regex_test

import (
	"strings"
	"testing"

	"github.com/regex/regex"
)

func TestLookbehindFromEachStartHasNoCap(t *testing.T) {
	subject := "x" + strings.Repeat("b", 66_000) + "y"
	for _, test := range []struct {
		dialect *regex.Dialect
		pattern string
	}{
		{regex.Oniguruma, `(?<=x(?>a?b*))y`},
		{regex.Oniguruma, `(?<=x(b)+)y`},
		{regex.Oniguruma, `(?<=x\g<1>)y(b*){0}`},
		{regex.Oniguruma, `(?<=x(?>a?b{0,70000}))y`},
		{regex.Java, `(?<=x(?>a?b*))y`},
		{regex.Java, `(?<=x(a|b)b*+)y`},
	} {
		re := regex.MustCompileWith(test.pattern, regex.Options{Dialect: test.dialect})
		if re.LinearTime() {
			t.Errorf("%v: %#q claims linear time", test.dialect, test.pattern)
		}
		if m, err := re.ExecString(t.Context(), subject, nil); err != nil || m == nil || m.String() != "y" {
			t.Errorf("%v: %#q gives %v, %v", test.dialect, test.pattern, m, err)
		}
	}
}

func TestLookbehindFromEachStartIsQuickWhereItCannotFit(t *testing.T) {
	subject := strings.Repeat("c", 16_000)
	re := regex.MustCompileWith(`(?<=x(?>a?b*))`, regex.Options{Dialect: regex.Oniguruma, Limits: regex.Limits{Steps: 100 * int64(len(subject))}})
	if m, err := re.ExecString(t.Context(), subject, nil); m != nil || err != nil {
		t.Errorf("got %v, %v", m, err)
	}
}

func TestLookbehindWithFewStartsIsLinear(t *testing.T) {
	for _, dialect := range []*regex.Dialect{regex.Oniguruma, regex.Java} {
		for _, pattern := range []string{`(?<=x(?>a?b{0,200}))`, `(?<=(a|bc)d?)`, `(?<=(\w+):)`, `\bx\b$`} {
			if !regex.MustCompileWith(pattern, regex.Options{Dialect: dialect}).LinearTime() {
				t.Errorf("%v: %#q is outside the promise", dialect, pattern)
			}
		}
	}
}
