package parse

// The Oniguruma dialect's lookbehinds. Oniguruma matches one forwards from the
// nearest start that fits, and lets it consume nothing past the position.

import "github.com/regex/regex/internal/charset"

// An enclosure says what kinds of lookbehind are around a node.
type enclosure struct{ positive, negative bool }

// checkLookbehinds fails on what Oniguruma does not allow in a lookbehind.
func (o *onigParser) checkLookbehinds(n *Node, in enclosure) {
	inside, allowed := in != enclosure{}, true
	switch n.Op {
	case OpLookahead:
		allowed = !inside || n.Pos == n.Sub[0].Pos // an absent group's is not written
	case OpAnchor:
		allowed = !inside || n.Anchor != AtTextEnd && n.Anchor != AtFinalNewline
	case OpCapture:
		allowed = !in.negative
	case OpLookbehind:
		negative := n.Mode == Negative
		allowed = !negative || !in.positive
		in = enclosure{in.positive || !negative, in.negative || negative}
	}
	if !allowed {
		o.fail(ErrLookbehind, int(n.Pos), "Oniguruma does not allow %#q in this lookbehind: move it outside", excerpt(o.written(n), 0))
	}
	for _, sub := range n.Sub {
		o.checkLookbehinds(sub, in)
	}
}

// followCalls gives a call the lengths of its group, so that a lookbehind knows where it
// can start. A group has any length while it is being measured.
func (o *onigParser) followCalls() {
	shapes, depth := map[int32]shape{}, 0
	o.calleeShape = func(call *Node) shape {
		s, known := shapes[call.Group]
		if !known {
			s = shape{max: endless}
			shapes[call.Group] = s
			if depth < o.limits.nesting {
				depth++
				s = o.shapeOf(o.callee(call))
				shapes[call.Group] = s
				depth--
			}
		}
		return s
	}
}

// lowerLookbehind chooses how to match n.
func (o *onigParser) lowerLookbehind(n *Node) {
	o.removeAtomics(&n.Sub[0].Sub[0], sequel{})
	for _, branch := range branchesOf(n.Sub[0].Sub[0]) {
		if o.shapeOf(branch).min > maxFixedLookbehind {
			o.fail(ErrLookbehind, int(n.Pos), `a lookbehind can need at most %d characters: use \K`, maxFixedLookbehind)
		}
	}
	o.lowerNearestFirst(n, Confined)
}

// A sequel is what comes after a node, up to the end of its lookbehind.
type sequel struct {
	chars    Set  // all that it may consume
	consumes bool // it cannot match the empty string
}

// consumable returns a set with every character that n can consume.
func (o *onigParser) consumable(n *Node) (chars Set) {
	walk(n, func(n *Node) {
		o.spend(1)
		switch n.Op {
		case OpClass:
			chars = o.combine('|', chars, n.Set)
		case OpLiteral:
			for _, c := range n.Text {
				chars = o.combine('|', chars, charset.Of(c))
				if n.Fold != nil {
					chars = o.combine('|', chars, n.Fold.Cases(c))
				}
			}
		case OpBackref, OpCall, OpGrapheme:
			chars = o.predefined(classNone, true)
		}
	})
	return chars
}

// removeAtomics rewrites the atomic parts of a lookbehind that can be said without being
// atomic, so that more of them can be matched backwards.
func (o *onigParser) removeAtomics(at **Node, after sequel) {
	n := *at
	switch {
	case n.Op == OpLookbehind || !o.shapeOf(n).ops.has(OpAtomic):
		return
	case n.Op == OpAtomic && !o.varies(n):
		*at = n.Sub[0]
		o.removeAtomics(at, after)
		return
	case n.Op == OpAtomic && o.written(n) == `\R`:
		crlf, single := n.Sub[0].Sub[0], n.Sub[0].Sub[1]
		*at = o.like(OpAlternate, n, crlf, o.like(OpConcat, n, o.unless(o.clone(crlf)), single))
		return
	case n.Op == OpAtomic && n.Sub[0].Op == OpRepeat && n.Sub[0].Greed != Lazy:
		*at = n.Sub[0]
		n.Sub[0].Greed = Possessive
		o.removeAtomics(at, after)
		return
	case n.Op == OpRepeat && n.Greed == Possessive && o.isOneChar(n.Sub[0]):
		switch {
		case o.combine('&', o.consumable(n), after.chars).Len() == 0:
			n.Greed = Greedy // nothing could take what it gave back
		case after.consumes: // so the character after it is still in the lookbehind
			n.Greed = Greedy
			stopped := o.like(OpConcat, n, n, o.unless(o.clone(n.Sub[0])))
			*at = stopped
			if n.Max != Unbounded {
				full := o.clone(n)
				full.Min = full.Max
				*at = o.like(OpAlternate, n, full, stopped)
			}
		}
		return
	case n.Op == OpAtomic || n.Greed == Possessive || n.Op == OpConditional || n.Op == OpLookahead:
		return // the first way through it counts, whatever comes after
	case n.Op == OpRepeat && n.Max != 1:
		after.chars = o.combine('|', after.chars, o.consumable(n))
	}
	for i := len(n.Sub) - 1; i >= 0; i-- {
		o.removeAtomics(&n.Sub[i], after)
		if n.Op == OpConcat {
			after = sequel{o.combine('|', after.chars, o.consumable(n.Sub[i])), after.consumes || o.shapeOf(n.Sub[i]).min > 0}
		}
	}
}
