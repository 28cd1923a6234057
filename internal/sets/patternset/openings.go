package patternset

// This file tells which patterns can match at a position.

import (
	"github.com/regex/regex/internal/core/view"
	"github.com/regex/regex/internal/sets/multidfa"
	"github.com/regex/regex/internal/sets/sketch"
)

// openings has a scanner for the text after a position. Patterns such as (?<=id=)\w+
// are told apart by the text before it instead, which a second scanner reads when
// the first reports the ID lookBack. Any other ID is a pattern's index plus one.
type openings struct {
	after, before *multidfa.Scanner // nil if they would find nothing
	reach         int               // of before
	float         bool              // some pattern can match after the start of a search
}

const lookBack = 0

type openingsBuilder struct {
	openings
	ahead, behind multidfa.Builder
	looksBack     map[*sketch.Expr]bool
}

func (b *openingsBuilder) add(pad *sketch.Pad, s sketch.Sketch, index int32) {
	opening, prelude := pad.Opening(s), pad.Prelude(s)
	b.float = b.float || !opening.Anchored()
	const selective = 1e-3
	if prelude == nil || opening.Rate() < max(prelude.Rate(), selective) {
		b.ahead.Add(opening, index+1)
		return
	}
	b.behind.Add(prelude, index+1)
	if b.reach = max(b.reach, s.Reach()); b.looksBack == nil {
		b.looksBack = map[*sketch.Expr]bool{}
	}
	if !b.looksBack[opening] {
		b.looksBack[opening] = true
		b.ahead.Add(opening, lookBack)
	}
}

func (b *openingsBuilder) finish() openings {
	b.after, b.before = b.ahead.Anchored(), b.behind.Anchored()
	return b.openings
}

// open looks for the first position from pos to last at which some patterns may
// match, and returns it and them, in no order. If it finds none in about most bytes,
// it returns the position to go on from. The next call overwrites the patterns.
func (s *Search) open(pos, last, most int) (int, []int32) {
	o, h := &s.index.openings, &s.opened
	if o.after == nil {
		return last + 1, nil
	}
	h.Clear()
	if pos = o.after.Walk(s.Text, s.Start, pos, last, most, h); len(h.List()) == 0 {
		return pos, nil
	}
	if h.Has[lookBack] != 0 {
		text := s.backwards[:min(pos, o.reach, len(s.backwards))]
		for i := range text {
			text[i] = s.Text[pos-1-i]
		}
		o.before.Walk(view.String(text), 0, 0, 0, 0, h)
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
