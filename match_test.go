package regex_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/regex/regex"
)

func history(m *regex.Match, group int) (spans []string) {
	for start, end := range m.History(group) {
		spans = append(spans, fmt.Sprint(start, "-", end))
	}
	return spans
}

func TestHistoryHasTheCapturesOfThePathThatMatched(t *testing.T) {
	for _, c := range []struct {
		pattern string
		opts    regex.Options
		subject string
		want    string
	}{
		{`(\w)+`, regex.Options{}, " abc", "1-2 2-3 3-4"},
		{`(\w)+c`, regex.Options{}, "abc", "0-1 1-2"},
		{`(?:(a)x|ay)+`, regex.Options{}, "axayax", "0-1 4-5"},
		{`(a)|b`, regex.Options{}, "b", ""},
		{`(a)+(?1)`, regex.Options{}, "aaa", "0-1 1-2"},
		{`(é)+`, regex.Options{InvalidUTF8: regex.SkipInvalid}, "\xfféé", "1-3 3-5"},
		{`(?<n>a(?<n>b)c)`, regex.Options{Dialect: regex.DotNet}, "abc", "1-2 0-3"},
		{`(?<n>a)+(?<-n>b)`, regex.Options{Dialect: regex.DotNet}, "aaab", "0-1 1-2"},
		{`(\w)+`, regex.Options{Dialect: regex.DotNet, Flags: regex.RightToLeft}, "ab", "1-2 0-1"},
	} {
		re, opts := regex.MustCompileWith(c.pattern, c.opts), &regex.ExecOptions{History: true}
		found := map[string]*regex.Match{}
		found["ExecString"], _ = re.ExecString(t.Context(), c.subject, opts)
		found["Exec"], _ = re.Exec(t.Context(), []byte(c.subject), opts)
		_, found["Set"], _ = regex.NewSet(re).FirstString(t.Context(), c.subject, opts)
		for found["MatchesString"] = range re.MatchesString(t.Context(), c.subject, opts) {
		}
		if c.opts.Flags&regex.RightToLeft == 0 {
			for found["MatchesReader"] = range re.MatchesReader(t.Context(), strings.NewReader(c.subject), opts) {
			}
		}
		for entry, m := range found {
			if got := strings.Join(history(m, 1), " "); got != c.want {
				t.Errorf("%#q on %q through %s: got %q, want %q", c.pattern, c.subject, entry, got, c.want)
			}
		}
	}
}

func TestHistoryThatWasNotAskedForIsTheLastCapture(t *testing.T) {
	m, _ := regex.MustCompile(`(\w)+`).ExecString(t.Context(), "abc", nil)
	if got := fmt.Sprint(history(m, 0), history(m, 1), history(m, 2), history(m, -1)); got != "[0-3] [2-3] [] []" {
		t.Errorf("got %s", got)
	}
}

func TestNamedGroups(t *testing.T) {
	for _, c := range []struct {
		pattern, subject string
		want             map[string]string
	}{
		{`(?<a>x)(y)(?<empty>z?)(?<unset>z)?`, "xy", map[string]string{"a": "x", "empty": ""}},
		{`(?J)(?<n>a)?(?<n>b)(?<n>c)`, "bc", map[string]string{"n": "b"}},
		{`(x)`, "x", map[string]string{}},
		{`(?<a>x)`, "y", nil},
	} {
		m, _ := regex.MustCompile(c.pattern).ExecString(t.Context(), c.subject, nil)
		if diff := cmp.Diff(c.want, m.NamedGroups()); diff != "" {
			t.Errorf("%#q on %q:\n%s", c.pattern, c.subject, diff)
		}
	}
}

func TestMatchesOfAStreamKeepTheirText(t *testing.T) {
	subject := strings.Repeat("ab, cde\n", 30_000)
	re := regex.MustCompile(`(?<=(.{3}))\w(?=(.*\n.*))`)
	var kept []*regex.Match
	for m := range re.MatchesReader(t.Context(), strings.NewReader(subject), nil) {
		kept = append(kept, m)
	}
	want := re.FindAllStringSubmatch(subject, -1)
	for i, m := range kept {
		if m.Group(0) != want[i][0] || m.Group(1) != want[i][1] || m.Group(2) != want[i][2] {
			t.Fatalf("match %d has %q %q %q, want %q", i, m, m.Group(1), m.Group(2), want[i])
		}
	}
	if len(kept) != len(want) {
		t.Errorf("got %d matches, want %d", len(kept), len(want))
	}
}
