package stream

// This file finds the first match of an io.RuneReader, as package regexp does.
// Only offsets are wanted, so for a regular pattern no text need be kept.

import (
	"bytes"
	"io"
	"math"

	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/core/view"
	"github.com/regex/regex/internal/strategy"
)

// maxPending is how much of an undecided attempt First holds before it goes over
// to the PikeVM, which is slower.
const maxPending = 1 << 19

// A Query is what First has to find out: where the match is, or only whether there is one.
type Query uint8

// The queries.
const (
	Spans Query = iota
	AnyMatch
	// AnyLastingMatch is AnyMatch for a pattern whose matches no further text can undo.
	AnyLastingMatch
)

// First returns the spans of the leftmost match in the text of source, or nil. Unless
// the query is Spans, they tell only that there is a match.
func First(s *strategy.Series, source *Runes, opts Options, query Query) ([]int, error) {
	if opts.Pattern.Traits().RightToLeft {
		return firstFromEnd(s, source, opts)
	}
	opts.MaxBuffer = -1
	st, err := Open(s, source, opts)
	if err != nil {
		return nil, err
	}
	source.base = &st.base
	// A source that yields a rune at a time goes to the PikeVM at once: to start a search for
	// each rune would be slower.
	for simulable := true; ; {
		if simulable && (source.bytes == nil || len(st.bytes)-s.First > maxPending) {
			flags := s.Flags
			if query != Spans {
				flags |= search.NoSpans
			}
			if f := s.Feeder(flags, func(pos int) int { return source.offsetOf(st.base + pos) }); f != nil {
				return st.feed(f)
			}
			simulable = false
		}
		st.drop(st.unneeded(s.First))
		if err := st.refill(); err != nil {
			return nil, err
		}
		outcome, err := st.Search()
		if outcome == strategy.Partial && query == AnyLastingMatch && st.primed {
			s.Flags &^= search.MoreFollows
			outcome, err = s.Search()
			s.Flags |= search.MoreFollows
			if outcome == strategy.NoMatch && err == nil {
				continue
			}
		}
		switch outcome {
		case strategy.NoMatch:
			return nil, st.moveError(err)
		case strategy.Matched:
			return source.spansOf(s.Spans(), st.base), nil
		}
	}
}

// firstFromEnd is First for a right-to-left pattern, which needs the whole text.
func firstFromEnd(s *strategy.Series, source *Runes, opts Options) ([]int, error) {
	var text bytes.Buffer
	source.base = new(int)
	if _, err := text.ReadFrom(source); err != nil {
		return nil, err
	}
	s.Text, s.Last = view.String(text.Bytes()), text.Len()
	s.Reset(opts.Pattern, &opts.Config)
	if outcome, err := s.Search(); outcome != strategy.Matched {
		return nil, err
	}
	return source.spansOf(s.Spans(), 0), nil
}

func (st *Stream) feed(f *strategy.Feeder) ([]int, error) {
	for dropped := 0; ; st.read(math.MaxInt) {
		if len(st.bytes) > math.MaxInt-st.base {
			return nil, errTooLong
		}
		st.subject = view.String(st.bytes)
		if st.err == nil {
			st.subject = st.settled(st.subject)
		} else if st.err != io.EOF {
			return nil, st.err
		}
		outcome, spans, pos := f.Feed(st.subject, dropped, st.err == nil)
		if outcome != strategy.Partial {
			return spans, nil
		}
		dropped = 0
		if pos >= firstBuffer/4 {
			dropped = st.unneeded(pos)
			st.drop(dropped)
		}
	}
}
