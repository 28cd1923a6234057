// Package replace copies a subject to a buffer with its matches replaced. Both
// families of methods use it, and so do streams.
package replace

import (
	"slices"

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
// before it ended at previous.
type Appender func(dst []byte, s *strategy.Series, previous int) ([]byte, error)

// Run replaces matches until there are no more, or it has reached the limit, or
// the series needs more of its stream, which it reports. It leaves the text from
// Copied on to the caller.
func (r *Replacer) Run(s *strategy.Series, replacement Appender) (hungry bool, err error) {
	if s.Want = -1; r.Limit > 0 {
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
		r.CopyTo(s.Text, start)
		if r.Output, err = replacement(r.Output, s, previous); err != nil {
			return false, err
		}
		r.Copied = end
		r.Count++
	}
	return false, nil
}

// runBack is Run for matches that come from right to left. It reverses each piece
// of the output as it is added, and so gets their order right by reversing the whole.
func (r *Replacer) runBack(s *strategy.Series, replacement Appender) error {
	text := s.Text
	rest := len(text)
	keep := func(from int) {
		if n := len(r.Output); !r.ReplacementOnly {
			r.Output = append(r.Output, text[from:rest]...)
			slices.Reverse(r.Output[n:])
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
		if r.Output, err = replacement(r.Output, s, 0); err != nil {
			return err
		}
		slices.Reverse(r.Output[n:])
		rest = s.Spans()[0]
	}
	keep(0)
	slices.Reverse(r.Output)
	r.Copied = len(text)
	return nil
}

// Full reports whether the limit has been reached.
func (r *Replacer) Full() bool { return r.Limit > 0 && r.Count == r.Limit }

// CopyTo passes the subject through, up to offset.
func (r *Replacer) CopyTo(subject string, offset int) {
	if offset <= r.Copied {
		return
	}
	if !r.ReplacementOnly {
		r.Output = append(r.Output, subject[r.Copied:offset]...)
	}
	r.Copied = offset
}
