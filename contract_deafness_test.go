package regex_test

// This file holds the work around a search, such as copying its results, to the rule
// that a call keeps asking its context. It counts questions, not time.

import (
	"context"
	"errors"
	"iter"
	"strings"
	"testing"

	"github.com/regex/regex"
	"github.com/regex/regex/internal/testkit/force"
	"github.com/regex/regex/internal/testkit/trial"
)

// A chore is a call, and a lesser one that makes the same searches.
type chore struct {
	name         string
	call, lesser func(ctx context.Context) error
	questions    int // that the difference in their work is worth
}

const (
	choreBytes   = 2 << 20
	choreStrides = choreBytes >> 16
)

func substitution(re *regex.Regexp, subject, template string, opts regex.SubstituteOptions) func(context.Context) error {
	return func(ctx context.Context) error {
		text, _, err := re.SubstituteString(ctx, subject, template, &opts)
		if err != nil && text != "" {
			return errors.New("a result beside an error")
		}
		return err
	}
}

func substitutionChores() []chore {
	text := strings.Repeat("é", choreBytes/2)
	all, first := regex.MustCompile(`(?s).+`), regex.MustCompile(`^é`)
	perl := regex.MustCompileWith(`(?s).+`, regex.Options{Dialect: regex.Perl})
	for _, re := range []*regex.Regexp{all, perl} {
		force.Without(re, "dfa") // a trial of it would change the number of questions
	}
	last := regex.MustCompileWith(`é`, regex.Options{Dialect: regex.DotNet, Flags: regex.RightToLeft})
	extended, once, alone := regex.SubstituteOptions{Extended: true}, regex.SubstituteOptions{Max: 1}, regex.SubstituteOptions{Max: 1, ReplacementOnly: true}
	function := func(replacement string) func(context.Context) error {
		return func(ctx context.Context) error {
			_, _, err := first.SubstituteStringFunc(ctx, "é", func(*regex.Match) (string, error) { return replacement, nil }, nil)
			return err
		}
	}
	midway, midwayAlone := once, alone
	midway.Start, midwayAlone.Start = len(text), len(text)
	return []chore{
		{"a case escape", substitution(all, text, `\U$0`, extended), substitution(all, text, `$0`, extended), 4 * choreStrides},
		{"quoting", substitution(perl, text, `\Q$&`, once), substitution(perl, text, `$&`, once), 4 * choreStrides},
		{"a long group", substitution(all, text, `$0`, once), substitution(all, text, ``, once), choreStrides},
		{"a buffer that grows", substitution(all, text, `$0$0`, once), substitution(all, text, `$0`, once), 2 * choreStrides},
		{"the text after", substitution(first, text, `$'`, alone), substitution(first, text, ``, alone), choreStrides},
		{"many empty parts", substitution(regex.MustCompile(`()`), "", strings.Repeat(`$1`, 50_000), once), substitution(first, "é", ``, once), 10},
		{"the rest of the subject", substitution(first, text, ``, once), substitution(first, text, ``, alone), choreStrides},
		{"the text before", substitution(all, text+"a", ``, midway), substitution(all, text+"a", ``, midwayAlone), choreStrides},
		{"from right to left", substitution(last, text, ``, once), substitution(last, text, ``, alone), 2 * choreStrides},
		{"a function's result", function(text), function(""), choreStrides},
	}
}

func listChores() []chore {
	const pieces = choreBytes / 8
	commas, comma := strings.Repeat(",", pieces), regex.MustCompile(`,`)
	split := func(opts regex.SplitOptions) func(context.Context) error {
		return func(ctx context.Context) error {
			_, err := comma.SplitWith(ctx, commas, &opts)
			return err
		}
	}
	list := make([]string, pieces)
	grep := func(invert bool) func(context.Context) error {
		return func(ctx context.Context) error {
			_, err := comma.GrepString(ctx, list, &regex.GrepOptions{Invert: invert})
			return err
		}
	}
	return []chore{
		{"the pieces of a split", split(regex.SplitOptions{}), split(regex.SplitOptions{DropTrailingEmpty: true, DropEmpty: true}), 16},
		{"empty pieces at the end", split(regex.SplitOptions{DropTrailingEmpty: true}), split(regex.SplitOptions{DropEmpty: true}), 16},
		{"the items that Grep keeps", grep(true), grep(false), 4},
	}
}

