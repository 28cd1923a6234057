package adapter

// This file reads the latest match of a Search.

// Slots returns the groups of the pattern.
func (s *Search) Slots() *Groups { return &s.Groups }

// inRunes converts a pair of offsets in the subject.
func (s *Search) inRunes(start, end int) (index, length int) {
	index = s.ruler.index(start)
	return index, s.ruler.index(end) - index
}

// units returns the offsets of the whole match in the input's units.
func (s *Search) units() (start, end int) {
	if s.input.runes == nil {
		return s.spans[0], s.spans[1]
	}
	return s.ruler.index(s.spans[0]), s.ruler.index(s.spans[1])
}

func (s *Search) place(text *Text) Place {
	index, length := s.inRunes(s.spans[0], s.spans[1])
	if s.input.runes != nil {
		return Place{text, mark{index, index}, mark{index + length, index + length}}
	}
	return Place{text, mark{s.spans[0], index}, mark{s.spans[1], index + length}}
}

// Last returns the last capture of a slot, in runes, if it has any.
func (s *Search) Last(slot int) (index, length int, isSet bool) {
	if s.spans[2*slot] < 0 {
		return 0, 0, false
	}
	index, length = s.inRunes(s.spans[2*slot], s.spans[2*slot+1])
	return index, length, true
}

// recaptures returns the offsets of each capture of a slot that has several, oldest
// first, and otherwise nil. The next call overwrites them.
func (s *Search) recaptures(slot int) []int {
	if !s.running || !s.series.HasHistory() {
		return nil
	}
	if s.history = s.series.AppendHistory(s.history[:0], slot); len(s.history) > 2 {
		return s.history
	}
	return nil
}
