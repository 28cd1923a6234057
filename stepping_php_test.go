package regex_test

import (
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/regex/regex"
)

// The answers are PHP 8.2's: those of preg_replace with "-", without a limit and
// with 2, and that of preg_split with PREG_SPLIT_NO_EMPTY and a limit of 2.
var phpSteps = []struct {
	pattern, subject string
	all, two         string
	halves           []string
}{
	{`/\G/`, "ab", "-a-b-", "-a-b", []string{"a", "b"}},
	{`/x*/A`, "ab", "-a-b-", "-a-b", []string{"a", "b"}},
	{`/\G/u`, "éa", "-é-a-", "-é-a", []string{"é", "a"}},
	{`/\G/`, "éa", "-\xc3-\xa9-a-", "-\xc3-\xa9a", []string{"\xc3", "\xa9a"}},
	{`/a*?/A`, "aba", "---b---", "--ba", []string{"b", "a"}},
	{`/\b/A`, "a b", "-a- -b-", "-a- b", []string{"a", " b"}},
	{`/\Ga|\G/`, "aaba", "---b--", "--ba", []string{"b"}},
	{`/(?<=\G..)/`, "abcde", "ab-cde-", "ab-cde-", []string{"ab", "cde"}},
	{`/\K/`, "ab", "-a-b-", "-a-b", []string{"a", "b"}},
	{`/a\K/`, "aab", "a-a-b", "a-a-b", []string{"a", "ab"}},
	{`/(*CRLF)/`, "a\r\nb", "-a-\r-\n-b-", "-a-\r\nb", []string{"a", "\r\nb"}},
	{`/(*CRLF)$/m`, "a\r\n\r\n", "a-\r\n-\r\n-", "a-\r\n-\r\n", []string{"a", "\r\n\r\n"}},
	{`/(*ANYCRLF)\s??/`, "\r\n", "-----", "--\n", nil},
}

func TestSubstituteStepsLikePHP(t *testing.T) {
	for _, tt := range phpSteps {
		re := regex.MustCompileDelimited(tt.pattern)
		for limit, want := range map[int]string{0: tt.all, 2: tt.two} {
			opts := &regex.SubstituteOptions{Max: limit}
			if got, _, err := re.SubstituteString(t.Context(), tt.subject, "-", opts); got != want || err != nil {
				t.Errorf("%s on %q, Max %d: got %q, %v; want %q", tt.pattern, tt.subject, limit, got, err, want)
			}
			var got strings.Builder
			r := iotest.OneByteReader(strings.NewReader(tt.subject))
			if _, err := re.SubstituteReader(t.Context(), &got, r, "-", opts); got.String() != want || err != nil {
				t.Errorf("%s on a reader of %q, Max %d: got %q, %v; want %q", tt.pattern, tt.subject, limit, &got, err, want)
			}
		}
	}
}

func TestSplitStepsLikePHP(t *testing.T) {
	for _, tt := range phpSteps {
		re := regex.MustCompileDelimited(tt.pattern)
		// No subject has a hyphen, so the replacements show where the cuts are.
		want := strings.Split(tt.all, "-")
		if got, err := re.SplitWith(t.Context(), tt.subject, nil); !slices.Equal(got, want) || err != nil {
			t.Errorf("%s on %q: got %q, %v; want %q", tt.pattern, tt.subject, got, err, want)
		}
		got, err := re.SplitWith(t.Context(), tt.subject, &regex.SplitOptions{Max: 2, DropEmpty: true})
		if !slices.Equal(got, tt.halves) || err != nil {
			t.Errorf("%s on %q, in two: got %q, %v; want %q", tt.pattern, tt.subject, got, err, tt.halves)
		}
	}
}
