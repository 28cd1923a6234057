// Package replace copies a subject to a buffer with its matches replaced. Both
// families of methods use it, and so do streams.
package replace

import (
	"github.com/regex/regex/internal/core/meter"
	"github.com/regex/regex/internal/strategy"
)

// A Replacer is one substitution.
type Replacer struct {
	Limit           int // the most matches to replace, or 0 for all
	ReplacementOnly bool

	Output []byte
	Copied int // the subject before this offset has been dealt with
	Count  int
}

// An Appender appends the replacement of the latest match of a series. The match
// before it ended at previous. It may stop short if the series' Watch ends the work.
type Appender func(dst []byte, s *strategy.Series, previous int) ([]byte, error)

// Run replaces matches until there are no more, or it has reached the limit, or
// the series needs more of its stream, which it reports. It leaves the text from
// Copied on to the caller. After an error, Output has the start of the result, unless
// the matches come from right to left.
func (r *Replacer) Run(s *strategy.Series, replacement Appender) (hungry bool, err error) {
	s.Want = -1
	if r.Limit > 0 {
		s.Want = 0
	}
	if s.RightToLeft() {
		return false, r.runBack(s, replacement)
	}
	for !r.Full() {
		outcome, err := s.Next()
		if outcome != strategy.Matched {
			return outcome == strategy.Partial, err
		}
		start, end, previous := s.Spans()[0], s.Spans()[1], r.Copied
		if start > end || start < previous {
			return false, strategy.ErrKeepOutside
		}
		if err := r.CopyTo(s.Text, start, &s.Watch); err != nil {
			return false, err
		}
		if err := r.add(s, replacement, previous); err != nil {
			return false, err
		}
		r.Copied = end
		r.Count++
	}
	return false, nil
}

// add appends the replacement of the latest match.
func (r *Replacer) add(s *strategy.Series, replacement Appender, previous int) (err error) {
	r.Output, err = replacement(r.Output, s, previous)
	if err == nil {
		err = s.Watch.Err()
	}
	return err
}

// runBack is Run for matches that come from right to left. It reverses each piece
// of the output as it is added, and so gets their order right by reversing the whole.
func (r *Replacer) runBack(s *strategy.Series, replacement Appender) error {
	text, w := s.Text, &s.Watch
	rest := len(text)
	keep := func(from int) {
		if !r.ReplacementOnly {
			n := len(r.Output)
			r.Output = w.Append(r.Output, text[from:rest])
			meter.Reverse(w, r.Output[n:])
		}
	}
	for ; !r.Full(); r.Count++ {
		outcome, err := s.Next()
		if err != nil {
			return err
		}
		if outcome != strategy.Matched {
			break
		}
		keep(s.Spans()[1])
		n := len(r.Output)
		if err := r.add(s, replacement, 0); err != nil {
			return err
		}
		meter.Reverse(w, r.Output[n:])
		rest = s.Spans()[0]
	}
	keep(0)
	meter.Reverse(w, r.Output)
	r.Copied = len(text)
	return w.Err()
}

// Full reports whether the limit has been reached.
func (r *Replacer) Full() bool { return r.Limit > 0 && r.Count == r.Limit }

// CopyTo passes the subject through, up to offset. The error is that of w.
func (r *Replacer) CopyTo(subject string, offset int, w *meter.Watch) error {
	if offset <= r.Copied {
		return nil
	}
	if !r.ReplacementOnly {
		r.Output = w.Append(r.Output, subject[r.Copied:offset])
	}
	r.Copied = offset
	return w.Err()
}
