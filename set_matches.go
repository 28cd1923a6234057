package regex

import (
	"context"
	"io"
	"iter"

	"github.com/regex/regex/internal/client/stream"
	"github.com/regex/regex/internal/core/view"
	"github.com/regex/regex/internal/sets/patternset"
)

// A SetMatch is a match of one pattern of a [Set].
type SetMatch struct {
	Index int // of the pattern
	*Match
}

// Matches returns an iterator over the matches of all patterns in subject. They are
// those that each pattern's own [Regexp.Matches] finds with opts, which may be nil,
// ordered by their starts and then by index. So the matches of different patterns
// can overlap.
//
// An error is the last thing that it yields, with an Index of -1 and a nil Match.
// What came before is the start of the whole result. The callouts of different
// patterns are made in no particular order.
func (s *Set) Matches(ctx context.Context, subject []byte, opts *ExecOptions) iter.Seq2[SetMatch, error] {
	return func(yield func(SetMatch, error) bool) {
		s.matches(ctx, view.String(subject), subject, *opts.orDefault(), yield)
	}
}

// MatchesString is [Set.Matches] for a string.
func (s *Set) MatchesString(ctx context.Context, subject string, opts *ExecOptions) iter.Seq2[SetMatch, error] {
	return func(yield func(SetMatch, error) bool) {
		s.matches(ctx, subject, nil, *opts.orDefault(), yield)
	}
}

func (s *Set) matches(ctx context.Context, subject string, bytes []byte, opts ExecOptions, yield func(SetMatch, error) bool) {
	search, err := s.begin(ctx, subject, &opts, true)
	more := true
	if search != nil {
		err = search.Matches(func(found *patternset.Match) bool {
			more = yield(SetMatch{found.Index, s.record(opts.Reuse, found, subject, bytes)}, nil)
			return more
		})
		search.End()
	}
	if more {
		endSetMatches(opts.Reuse, err, yield)
	}
}

// MatchesReader is [Set.Matches] for the text that r returns, however the reads are
// cut, with offsets from the start of the stream. It reads as [Regexp.MatchesReader]
// does, and can be used once.
//
// All patterns share one buffer, which holds the text from the first attempt that is
// undecided, up to [ExecOptions.MaxBuffer]. A match is yielded once no further text
// could change it, or put another before it.
func (s *Set) MatchesReader(ctx context.Context, r io.Reader, opts *ExecOptions) iter.Seq2[SetMatch, error] {
	return func(yield func(SetMatch, error) bool) {
		opts := *opts.orDefault()
		search, err := s.begin(ctx, "", &opts, false)
		more := true
		if search != nil {
			source := &patternset.Stream{Reader: r, StartBefore: opts.StartBefore, MaxBuffer: opts.MaxBuffer, Barriers: s.barriers}
			kept, watch := excerpt{}, newWatch(ctx)
			err = search.MatchesReader(source, func(found *patternset.Match, window []byte, base int) bool {
				m := s.record(opts.Reuse, found, "", window)
				m.base, m.stream = base, true
				if opts.Reuse == nil && m.detach(&kept, &watch) != nil {
					return false
				}
				more = yield(SetMatch{found.Index, m}, nil)
				return more
			})
			search.End()
			if err == nil {
				err = watch.Err()
			}
		}
		if more {
			endSetMatches(opts.Reuse, err, yield)
		}
	}
}

func (s *Set) barriers(index int) *stream.Barriers { return &s.regexps[index].details().barriers }

// endSetMatches ends an iteration that its caller has not, with an error unless that is nil.
func endSetMatches(reuse *Match, err error, yield func(SetMatch, error) bool) {
	reuse.clear("")
	if err != nil {
		yield(SetMatch{Index: -1}, publicSetError(err))
	}
}
