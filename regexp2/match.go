package regexp2

import "github.com/regex/regex/internal/client/adapter"

// A Capture is a part of the input that a group has matched. Its methods go by
// its fields, so to change those trims or widens it. They panic if it then reaches
// outside the input.
type Capture struct {
	Index  int // where it starts, in runes even if the input is a string
	Length int // in runes

	place *adapter.Place
}

// String returns the text, with U+FFFD for whatever is not a character.
func (c *Capture) String() string { return c.place.WellFormed(c.Index, c.Length) }

// Runes returns the text. If the input is a slice, the result is a part of it.
func (c *Capture) Runes() []rune { return c.place.Runes(c.Index, c.Length) }

// A Group is a group of the pattern, with what it has captured in one match.
type Group struct {
	Capture // the last, or an empty one at index 0 if there is none

	Name     string
	Captures []Capture // oldest first; empty if the group took no part
}

// A Match is a match, with its groups. It is safe for concurrent use.
//
// The groups may not be worked out until one is asked for. No timeout applies to that.
type Match struct {
	Group // group 0, which is the whole match

	record *record
}

type record = adapter.Record[Capture, Group, shape]

// shape implements adapter.Shape.
type shape struct{}

func (shape) Capture(index, length int, at *adapter.Place) Capture { return Capture{index, length, at} }
func (shape) Group(last Capture, name string, all []Capture) Group { return Group{last, name, all} }

// A matchBlock lets a match without groups take one allocation.
type matchBlock struct {
	match  Match
	record record
	whole  [1]Capture
}

// fill returns the latest match of s.
func (b *matchBlock) fill(s *adapter.Search) *Match {
	index, length, name := b.record.Fill(s)
	b.whole[0] = Capture{index, length, &b.record.Place}
	b.match = Match{Group{b.whole[0], name, b.whole[:]}, &b.record}
	return &b.match
}

// GroupCount returns the number of the pattern's groups, with group 0.
func (m *Match) GroupCount() int { return m.record.Len() }

// Groups returns a copy of all groups, in the order of their numbers.
func (m *Match) Groups() []Group {
	const few = 4 // which can stay on the caller's stack, once this is inlined
	return m.record.Groups(make([]Group, 0, few), &m.Group)
}

// GroupByNumber returns the group with a number, or nil if the pattern has none.
func (m *Match) GroupByNumber(num int) *Group { return m.record.Numbered(num, &m.Group) }

// GroupByName returns the group with a name, or nil if the pattern has none.
func (m *Match) GroupByName(name string) *Group { return m.record.Named(name, &m.Group) }