func TestTheWorkAroundASearchAsksTheContext(t *testing.T) {
	for _, c := range append(substitutionChores(), listChores()...) {
		count := func(call func(context.Context) error) int {
			ctx := &trial.Context{Context: t.Context()}
			if err := call(ctx); err != nil {
				t.Fatalf("%s: %v", c.name, err)
			}
			return ctx.Questions
		}
		count(c.lesser) // a cold pattern asks more often
		lesser, whole := count(c.lesser), count(c.call)
		if whole-lesser < c.questions*3/4 {
			t.Errorf("%s: %d questions beyond the %d of its searches, want about %d or more", c.name, whole-lesser, lesser, c.questions)
		}
		for _, last := range []int{whole - c.questions/2, whole - c.questions/4} {
			ctx := &trial.Context{Context: t.Context(), Last: last}
			if err := c.call(ctx); !errors.Is(err, context.Canceled) || ctx.Questions > last+1 {
				t.Errorf("%s, ended at question %d of %d: error %v after %d", c.name, last, whole, err, ctx.Questions)
			}
		}
	}
}

// questionsAfter returns a context and a callout, and counts the questions since the latest callout.
func questionsAfter(t *testing.T, last int) (*trial.Context, func(*regex.Callout) (bool, error)) {
	ctx := &trial.Context{Context: t.Context()}
	return ctx, func(*regex.Callout) (bool, error) {
		ctx.Questions, ctx.Last = 0, last
		return true, nil
	}
}

// The callout is the last thing that the search does. What follows is the making of the Match.
func TestMakingALongMatchAsksTheContext(t *testing.T) {
	long, captured := regex.MustCompile(`a+(?C)`), regex.MustCompile(`(a)+(?C)`)
	text, letters := strings.Repeat("a", choreBytes)+"-", strings.Repeat("a", choreBytes/16)+"-"
	for name, call := range map[string]func(context.Context, *regex.ExecOptions) (*regex.Match, error){
		"the history in Exec": func(ctx context.Context, opts *regex.ExecOptions) (*regex.Match, error) {
			return captured.ExecString(ctx, letters, opts)
		},
		"the history in Matches": func(ctx context.Context, opts *regex.ExecOptions) (*regex.Match, error) {
			return firstYielded(captured.MatchesString(ctx, letters, opts))
		},
		"the history in SubstituteFunc": func(ctx context.Context, opts *regex.ExecOptions) (given *regex.Match, err error) {
			_, _, err = captured.SubstituteStringFunc(ctx, letters, func(m *regex.Match) (string, error) {
				given = m
				return "", nil
			}, &regex.SubstituteOptions{ExecOptions: *opts})
			return given, err
		},
		"the history in Set.First": func(ctx context.Context, opts *regex.ExecOptions) (*regex.Match, error) {
			_, m, err := regex.NewSet(captured).FirstString(ctx, letters, opts)
			return m, err
		},
		"the history in Set.Matches": func(ctx context.Context, opts *regex.ExecOptions) (*regex.Match, error) {
			m, err := firstYielded(regex.NewSet(captured).MatchesString(ctx, letters, opts))
			return m.Match, err
		},
		"the text in MatchesReader": func(ctx context.Context, opts *regex.ExecOptions) (*regex.Match, error) {
			return firstYielded(long.MatchesReader(ctx, strings.NewReader(text), opts))
		},
		"the text in Set.MatchesReader": func(ctx context.Context, opts *regex.ExecOptions) (*regex.Match, error) {
			m, err := firstYielded(regex.NewSet(long).MatchesReader(ctx, strings.NewReader(text), opts))
			return m.Match, err
		},
	} {
		for _, last := range []int{0, choreStrides * 3 / 4} {
			ctx, callout := questionsAfter(t, last)
			m, err := call(ctx, &regex.ExecOptions{History: true, Callout: callout})
			if last == 0 && (m == nil || err != nil) || last > 0 && (m != nil || !errors.Is(err, context.Canceled)) {
				t.Errorf("%s, to end at question %d: a match %v, error %v, after %d questions", name, last, m != nil, err, ctx.Questions)
			}
		}
	}
}

func firstYielded[M *regex.Match | regex.SetMatch](matches iter.Seq2[M, error]) (none M, _ error) {
	for m, err := range matches {
		return m, err
	}
	return none, nil
}
