package patternset

// This file tells which members can match at a position.

import (
	"github.com/regex/regex/internal/core/view"
	"github.com/regex/regex/internal/sets/atom"
	"github.com/regex/regex/internal/sets/multidfa"
)

// prefixes has a scanner for the text after a position. Members such as (?<=id=)\w+
// are told apart by the text before it instead, which a second scanner reads when
// the first reports the ID lookBack. Any other ID is a member's index plus one.
type prefixes struct {
	after, before *multidfa.Scanner // nil if they would find nothing
	lookbehind    int               // the most that before needs to read
	unanchored    bool              // some member can match after the start of a search
}

const lookBack = 0

// A prefixesBuilder implements builder. It leaves out the members that are unordered.
type prefixesBuilder struct {
	prefixes
	index         *Index
	ahead, behind multidfa.Builder
}

func (b *prefixesBuilder) passes() int { return 1 }

func (b *prefixesBuilder) visit(_ int, member int32, s *atom.Summary) int64 {
	if b.index.members[member].traits&isUnordered != 0 {
		return 0
	}
	arcs, id := b.ahead.Size()+b.behind.Size(), member+1
	if s.Before != nil {
		id, b.lookbehind = lookBack, max(b.lookbehind, int(s.Lookbehind))
	}
	for _, code := range s.Before {
		b.behind.Add(code, member+1)
	}
	for _, code := range s.Prefix {
		b.ahead.Add(code, id)
	}
	b.unanchored = b.unanchored || !s.Anchored
	return int64(b.ahead.Size()+b.behind.Size()-arcs) * arcCost
}

func (b *prefixesBuilder) finish() {
	p := b.prefixes
	p.after, p.before = b.ahead.Anchored(), b.behind.Anchored()
	b.index.prefixes = &p
}

// nextPrefix looks for the first position from pos to last at which some members may
// match, and returns it and them, in no order. If it finds none in about most bytes,
// it returns the position to go on from. The next call overwrites the members.
func (s *Search) nextPrefix(pos, last, most int) (int, []int32) {
	p, h := s.index.prefixes, &s.hits
	if p.after == nil {
		return last + 1, nil
	}
	h.Reset(s.index.Len()+1, &s.meter)
	pos = p.after.Walk(s.Text, s.Start, pos, last, most, h)
	if len(h.List()) == 0 {
		return pos, nil
	}
	if h.Has[lookBack] != 0 && p.before != nil {
		text := s.backwards[:min(pos, p.lookbehind, len(s.backwards))]
		for i := range text {
			text[i] = s.Text[pos-1-i]
		}
		p.before.Walk(view.String(text), 0, 0, 0, 0, h)
	}
	s.indexes = s.indexes[:0]
	for _, id := range h.List() {
		if id != lookBack {
			s.indexes = append(s.indexes, id-1)
		}
	}
	if len(s.indexes) == 0 {
		pos++
	}
	return pos, s.indexes
}
