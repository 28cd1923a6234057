package regexp2

import "github.com/regex/regex/internal/client/adapter"

// A Capture is a part of the input that a group has matched. Its methods go by
// its fields, so to change those trims or widens it. They panic if it then reaches
// outside the input.
type Capture struct {
	RuneIndex  int // where it starts, in runes even if the input is a string
	RuneLength int // in runes

	place *adapter.Place
}

// String returns the text. If the input is a string, the result is a part of it.
func (c *Capture) String() string { return c.place.String(c.RuneIndex, c.RuneLength) }

// ByteRange returns the offset and the length of the text in bytes. If the input is
// runes, they are those in its UTF-8.
func (c *Capture) ByteRange() (index, length int) {
	return c.place.ByteRange(c.RuneIndex, c.RuneLength)
}

// Runes returns the text. If the input is a slice, the result is a part of it.
func (c *Capture) Runes() []rune { return c.place.Runes(c.RuneIndex, c.RuneLength) }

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

// GroupByName returns the group with a name, or nil if the pattern has none. Of
// several, as ECMAScript allows, it returns the one that took part, or else the first.
func (m *Match) GroupByName(name string) *Group { return m.record.Named(name, &m.Group) }

// A MatchView has the positions of a match of [Regexp.FindRunesMatches]. It is valid
// only until the function that was given it returns. The zero MatchView has no groups.
type MatchView struct{ search *adapter.Search }

// GroupCount returns the number of the pattern's groups, with group 0.
func (v MatchView) GroupCount() int {
	if v.search == nil {
		return 0
	}
	return v.search.Len()
}

// GroupRange returns the index and the length, in runes, of the last capture of the
// group with a number. It reports false if there is no such group or capture.
func (v MatchView) GroupRange(num int) (index, length int, ok bool) {
	if v.search == nil {
		return 0, 0, false
	}
	return v.search.Last(num)
}
