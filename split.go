package regex

import (
	"context"
	"fmt"

	"github.com/regex/regex/internal/search"
	"github.com/regex/regex/internal/strategy"
)

// Split returns the parts of s between the matches that [Regexp.FindAllString]
// finds. An empty match at the start or the end of s makes no empty part. If
// n > 0 there are at most n parts, of which the last is the unsplit rest; if
// n == 0 the result is nil; and if n < 0 there is no limit.
func (re *Regexp) Split(s string, n int) []string {
	if n == 0 {
		return nil
	}
	if s == "" && re.expr != "" {
		return []string{""}
	}
	parts := []string{}
	from, lastMatch := 0, 0
	sr := re.begin(s, search.NoGroups)
	for n < 0 || len(parts) < n-1 {
		outcome, err := sr.Next()
		if err != nil {
			sr.release()
			re.report(err)
			return nil
		}
		if outcome != strategy.Matched {
			break
		}
		if sr.Spans()[1] > 0 {
			parts = append(parts, s[from:sr.Spans()[0]])
		}
		lastMatch, from = sr.Spans()[0], sr.Spans()[1]
	}
	sr.release()
	if lastMatch < len(s) {
		parts = append(parts, s[from:])
	}
	return parts
}

// SplitOptions are the options of [Regexp.SplitWith]. A nil *SplitOptions is the
// same as the zero value.
type SplitOptions struct {
	// ExecOptions apply to the searches. The text before Start belongs to the
	// first piece.
	ExecOptions

	// Max, if it is not zero, is the most pieces to return. The last is the
	// unsplit rest. Captures and what DropEmpty drops do not count.
	Max int

	Captures          bool // the groups of each match follow the piece before it
	DropEmpty         bool // empty pieces and captures are left out
	DropTrailingEmpty bool // those at the end of the result are left out
}

// SplitWith returns the pieces of s between the matches that [Regexp.Matches]
// finds, as PHP's preg_split does: every match makes a cut, even an empty one at
// either end, and the captures of a match stop at its last group that is set.
// opts may be nil.
//
// In the [Perl] dialect it follows Perl's split instead: an empty match at the
// start of a piece makes no cut, the captures include every group, and an empty
// s has no pieces. Perl's split without a limit is Captures and
// DropTrailingEmpty.
func (re *Regexp) SplitWith(ctx context.Context, s string, opts *SplitOptions) ([]string, error) {
	spans, err := re.split(ctx, s, opts)
	if len(spans) == 0 {
		return nil, err
	}
	return appendTexts(make([]string, 0, len(spans)/2), s, spans, cutString), nil
}

// SplitIndexWith is like [Regexp.SplitWith], but returns the pair of offsets of
// each piece. An unset capture has -1 and -1.
func (re *Regexp) SplitIndexWith(ctx context.Context, s string, opts *SplitOptions) ([][]int, error) {
	spans, err := re.split(ctx, s, opts)
	if len(spans) == 0 {
		return nil, err
	}
	return appendRows(make([][]int, 0, len(spans)/2), spans, 2), nil
}

// split returns the offsets of the pieces in one flat list.
func (re *Regexp) split(ctx context.Context, subject string, opts *SplitOptions) ([]int, error) {
	if opts == nil {
		opts = new(SplitOptions)
	}
	if opts.Max < 0 {
		return nil, fmt.Errorf("regex: SplitOptions.Max is %d: use 0 for no limit", opts.Max)
	}
	if err := opts.check(false); err != nil {
		return nil, err
	}
	likePerl := re.opts.Dialect.orDefault().perlSplit
	if likePerl && subject == "" {
		return nil, nil
	}
	var spans []int
	add := func(start, end int) bool {
		keep := start < end || !opts.DropEmpty
		if keep {
			spans = append(spans, start, end)
		}
		return keep
	}

	s := re.beginWith(ctx, subject, &opts.ExecOptions, flagIf(!opts.Captures, search.NoGroups)|flagIf(likePerl, search.NotEmptyAtStart))
	from := 0
	for pieces := 1; pieces != opts.Max; {
		outcome, err := s.Next()
		if outcome == strategy.Matched && (s.Spans()[0] > s.Spans()[1] || s.Spans()[0] < from) {
			err = ErrKeepOutside
		}
		if err != nil {
			s.release()
			return nil, err
		}
		if outcome != strategy.Matched {
			break
		}
		if add(from, s.Spans()[0]) {
			pieces++
		}
		from = s.Spans()[1]
		if !opts.Captures {
			continue
		}
		groups := s.Spans()[2:]
		for !likePerl && len(groups) > 0 && groups[len(groups)-1] < 0 {
			groups = groups[:len(groups)-2]
		}
		for ; len(groups) > 0; groups = groups[2:] {
			add(groups[0], groups[1])
		}
	}
	s.release()
	add(from, len(subject))

	for n := len(spans); opts.DropTrailingEmpty && n > 0 && spans[n-2] == spans[n-1]; n -= 2 {
		spans = spans[:n-2]
	}
	return spans, nil
}
