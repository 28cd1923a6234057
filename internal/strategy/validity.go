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
func (s *Searcher) isValid(start int) bool {
	known := &s.notes.stretch
	if !known.known || start < known.serves || start > known.to {
		from := 0
		if behind := s.pattern.Lookbehind; behind != bytecode.AnyReach && !s.subject.Traits.RightToLeft {
			for from = start; behind > 0 && from > 0 && s.meter.Pass(1); behind-- {
				for from--; from > 0 && !utf8.RuneStart(s.text[from]) && s.meter.Pass(1); {
					from--
				}
			}
		}
		to := search.ValidEnd(s.text, from, &s.meter)
		*known = stretch{s.meter.Err() == nil, from, to, start}
	}
	if known.to < len(s.text) {
		s.meter.Stop(&search.UTF8Error{Offset: known.to})
	}
	return s.meter.Err() == nil
}

// searchStretches is a search under SkipInvalid.
func (s *Searcher) searchStretches(origin, start, last int) Outcome {
	if s.pattern.First.RightToLeft {
		return s.searchStretchesBack(origin, start, last)
	}
	text, flags := s.text, s.subject.Flags
	// A resumed search still owes an attempt to the end of a valid stretch.
	r, size := utf8.DecodeLastRuneInString(text[:start])
	if start-size < origin || r == utf8.RuneError && size <= 1 {
		start = s.pastTrail(start)
	}
	began := origin
	if 0 <= origin && origin < start {
		began = s.pastTrail(origin)
	}
	for start <= last && s.enterStretch(start, flags) {
		from, to := s.notes.stretch.from, s.notes.stretch.to
		// What follows an invalid byte is no text if it is empty, unless the
		// search began there.
		outcome := NoMatch
		if from < to || from == 0 || start == began {
			outcome = s.search(origin-from, start-from, min(last, to)-from)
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
func (s *Searcher) searchStretchesBack(origin, start, last int) Outcome {
	n, flags := len(s.text), s.subject.Flags
	for start <= last && s.enterStretch(n-start, flags) {
		from, to := s.notes.stretch.from, s.notes.stretch.to
		if after := n - to; from < to || from == 0 || start == origin {
			if outcome := s.search(origin-after, start-after, min(last, n-from)-after); outcome != NoMatch {
				s.moveResult(from, after)
				return outcome
			}
		}
		start = n - from + 1
	}
	return NoMatch
}

// moveResult makes the result refer to the whole subject. The spans may be the
// registers that the history is read from, so they are copied.
func (s *Searcher) moveResult(spans, attempt int) {
	s.queue.spans = append(s.queue.spans[:0], s.result.spans...)
	s.result.spans, s.result.attempt = s.queue.spans, s.result.attempt+attempt
	search.Move(s.result.spans, spans)
}

// pastTrail returns the first offset from pos on that has no continuation byte.
func (s *Searcher) pastTrail(pos int) int {
	for pos < len(s.text) && !utf8.RuneStart(s.text[pos]) && s.meter.Pass(1) {
		pos++
	}
	return pos
}

// enterStretch shows the engines the valid text around pos, or as much of it as
// the pattern can see. It reports whether the search goes on.
func (s *Searcher) enterStretch(pos int, flags search.Flags) bool {
	known := &s.notes.stretch
	if !known.known || pos < known.serves || pos > known.to {
		// Two more characters show FirstLine a newline that the caller has stepped over.
		reach := int(s.pattern.First.Reach)
		from := search.ValidStart(s.text, pos, reach+2, &s.meter)
		to := search.ValidEnd(s.text, pos, &s.meter)
		if *known = (stretch{s.meter.Err() == nil, from, to, pos}); reach == bytecode.AnyReach {
			known.serves = from
		}
		s.show(s.text[from:to], from)
	}
	if s.subject.Flags = flags; known.from > 0 {
		s.subject.Flags |= search.NotStart
	}
	if known.to < len(s.text) {
		s.subject.Flags |= search.NotEnd
	}
	return s.meter.Err() == nil
}
