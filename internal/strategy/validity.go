package strategy

// This file applies the policies for invalid UTF-8.

import (
	"unicode/utf8"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/internal/core/search"
)

// A stretch is a part of the subject that is known to be valid.
type stretch struct {
	known    bool
	from, to int // at to, the subject ends or has an invalid byte
	serves   int // it has all that a search from here, or further on, can look back at
}

// isValid checks what RejectInvalid does for a search from start, and otherwise
// stops the search. As in PCRE2, that leaves out what no lookbehind can reach.
func (s *Series) isValid(start int) bool {
	known := &s.notes.stretch
	if !known.known || start < known.serves || start > known.to {
		from := 0
		if behind := s.program.Lookbehind; behind != bytecode.AnyReach && !s.RightToLeft() {
			for from = start; behind > 0 && from > 0 && s.scratch.meter.Pass(1); behind-- {
				for from--; from > 0 && !utf8.RuneStart(s.Text[from]) && s.scratch.meter.Pass(1); {
					from--
				}
			}
		}
		to := search.ValidEnd(s.Text, from, &s.scratch.meter)
		*known = stretch{s.scratch.meter.Err() == nil, from, to, start}
	}
	if known.to < len(s.Text) {
		s.scratch.meter.Stop(&search.UTF8Error{Offset: known.to})
	}
	return s.scratch.meter.Err() == nil
}

// searchStretches is a search under SkipInvalid.
func (s *Series) searchStretches(last int, flags search.Flags) Outcome {
	text, origin, start := s.Text, s.Origin, s.First
	if s.RightToLeft() {
		return s.searchStretchesBack(origin, start, last, flags)
	}
	// A resumed search still owes an attempt to the end of a valid stretch.
	r, size := utf8.DecodeLastRuneInString(text[:start])
	if start-size < origin || r == utf8.RuneError && size <= 1 {
		start = s.pastTrail(start)
	}
	began := origin
	if 0 <= origin && origin < start {
		began = s.pastTrail(origin)
	}
	for start <= last && s.enterStretch(start) {
		from, to := s.notes.stretch.from, s.notes.stretch.to
		// What follows an invalid byte is no text if it is empty, unless the
		// search began there.
		outcome := NoMatch
		if from < to || from == 0 || start == began {
			outcome = s.find(origin-from, start-from, min(last, to)-from, flags|s.edges(), 1)
		} else if to == len(text) && flags&search.MoreFollows != 0 {
			outcome = s.partialFrom(0)
		}
		if outcome != NoMatch {
			s.moveResult(from, from)
			return outcome
		}
		if to == len(text) {
			break
		}
		start = s.pastTrail(to + 1)
	}
	return NoMatch
}

// searchStretchesBack is searchStretches from right to left.
func (s *Series) searchStretchesBack(origin, start, last int, flags search.Flags) Outcome {
	n := len(s.Text)
	for start <= last && s.enterStretch(n-start) {
		from, to := s.notes.stretch.from, s.notes.stretch.to
		if after := n - to; from < to || from == 0 || start == origin {
			if outcome := s.find(origin-after, start-after, min(last, n-from)-after, flags|s.edges(), 1); outcome != NoMatch {
				s.moveResult(from, after)
				return outcome
			}
		}
		start = n - from + 1
	}
	return NoMatch
}

// moveResult makes the result refer to the whole subject.
func (s *Series) moveResult(spans, attempt int) {
	s.pass.attempt += attempt
	search.Move(s.queue.latest, spans)
}

// pastTrail returns the first offset from pos on that has no continuation byte.
func (s *Series) pastTrail(pos int) int {
	for pos < len(s.Text) && !utf8.RuneStart(s.Text[pos]) && s.scratch.meter.Pass(1) {
		pos++
	}
	return pos
}

// enterStretch shows the engines the valid text around pos, or as much of it as
// the pattern can see. It reports whether the search goes on.
func (s *Series) enterStretch(pos int) bool {
	known := &s.notes.stretch
	if !known.known || pos < known.serves || pos > known.to {
		// Two more characters show FirstLine a newline that the caller has stepped over.
		reach := int(s.program.First.Reach)
		from := search.ValidStart(s.Text, pos, reach+2, &s.scratch.meter)
		to := search.ValidEnd(s.Text, pos, &s.scratch.meter)
		*known = stretch{s.scratch.meter.Err() == nil, from, to, pos}
		if reach == bytecode.AnyReach {
			known.serves = from
		}
		s.show(s.Text[from:to], from)
	}
	return s.scratch.meter.Err() == nil
}

// edges returns the flags that tell the ends of the stretch from those of the subject.
func (s *Series) edges() (flags search.Flags) {
	if s.notes.stretch.from > 0 {
		flags |= search.NotStart
	}
	if s.notes.stretch.to < len(s.Text) {
		flags |= search.NotEnd
	}
	return flags
}
