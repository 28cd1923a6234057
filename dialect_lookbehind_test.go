package regex_test

import (
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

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

func TestStreamForgetsWhatNoLookbehindCanReach(t *testing.T) {
	subject := strings.Repeat("key: 12 a\u0301\u0301x ❤\ufe0fx key:\t\t3 y: 4\n", 300)
	for _, re := range []*regex.Regexp{
		regex.MustCompileWith(`\bx\b`, regex.Options{Dialect: regex.Java}),
		regex.MustCompileWith(`(?<=^key:\t*\x20?)\d+|(?<=(?<! )\w+)y`, regex.Options{Flags: regex.AllowLongLookbehind | regex.Multiline}),
		regex.MustCompileWith(`(?<=k(\w)+:)\t`, regex.Options{Dialect: regex.Oniguruma}),
	} {
		want := everyGroup(re, re.MatchesString(t.Context(), subject, nil))
		opts := &regex.ExecOptions{MaxBuffer: 100}
		reader := func() io.Reader { return iotest.OneByteReader(strings.NewReader(subject)) }
		if got := everyGroup(re, re.MatchesReader(t.Context(), reader(), opts)); len(want) < 300 || !slices.Equal(got, want) {
			t.Errorf("%v: the stream has %d matches, and the whole text %d", re, len(got), len(want))
		}
		inSet := func(yield func(*regex.Match, error) bool) {
			for m, err := range regex.NewSet(re).MatchesReader(t.Context(), reader(), opts) {
				if !yield(m.Match, err) {
					return
				}
			}
		}
		if got := everyGroup(re, inSet); !slices.Equal(got, want) {
			t.Errorf("%v: the set's stream has %d matches, and the whole text %d", re, len(got), len(want))
		}
	}
}
