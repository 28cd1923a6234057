package regex

import (
	"context"
	"errors"
	"fmt"

	"github.com/regex/regex/internal/client/twin"
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/core/view"
	"github.com/regex/regex/internal/sets/patternset"
)

// A Set searches for many patterns at once. It answers as a loop over them would,
// but one pass over the subject finds those that can match, and only they are run.
// A pattern that is not run cannot reach a limit, so a Set may have an answer where
// the loop would give up, but not the other way round.
//
// A Set starts as that loop, and builds its automata once its searches have paid for
// them. So it is cheap to make, even for a few searches.
//
// Indexes are those of [NewSet]'s arguments, and -1 is no match. The error of a
// pattern's search comes inside a [*SetError], and [Options.OnError] is not called.
//
// A Set is safe for concurrent use, and must not be copied. The zero Set is empty,
// and nothing matches it.
type Set struct {
	regexps []*Regexp
	index   patternset.Index
	err     error // of every search
}

// A setMember is what all sets that have a pattern share.
type setMember struct {
	regexp Regexp // a copy, which nothing changes
	patternset.Member
}

func (re *Regexp) setMember() *setMember {
	c := re.compiled.Get()
	if m, ok := c.setMember.Load().(*setMember); ok {
		return m
	}
	m := &setMember{regexp: *re}
	m.Init(patternset.Pattern{
		Program:     c.pattern,
		Length:      len(re.expr),
		Limits:      meter.Limits(re.opts.Limits),
		InvalidUTF8: search.InvalidUTF8(re.invalidUTF8),
		Stepping:    re.opts.Dialect.orDefault().stepping,
	})
	c.setMember.CompareAndSwap(nil, m)
	return c.setMember.Load().(*setMember)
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
	s, members := &Set{regexps: make([]*Regexp, len(patterns))}, make([]*patternset.Member, len(patterns))
	for i, re := range patterns {
		if re == nil || re.compiled.IsZero() {
			return &Set{err: &SetError{i, errNoPattern}}
		}
		m := re.setMember()
		s.regexps[i], members[i] = &m.regexp, &m.Member
	}
	s.index.Init(members)
	return s
}

// Matching returns the indexes of all patterns that match somewhere in subject, in
// ascending order, or nil if none does or there is an error.
func (s *Set) Matching(ctx context.Context, subject []byte) ([]int, error) {
	return s.MatchingString(ctx, view.String(subject))
}

// MatchingString is [Set.Matching] for a string.
func (s *Set) MatchingString(ctx context.Context, subject string) ([]int, error) {
	search, err := s.begin(ctx, subject, &noOptions, false)
	if search == nil {
		return nil, err
	}
	indexes, err := search.Matching()
	search.End()
	if err != nil {
		return nil, publicSetError(err)
	}
	return indexes, nil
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
	search, err := s.begin(ctx, subject, opts, true)
	if search != nil {
		var found *patternset.Match
		if leftmost {
			found, err = search.Leftmost()
		} else {
			found, err = search.First()
		}
		if found != nil {
			index, m = found.Index, s.record(opts.Reuse, found, subject, bytes)
		}
		search.End()
	}
	if m == nil {
		opts.Reuse.clear("")
		return -1, nil, publicSetError(err)
	}
	return index, m, nil
}

// begin starts a search. It returns none if there is an error, or no pattern to run.
func (s *Set) begin(ctx context.Context, subject string, opts *ExecOptions, partialAllowed bool) (*patternset.Search, error) {
	if err := opts.check(partialAllowed); err != nil {
		return nil, err
	}
	if len(s.regexps) == 0 {
		if s.err == nil && ctx != nil {
			return nil, ctx.Err()
		}
		return nil, s.err
	}
	call := s.index.Begin()
	call.Text, call.Start, call.Last, call.Flags = subject, opts.Start, opts.lastStart(len(subject)), search.Marks
	call.Limits = meter.Limits(opts.Limits)
	if opts != &noOptions {
		call.Flags |= opts.flags()
	}
	if opts.Callout != nil {
		call.Callout = twin.ImportCallout(opts.Callout)
	}
	if ctx != nil && ctx.Done() != nil {
		call.Context = ctx
	}
	return call, nil
}

// record is Regexp.record for a match that a search has found.
func (s *Set) record(m *Match, found *patternset.Match, subject string, bytes []byte) *Match {
	if m == nil {
		m = newMatch(len(found.Spans))
	}
	m.setSpans(found.Spans)
	m.refer(s.regexps[found.Index], subject, bytes)
	m.mark, m.partial = found.Mark, found.Partial
	if len(found.History) > 0 { // which can be too long to copy without asking the context
		m.history, found.History = found.History, m.history
	}
	return m
}

// publicSetError returns the error of a search, which may be nil, with this package's types.
func publicSetError(err error) error {
	switch e := err.(type) {
	case nil:
		return nil
	case *patternset.Error:
		return &SetError{e.Index, public(e.Err)}
	}
	return public(err)
}
