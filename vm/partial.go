package vm

const partialFlags = PartialSoft | PartialHard | MoreFollows

// hitEnd notes that the attempt wanted a character at the end of the subject.
// For PCRE2 that is a partial match only if the attempt has seen one, or could
// have matched without.
func (m *Machine) hitEnd() {
	if m.partial && (m.attempt < len(m.s) || m.prog.EmptyPartial || m.flags&MoreFollows != 0) {
		m.dependOnEnd()
	}
}

// dependOnEnd notes that more text could change the outcome of the attempt.
func (m *Machine) dependOnEnd() {
	switch {
	case !m.partial || m.inSubstring():
	case m.flags&(PartialHard|MoreFollows) != 0:
		m.abandon(needsMore)
	case m.touched < 0:
		m.touched = m.attempt
	}
}

// peekPastEnd is dependOnEnd for the cases that PCRE2's partial matching
// overlooks, and that a stream must not.
func (m *Machine) peekPastEnd() {
	if m.flags&MoreFollows != 0 {
		m.dependOnEnd()
	}
}
