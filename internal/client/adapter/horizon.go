package adapter

import (
	"math"
	"slices"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/parse"
)

// A horizon bounds how far an attempt can get from its start in one direction. It
// is the pattern with all choices taken out: \w+\s*\( becomes "all word characters,
// all spaces, and one more". A stage that starts later never ends earlier,
// so no path of the pattern, from this start or an earlier one, gets past it.
type horizon []stage

// A stage steps over some runes, and then over all that are in a set.
type stage struct {
	steps int
	run   runSet
}

// A runSet has at least the characters that were added to it.
type runSet struct {
	ascii   [2]uint64
	wide    []charset.Set // the added sets that have characters outside ASCII
	anyWide bool
}

var everything = runSet{ascii: [2]uint64{math.MaxUint64, math.MaxUint64}, anyWide: true}

func (s *runSet) isEmpty() bool { return s.ascii == [2]uint64{} && s.wide == nil && !s.anyWide }

func (s *runSet) isEverything() bool { return s.ascii == everything.ascii && s.anyWide }

func (s *runSet) has(c rune) bool {
	if u := uint32(c); u < utf8.RuneSelf {
		return s.ascii[u/64]>>(u%64)&1 != 0
	}
	return s.hasWide(c)
}

func (s *runSet) hasWide(c rune) bool {
	for _, set := range s.wide {
		if set.Contains(c) || uint32(c) > charset.MaxRune {
			return true
		}
	}
	return s.anyWide
}

func (s *runSet) add(set charset.Set) {
	for lo, hi := range set.All() {
		for c := lo; c <= min(hi, utf8.RuneSelf-1); c++ {
			s.ascii[c/64] |= 1 << (c % 64)
		}
		if hi >= utf8.RuneSelf {
			s.anyWide = s.anyWide || lo <= utf8.RuneSelf && hi == charset.MaxRune
			s.addWide(set)
			return
		}
	}
}

func (s *runSet) addWide(set charset.Set) {
	const most = 4 // to try in turn
	switch {
	case s.anyWide || slices.ContainsFunc(s.wide, func(other charset.Set) bool { return charset.Equal(set, other) }):
	case len(s.wide) == most:
		s.wide, s.anyWide = nil, true
	default:
		s.wide = append(slices.Clip(s.wide), set)
	}
}

func (s *runSet) merge(other runSet) {
	s.ascii[0] |= other.ascii[0]
	s.ascii[1] |= other.ascii[1]
	s.anyWide = s.anyWide || other.anyWide
	for _, set := range other.wide {
		s.addWide(set)
	}
}

// addConsumed adds all that n can move over.
func (s *runSet) addConsumed(n *parse.Node) {
	switch n.Op {
	case parse.OpLookahead, parse.OpLookbehind:
		return
	case parse.OpBackref, parse.OpGrapheme:
		*s = everything
	case parse.OpClass:
		s.add(n.Set)
	case parse.OpLiteral:
		for _, c := range n.Text {
			s.add(charset.Of(c))
			if n.Fold != nil {
				s.add(n.Fold.Cases(c))
			}
		}
	}
	for _, sub := range n.Sub {
		s.addConsumed(sub)
	}
}

// newHorizon returns the horizon of a pattern to the right or, if leftwards, to the
// left.
func newHorizon(tree *parse.Tree, leftwards bool) horizon {
	return surveyor{leftwards}.extend(nil, tree.Root, leftwards == (tree.Flags&parse.RightToLeft != 0))
}

type surveyor struct{ leftwards bool }

// maxSteps is the most that a counted repeat adds to a stage. A longer one is a run.
const maxSteps = 32

// extend returns h followed by n. Unless n moves in the surveyor's direction, only
// its lookarounds count.
func (v surveyor) extend(h horizon, n *parse.Node, moves bool) horizon {
	switch n.Op {
	case parse.OpLookahead:
		moves = !v.leftwards
	case parse.OpLookbehind:
		moves = v.leftwards
	case parse.OpBack:
		if moves {
			h = h.then(stage{steps: int(n.Max)})
		}
		moves = false
	case parse.OpAlternate:
		var widest horizon
		for _, branch := range n.Sub {
			widest = widest.or(v.extend(nil, branch, moves))
		}
		return h.then(widest...)
	case parse.OpGrapheme:
		if v.leftwards { // regional indicators are paired from the start of their run
			var indicators runSet
			indicators.add(charset.Between(0x1F1E6, 0x1F1FF))
			return h.then(stage{run: indicators})
		}
	}
	switch {
	case !moves:
	case n.Op == parse.OpLiteral:
		return h.then(stage{steps: utf8.RuneCountInString(n.Text)})
	case n.Op == parse.OpClass:
		return h.then(stage{steps: 1})
	case n.Op == parse.OpBackref || n.Op == parse.OpGrapheme:
		return h.then(stage{run: everything})
	case n.Op == parse.OpRepeat && n.Max != 0 && n.Max != 1:
		if n.Sub[0].Op == parse.OpClass && 0 < n.Max && n.Max <= maxSteps {
			return h.then(stage{steps: int(n.Max)})
		}
		var loop stage
		loop.run.addConsumed(n)
		h, moves = h.then(loop), false
	}
	for i := range n.Sub {
		if v.leftwards && n.Op == parse.OpConcat {
			i = len(n.Sub) - 1 - i
		}
		h = v.extend(h, n.Sub[i], moves)
	}
	return h
}

func (h horizon) then(stages ...stage) horizon {
	for _, next := range stages {
		switch last := len(h) - 1; {
		case last >= 0 && h[last].run.isEverything():
		case last >= 0 && h[last].run.isEmpty():
			h[last] = stage{h[last].steps + next.steps, next.run}
		default:
			h = append(h, next)
		}
	}
	return h
}

// or returns a horizon that is as far as each of h and other.
func (h horizon) or(other horizon) horizon {
	for i, s := range other {
		if i == len(h) {
			return append(h, other[i:]...)
		}
		h[i].steps = max(h[i].steps, s.steps)
		h[i].run.merge(s.run)
	}
	return h
}

// right returns the furthest position from pos, or limit if that is no further.
func (h horizon) right(runes []rune, pos, limit int) int {
	runes = runes[:limit]
	for i := range h {
		run := &h[i].run
		if pos += h[i].steps; pos >= limit || run.isEverything() {
			return limit
		}
		for pos < len(runes) && run.has(runes[pos]) {
			pos++
		}
	}
	return min(pos, limit)
}

// left returns the furthest position from pos.
func (h horizon) left(runes []rune, pos int) int {
	for i := range h {
		run := &h[i].run
		if pos -= h[i].steps; pos <= 0 || run.isEverything() {
			return 0
		}
		for pos > 0 && run.has(runes[pos-1]) {
			pos--
		}
	}
	return pos
}
