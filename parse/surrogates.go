package parse

// This file serves the dialects whose engines read UTF-16. Their patterns spell a
// character above U+FFFF as two halves, as in [\uD800-\uDBFF][\uDC00-\uDFFF],
// and here they match the whole character.

import (
	"unicode/utf16"

	"github.com/regex/regex/internal/charset"
)

const firstLead, firstTrail, lastTrail = 0xD800, 0xDC00, 0xDFFF

// pairs returns the characters whose first half is in leads and whose second is
// in trails.
func (p *parser) pairs(leads, trails Set) Set {
	leads = charset.Intersect(leads, charset.Between(firstLead, firstTrail-1))
	trails = charset.Intersect(trails, charset.Between(firstTrail, lastTrail))
	var ranges []charset.Range
	for first, last := range leads.All() {
		if trails.Len() == lastTrail-firstTrail+1 {
			ranges = append(ranges, charset.Range{Lo: utf16.DecodeRune(first, firstTrail), Hi: utf16.DecodeRune(last, lastTrail)})
			continue
		}
		p.spend(int(last-first+1) * len(charset.Ranges(trails)))
		for lead := first; lead <= last; lead++ {
			for lo, hi := range trails.All() {
				ranges = append(ranges, charset.Range{Lo: utf16.DecodeRune(lead, lo), Hi: utf16.DecodeRune(lead, hi)})
			}
		}
	}
	return charset.FromRanges(ranges)
}

// addPairs adds to the class being read each character of which it lists both
// halves, so that [\u0080-\uFFFF] is all but ASCII.
func (p *parser) addPairs() {
	var halves []charset.Range
	for _, r := range p.members.ranges {
		if r.Lo <= lastTrail && r.Hi >= firstLead {
			halves = append(halves, r)
		}
	}
	if halves != nil {
		listed := charset.FromRanges(halves)
		p.members.sets = append(p.members.sets, p.pairs(listed, listed))
	}
}

// codeUnit16 returns what stands for the unit c: itself, or a class if it is half
// of a character.
func (p *parser) codeUnit16(c rune, start int) (*Node, rune) {
	if utf16.IsSurrogate(c) {
		return p.class(charset.Of(c), start), 0
	}
	return nil, c
}

// pairEscape reads the four digits after \u, and a second half that follows them
// unless a quantifier applies to that alone.
func (p *parser) pairEscape() (rune, bool) {
	start := p.pos
	c, ok := p.utf16Escape()
	if c > 0xFFFF && p.grammar.atRepeat() {
		p.pos = start
		return p.hexDigits(4)
	}
	return c, ok
}

// joinHalves merges each class of first halves with the second halves that follow it. A
// class that nothing follows matches the characters that start with those halves.
func (p *parser) joinHalves() {
	walk(p.tree.Root, func(n *Node) {
		if isLeads(n) {
			n.Set = p.pairs(n.Set, charset.Between(firstTrail, lastTrail))
		}
		if n.Op != OpConcat {
			return
		}
		joined := n.Sub[:0]
		for i, item := range n.Sub {
			if isLeads(item) && i+1 < len(n.Sub) {
				p.complete(n.Sub[i+1], item.Set)
			} else {
				joined = append(joined, item)
			}
		}
		n.Sub = joined
		if len(joined) == 1 {
			n.Sub = append(joined, p.like(OpEmpty, n))
		}
	})
}

func isLeads(n *Node) bool {
	ranges := charset.Ranges(n.Set)
	return n.Op == OpClass && len(ranges) > 0 && ranges[0].Lo >= firstLead && ranges[len(ranges)-1].Hi < firstTrail
}

// complete makes n start with a whole character whose first half is in leads,
// where it started with the second half.
func (p *parser) complete(n *Node, leads Set) {
	switch {
	case n.Op == OpClass:
		n.Set = p.pairs(leads, n.Set)
	case n.Op == OpConcat:
		p.complete(n.Sub[0], leads)
	case n.Op == OpAlternate:
		for _, branch := range n.Sub {
			p.complete(branch, leads)
		}
	case n.Op == OpRepeat && n.Max != 0 && n.Min <= 1 && n.Sub[0].Op == OpClass:
		// Only one second half can follow, and without it no character ends.
		n.Min, n.Max = 1, 1
		p.complete(n.Sub[0], leads)
	default:
		// The rest stays, for the groups that it defines.
		rest := p.like(OpEmpty, n)
		*rest = *n
		*n = *p.like(OpConcat, rest, p.like(OpClass, rest), rest)
	}
}
