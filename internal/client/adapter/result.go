package adapter

// This file reads the latest match of a Search.

// Input returns what is being searched.
func (s *Search) Input() Input { return s.input }

// Slots returns the groups of the pattern.
func (s *Search) Slots() *Groups { return &s.Groups }

func (s *Search) span(start, end int) Span {
	index := s.ruler.index(start)
	length := s.ruler.index(end) - index
	if s.input.runes != nil {
		return Span{index, length, index, index + length}
	}
	return Span{index, length, start, end}
}

// units returns the offsets of the whole match in the input's units.
func (s *Search) units() (start, end int) {
	if s.input.runes == nil {
		return s.spans[0], s.spans[1]
	}
	return s.ruler.index(s.spans[0]), s.ruler.index(s.spans[1])
}

// Last returns the last capture of a slot, if it has any.
func (s *Search) Last(slot int) (Span, bool) {
	if s.spans[2*slot] < 0 {
		return Span{}, false
	}
	return s.span(s.spans[2*slot], s.spans[2*slot+1]), true
}

// Recaptures returns how many captures a slot that is set has, if that is more than
// one, and otherwise 0. Until it is called again, Capture returns them.
func (s *Search) Recaptures(slot int) int {
	if !s.series.HasHistory() {
		return 0
	}
	if s.history = s.series.AppendHistory(s.history[:0], slot); len(s.history) > 2 {
		return len(s.history) / 2
	}
	return 0
}

// Capture returns one of the captures that Recaptures has counted, oldest first.
func (s *Search) Capture(i int) Span { return s.span(s.history[2*i], s.history[2*i+1]) }
