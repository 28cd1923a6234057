package regex_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/regex/regex"
)

// describe lists the spans of the matches, and any error.
func describe(matches iter.Seq2[*regex.Match, error]) string {
	var words []string
	for m, err := range matches {
		if len(words) > 100 {
			return "endless"
		}
		if err != nil {
			words = append(words, "error")
			continue
		}
		start, end := m.Span(0)
		word := fmt.Sprintf("%d-%d", start, end)
		if m.Partial() {
			word += "?"
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

func TestMatches(t *testing.T) {
	type exec = regex.ExecOptions
	keep := regex.Options{Flags: regex.AllowLookaroundKeep}
	for _, test := range []struct {
		pattern string
		opts    regex.Options
		subject string
		exec    exec
		want    string
	}{
		{pattern: `a*`, subject: "baac", want: "0-0 1-3 3-3 4-4"},
		{pattern: `a*`, opts: regex.Options{Dialect: regex.Go}, subject: "baac", want: "0-0 1-3 4-4"},
		{pattern: `|a`, subject: "aa", want: "0-0 0-1 1-1 1-2 2-2"},
		{pattern: ``, subject: "é", want: "0-0 2-2"},
		{pattern: `(*CRLF)`, subject: "\r\n", want: "0-0 2-2"},
		{pattern: `a\K`, subject: "aa", want: "1-1 2-2"},
		{pattern: `(?<=\G.)`, subject: "abc", want: "1-1 2-2 3-3"},
		{pattern: `(?<=\Ka)`, opts: keep, subject: "aab", want: "0-1 0-1 1-2"},
		{pattern: `(?=a\K)`, opts: keep, subject: "aba", want: "1-0 3-2 3-2"},
		{pattern: `\b\w`, subject: "ab cd", exec: exec{Start: 1}, want: "3-4"},
		{pattern: `\G\w`, subject: "abc d", exec: exec{Start: 1}, want: "1-2 2-3"},
		{pattern: `\w+`, subject: "ab cd ef", exec: exec{StartBefore: 4}, want: "0-2 3-5"},
		{pattern: `\w+`, subject: "ab cd ef", exec: exec{StartBefore: 3}, want: "0-2"},
		{pattern: `\w`, subject: "ab", exec: exec{Start: 1, StartBefore: 1}, want: ""},
		{pattern: `\w`, subject: "ab", exec: exec{StartBefore: 99}, want: "0-1 1-2"},
		{pattern: `a`, subject: "aaba", exec: exec{Anchored: true}, want: "0-1 1-2"},
		{pattern: `a`, subject: "aaba", exec: exec{EndAnchored: true}, want: "3-4"},
		{pattern: `(?m)^.`, subject: "a\nb", exec: exec{NotBOL: true}, want: "2-3"},
		{pattern: `(?m).$`, subject: "a\nb", exec: exec{NotEOL: true}, want: "0-1"},
		{pattern: `a*`, subject: "baac", exec: exec{NotEmpty: true}, want: "1-3"},
		{pattern: `a*`, subject: "bc", exec: exec{NotEmptyAtStart: true}, want: "1-1 2-2"},
		{pattern: `abc`, subject: "abc ab", exec: exec{Partial: regex.PartialSoft}, want: "0-3 4-6?"},
		{pattern: `ab+`, subject: "ab ab", exec: exec{Partial: regex.PartialSoft}, want: "0-2 3-5"},
		{pattern: `ab+`, subject: "ab ab", exec: exec{Partial: regex.PartialHard}, want: "0-2 3-5?"},
		{pattern: `a`, subject: "a", exec: exec{Partial: 7}, want: "error"},
		{pattern: `a`, subject: "a", exec: exec{StartBefore: -1}, want: "error"},
		{pattern: `a`, subject: "a", exec: exec{Start: 2}, want: "error"},
	} {
		re := regex.MustCompileWith(test.pattern, test.opts)
		if got := describe(re.MatchesString(t.Context(), test.subject, &test.exec)); got != test.want {
			t.Errorf("MatchesString: %#q on %q with %+v: got %q; want %q", test.pattern, test.subject, test.exec, got, test.want)
		}
		if got := describe(re.Matches(t.Context(), []byte(test.subject), &test.exec)); got != test.want {
			t.Errorf("Matches: %#q on %q with %+v: got %q; want %q", test.pattern, test.subject, test.exec, got, test.want)
		}
	}
}

func TestMatchTellsUnsetFromEmpty(t *testing.T) {
	type group struct {
		Start, End int
		Set        bool
		Text       string
		Bytes      []byte
	}
	unset := group{Start: -1, End: -1}
	want := []group{unset, {1, 2, true, "b", []byte("b")}, unset, {1, 1, true, "", []byte{}}, {1, 2, true, "b", []byte("b")}, unset}

	re := regex.MustCompile(`(?J)(?<n>a)?(?<empty>)(?<n>b)`)
	ofString, _ := re.ExecString(t.Context(), "-b", nil)
	ofBytes, _ := re.Exec(t.Context(), []byte("-b"), nil)
	for _, m := range []*regex.Match{ofString, ofBytes} {
		var got []group
		for n := -1; n <= 4; n++ {
			start, end := m.Span(n)
			got = append(got, group{start, end, m.IsSet(n), m.Group(n), m.GroupBytes(n)})
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("groups -1 to 4 (-want +got):\n%s", diff)
		}
		if m.Named("n") != "b" || m.SubexpIndex("n") != 3 || m.SubexpIndex("none") != -1 || m.Named("none") != "" {
			t.Errorf("n is group %d, %q; none is group %d", m.SubexpIndex("n"), m.Named("n"), m.SubexpIndex("none"))
		}
	}
}

func TestGroupOfBytesOutlivesThem(t *testing.T) {
	subject := []byte("abc")
	m, _ := regex.MustCompile(`b`).Exec(t.Context(), subject, nil)
	text, part := m.String(), m.GroupBytes(0)
	subject[1] = 'x'
	if text != "b" || string(part) != "x" {
		t.Errorf("String gave %q and GroupBytes %q; want a copy and a part", text, part)
	}
}

func TestReuseHoldsTheMarkOfAFailedSearch(t *testing.T) {
	re := regex.MustCompile(`^(*:one)(?<n>a)(*:two)[bc]`)
	opts := &regex.ExecOptions{Reuse: new(regex.Match)}
	if m, err := re.ExecString(t.Context(), "ab", opts); m != opts.Reuse || err != nil {
		t.Fatalf("got %p, %v; want %p", m, err, opts.Reuse)
	}
	m, err := re.ExecString(t.Context(), "ax", opts)
	if reused := opts.Reuse; m != nil || err != nil || reused.Mark() != "two" || reused.IsSet(0) || reused.Named("n") != "" {
		t.Errorf("got %v, %v, and %q with the mark %q", m, err, reused, reused.Mark())
	}
}

func TestBadOffsetsAndSubjectsAreTypedErrors(t *testing.T) {
	re := regex.MustCompileWith(`x`, regex.Options{InvalidUTF8: regex.RejectInvalid})
	for _, start := range []int{-1, 1, 3} {
		_, err := re.ExecString(t.Context(), "é", &regex.ExecOptions{Start: start})
		var e *regex.OffsetError
		if !errors.As(err, &e) || e.Offset != start {
			t.Errorf("Start %d: got %v", start, err)
		}
	}
	_, err := re.ExecString(t.Context(), "xé\xff", nil)
	var e *regex.UTF8Error
	if !errors.As(err, &e) || e.Offset != 3 {
		t.Errorf("an invalid subject: got %v", err)
	}
}

func TestLimitsOfACallOverrideTheRegexps(t *testing.T) {
	re := regex.MustCompileWith(runawayPattern, regex.Options{Limits: fewSteps})
	for _, test := range []struct {
		limits regex.Limits
		want   int64
	}{
		{regex.Limits{}, 100},
		{regex.Limits{Depth: 5}, 100},
		{regex.Limits{Steps: 200}, 200},
	} {
		_, err := re.ExecString(t.Context(), runawaySubject, &regex.ExecOptions{Limits: test.limits})
		var e *regex.LimitError
		if !errors.As(err, &e) || e.Limit != test.want {
			t.Errorf("with %+v: got %v; want the limit %d", test.limits, err, test.want)
		}
	}
}

func TestContextEndsASeriesOfShortSearches(t *testing.T) {
	re, subject := regex.MustCompile(`a`), strings.Repeat("a", 100)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	calls := 0
	_, _, err := re.SubstituteStringFunc(ctx, subject, func(*regex.Match) (string, error) {
		calls++
		cancel()
		return "", nil
	}, nil)
	if err != context.Canceled || calls != 1 {
		t.Errorf("SubstituteStringFunc: %v after %d calls", err, calls)
	}
	_, execErr := re.ExecString(ctx, subject, nil)
	_, splitErr := re.SplitWith(ctx, subject, nil)
	_, grepErr := re.GrepString(ctx, []string{subject}, nil)
	_, streamErr := re.SubstituteReader(ctx, io.Discard, strings.NewReader(subject), "", nil)
	for i, err := range []error{execErr, splitErr, grepErr, streamErr} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("call %d: got %v", i, err)
		}
	}
}

func TestCalloutCanAbortOrPanic(t *testing.T) {
	re := regex.MustCompile(`a(?C1)b`)
	abort := &regex.ExecOptions{Callout: func(*regex.Callout) (bool, error) { return false, io.EOF }}
	if m, err := re.ExecString(t.Context(), "ab", abort); m != nil || err != io.EOF {
		t.Errorf("got %v, %v; want the callout's error", m, err)
	}
	crash := &regex.ExecOptions{Callout: func(*regex.Callout) (bool, error) { panic(io.EOF) }}
	if err := panicOf(func() { re.ExecString(t.Context(), "ab", crash) }); err != io.EOF {
		t.Errorf("the panic became %v", err)
	}
	if !re.MatchString("ab") {
		t.Error("no match once the callout is gone")
	}
}

func TestEverydayBackreferencesFinishUnderTheDefaultLimits(t *testing.T) {
	html := "<p>some text of a paragraph<br>and more <img src=x> <b>bold</b></p>\n"
	var distinct strings.Builder
	for i := range 1500 {
		fmt.Fprintf(&distinct, "word%d\n", i)
	}
	for _, c := range []struct {
		pattern, subject string
		want             int
	}{
		{`(?s)<(br|b|img)\b[^>]*>.*?</\1>`, strings.Repeat(html, 1000), 1000},
		{`(?si)<(\w+)[^>]*>(.*?)</\1>`, strings.Repeat(html[3:], 1000), 1000},
		{`(?s)\b(\w+)\b(?=.*\b\1\b)`, distinct.String() + "word7", 1},
		{`(["'])(?:(?!\1).|\\.)*\1`, strings.Repeat("it's \"open\n", 10_000), 0},
	} {
		got := 0
		for _, err := range regex.MustCompile(c.pattern).MatchesString(t.Context(), c.subject, nil) {
			got++
			if err != nil {
				t.Errorf("%#q: %v", c.pattern, err)
			}
		}
		if got != c.want {
			t.Errorf("%#q: got %d matches, want %d", c.pattern, got, c.want)
		}
	}
}

func TestPHPReportsASoftPartialMatchAfterAnEmptyOne(t *testing.T) {
	for pattern, want := range map[string]string{`\A|abc`: "0-0 0-2?", `^|abc|b`: "0-0 1-2 2-2?", `\A|bc`: "0-0 1-2?"} {
		re := regex.MustCompileWith(pattern, regex.Options{Dialect: regex.PHP})
		if got := describe(re.MatchesString(t.Context(), "ab", &regex.ExecOptions{Partial: regex.PartialSoft})); got != want {
			t.Errorf("%#q: got %s, want %s", pattern, got, want)
		}
	}
}
