package regexp2

import "github.com/regex/regex/internal/client/adapter"

// A Capture is a part of the input that a group has matched.
type Capture struct {
	Index  int // where it starts, in runes even if the input is a string
	Length int // in runes

	place adapter.Place
}

// String returns the text, with U+FFFD for whatever is not a character.
func (c *Capture) String() string { return c.place.WellFormed() }

// Runes returns the text. If the input is a slice, the result is a part of it.
func (c *Capture) Runes() []rune { return c.place.Runes() }

// A Group is a group of the pattern, with what it has captured in one match.
type Group struct {
	Capture // the last, or the zero Capture if there is none

	Name     string
	Captures []Capture // oldest first; empty if the group took no part
}

// A Match is a match, with its groups. It is safe for concurrent use.
type Match struct {
	Group // group 0, which is the whole match

	groups  *adapter.Groups
	last    []Capture   // by slot
	history [][]Capture // by slot, for those with several captures; nil if none has
}

// A matchBlock lets a match without groups take one allocation.
type matchBlock struct {
	match Match
	whole [1]Capture
}

// fill returns the latest match of s.
func (b *matchBlock) fill(s *adapter.Search, text *adapter.Text) *Match {
	capture := func(span adapter.Span) Capture { return Capture{span.Index, span.Length, text.Place(span)} }
	m := &b.match
	m.groups, m.last = s.Slots(), b.whole[:]
	if n := m.groups.Len(); n > 1 {
		m.last = make([]Capture, n)
	}
	for slot := range m.last {
		span, isSet := s.Last(slot)
		if !isSet {
			continue
		}
		m.last[slot] = capture(span)
		if n := s.Recaptures(slot); n > 0 {
			if m.history == nil {
				m.history = make([][]Capture, len(m.last))
			}
			m.history[slot] = make([]Capture, n)
			for i := range n {
				m.history[slot][i] = capture(s.Capture(i))
			}
		}
	}
	m.describe(&m.Group, 0)
	return m
}

func (m *Match) isSet(slot int) bool { return !m.last[slot].place.IsZero() }

func (m *Match) describe(g *Group, slot int) {
	g.Capture, g.Name = m.last[slot], m.groups.Name(slot)
	switch {
	case m.history != nil && m.history[slot] != nil:
		g.Captures = m.history[slot]
	case m.isSet(slot):
		g.Captures = m.last[slot : slot+1 : slot+1]
	default:
		g.Captures = []Capture{}
	}
}

func (m *Match) group(slot int) *Group {
	switch {
	case slot < 0:
		return nil
	case slot == 0:
		return &m.Group
	}
	g := new(Group)
	m.describe(g, slot)
	return g
}

// GroupCount returns the number of the pattern's groups, with group 0.
func (m *Match) GroupCount() int { return len(m.last) }

// Groups returns all groups, in the order of their numbers.
func (m *Match) Groups() []Group {
	const few = 4 // which can stay on the caller's stack, once this is inlined
	return m.listGroups(make([]Group, few))
}

func (m *Match) listGroups(groups []Group) []Group {
	if len(groups) < len(m.last) {
		groups = make([]Group, len(m.last))
	}
	groups = groups[:len(m.last)]
	for slot := range groups {
		m.describe(&groups[slot], slot)
	}
	return groups
}

// GroupByNumber returns the group with a number, or nil if the pattern has none.
func (m *Match) GroupByNumber(num int) *Group {
	if m.groups == nil {
		return nil
	}
	return m.group(m.groups.Slot(num))
}

// GroupByName returns the group with a name, or nil if the pattern has none.
func (m *Match) GroupByName(name string) *Group {
	if m.groups == nil {
		return nil
	}
	return m.group(m.groups.Named(name, m.isSet))
}
