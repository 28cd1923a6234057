package regex_test

import (
	"errors"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/regex/regex"
)

// The answers are Perl 5.36's. PHP's are in testdata/php.jsonl.
func TestSplitWithFollowsPerl(t *testing.T) {
	for _, test := range []struct {
		pattern, subject string
		limit            int // as Perl takes it
		want             []string
	}{
		{`,`, "a,b,,c,,", 0, []string{"a", "b", "", "c"}},
		{`,`, "a,b,,c,,", -1, []string{"a", "b", "", "c", "", ""}},
		{`,`, ",a,b", 2, []string{"", "a,b"}},
		{`,`, "", -1, nil},
		{`,`, ",,", 0, nil},
		{``, "abc", 0, []string{"a", "b", "c"}},
		{``, "abc", -1, []string{"a", "b", "c", ""}},
		{``, "abc", 2, []string{"a", "bc"}},
		{`\s*`, " a  b", 0, []string{"", "a", "b"}},
		{`(?=[A-Z])`, "FooBar", 0, []string{"Foo", "Bar"}},
		{`(-)|(\+)`, "a-b+c", 0, []string{"a", "-", "", "b", "", "+", "c"}},
	} {
		re := regex.MustCompileWith(test.pattern, regex.Options{Dialect: regex.Perl})
		opts := &regex.SplitOptions{Max: max(test.limit, 0), Captures: true, DropTrailingEmpty: test.limit == 0}
		got, err := re.SplitWith(t.Context(), test.subject, opts)
		if diff := cmp.Diff(test.want, got); diff != "" || err != nil {
			t.Errorf("split /%s/, %q, %d: %v (-want +got):\n%s", test.pattern, test.subject, test.limit, err, diff)
		}
	}
}

func TestSplitWithAndGrepReturnErrors(t *testing.T) {
	runaway := regex.MustCompileWith(runawayPattern, regex.Options{Limits: fewSteps})
	if got, err := runaway.SplitWith(t.Context(), runawaySubject, nil); got != nil || !errors.Is(err, regex.ErrStepLimit) {
		t.Errorf("SplitWith that gives up: %q, %v", got, err)
	}
	if got, err := runaway.Grep(t.Context(), [][]byte{nil, []byte(runawaySubject)}, &regex.GrepOptions{Invert: true}); got != nil || !errors.Is(err, regex.ErrStepLimit) {
		t.Errorf("Grep that gives up: %q, %v", got, err)
	}
	if got, err := runaway.SplitWith(t.Context(), "", &regex.SplitOptions{Max: -1}); err == nil {
		t.Errorf("SplitWith with a negative Max: %q", got)
	}
	backwards := regex.MustCompileWith(`(?<=\Ka)`, regex.Options{Flags: regex.AllowLookaroundKeep})
	if got, err := backwards.SplitWith(t.Context(), "aa", nil); err != regex.ErrKeepOutside {
		t.Errorf("SplitWith with overlapping matches: %q, %v", got, err)
	}
}
