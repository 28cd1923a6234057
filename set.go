package regex

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/core/view"
	"github.com/regex/regex/internal/sets/patternset"
)

// A Set searches for many patterns at once. It answers as a loop over them would,
// but one pass over the subject finds those that can match, and only they are run.
// A pattern that is not run cannot reach a limit, so a Set may have an answer where
// the loop would give up.
//
// Indexes are those of [NewSet]'s arguments, and -1 is no match. The error of a
// pattern's search comes inside a [*SetError], and [Options.OnError] is not called.
//
// A Set is safe for concurrent use, and must not be copied. The zero Set is empty,
// and nothing matches it.
type Set struct {
	members  []member
	index    *patternset.Index // nil if there are no members
	err      error             // of every search
	searches sync.Pool
}

// A member is a pattern of a Set.
type member struct {
	Regexp
	sure bool // a search without options cannot fail
}

// A SetError reports that the search for one pattern of a [Set] failed.
type SetError struct {
	Index int   // of the pattern
	Err   error // what [Regexp.Exec] would return
}

// Error returns the message of Err, and the index.
func (e *SetError) Error() string {
	return fmt.Sprintf("%v (in pattern %d of the set)", e.Err, e.Index)
}

// Unwrap returns e.Err.
func (e *SetError) Unwrap() error { return e.Err }

var errNoPattern = errors.New("regex: NewSet was given a nil or zero Regexp: check the error of Compile")

// NewSet returns the set of the given patterns, which may have any dialects and
// options. What happens to them later, such as a call of [Regexp.Longest], does
// not affect it. If one is nil or the zero Regexp, every search fails with a
// [*SetError] that names it.
func NewSet(patterns ...*Regexp) *Set {
	if len(patterns) == 0 {
		return new(Set)
	}
	s := &Set{members: make([]member, len(patterns))}
	for i, re := range patterns {
		if re == nil || re.compiled.IsZero() {
			return &Set{err: &SetError{i, errNoPattern}}
		}
		sure := re.LinearTime() && re.opts.Limits == Limits{} && re.pattern().Limits == nil && re.invalidUTF8 != RejectInvalid
		s.members[i] = member{*re, sure}
	}
	s.index = patternset.New(func(yield func(patternset.Pattern) bool) {
		for _, re := range patterns {
			p := patternset.Pattern{Tree: re.pattern().Source.Tree(), InvalidUTF8: search.InvalidUTF8(re.invalidUTF8), Limited: re.opts.Limits != Limits{}}
			if !yield(p) {
				return
			}
		}
	})
	return s
}

// Matching returns the indexes of all patterns that match somewhere in subject, in
// ascending order, or nil if none does or there is an error.
func (s *Set) Matching(ctx context.Context, subject []byte) ([]int, error) {
	return s.MatchingString(ctx, view.String(subject))
}

// MatchingString is [Set.Matching] for a string.
func (s *Set) MatchingString(ctx context.Context, subject string) ([]int, error) {
	if s.index == nil {
		return nil, s.idle(ctx)
	}
	c := s.begin(ctx, subject, nil, &noOptions)
	indexes, err := c.matching()
	c.end()
	return indexes, err
}

// First returns the lowest index of a pattern that matches in subject, and the
// match that its [Regexp.Exec] finds with opts, which may be nil. Without a match,
// or with an error, it returns -1 and nil, and [ExecOptions.Reuse] has no group set
// and no mark.
func (s *Set) First(ctx context.Context, subject []byte, opts *ExecOptions) (int, *Match, error) {
	return s.find(ctx, view.String(subject), subject, opts.orDefault(), false)
}

// FirstString is [Set.First] for a string.
func (s *Set) FirstString(ctx context.Context, subject string, opts *ExecOptions) (int, *Match, error) {
	return s.find(ctx, subject, nil, opts.orDefault(), false)
}

// Leftmost is like [Set.First], but of the matches that the patterns' Exec finds it
// returns the one that starts earliest in subject. A tie goes to the lowest index.
//
// It looks little further than that match, so a lexer can call it for each token,
// with [ExecOptions.Start] at the end of the one before.
func (s *Set) Leftmost(ctx context.Context, subject []byte, opts *ExecOptions) (int, *Match, error) {
	return s.find(ctx, view.String(subject), subject, opts.orDefault(), true)
}

// LeftmostString is [Set.Leftmost] for a string.
func (s *Set) LeftmostString(ctx context.Context, subject string, opts *ExecOptions) (int, *Match, error) {
	return s.find(ctx, subject, nil, opts.orDefault(), true)
}

func (s *Set) find(ctx context.Context, subject string, bytes []byte, opts *ExecOptions, leftmost bool) (index int, m *Match, err error) {
	switch err = opts.check(true); {
	case err != nil:
	case s.index == nil:
		err = s.idle(ctx)
	default:
		c := s.begin(ctx, subject, bytes, opts)
		if leftmost {
			index, m, err = c.leftmost(opts)
		} else {
			index, m, err = c.first(opts)
		}
		c.end()
	}
	if m == nil || err != nil {
		opts.Reuse.clear("")
		return -1, nil, err
	}
	return index, m, nil
}

// idle returns the error of a search that has no pattern to run.
func (s *Set) idle(ctx context.Context) error {
	if s.err == nil && ctx != nil {
		return ctx.Err()
	}
	return s.err
}
