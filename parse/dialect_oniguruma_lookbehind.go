package parse

// The Oniguruma dialect's lookbehinds. Oniguruma matches one forwards from the
// nearest start that fits, and lets it consume nothing past the position. Where
// it makes no difference, one of varying length is matched backwards instead.

import "slices"

// A behind says what kinds of lookbehind are around a node.
type behind struct{ positive, negative bool }

// checkLookbehinds fails on what Oniguruma does not allow in a lookbehind.
func (o *onigParser) checkLookbehinds(n *Node, in behind) {
	inside, allowed := in != behind{}, true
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
		in = behind{in.positive || !negative, in.negative || negative}
	}
	if !allowed {
		o.fail(ErrLookbehind, int(n.Pos), "Oniguruma does not allow %#q in this lookbehind: move it outside", excerpt(o.src[n.Pos:n.End], 0))
	}
	for _, sub := range n.Sub {
		o.checkLookbehinds(sub, in)
	}
}

// lowerLookbehind chooses how to match each branch of n.
func (o *onigParser) lowerLookbehind(n *Node) {
	body := n.Sub[0].Sub[0]
	branches := []*Node{body}
	if body.Op == OpAlternate {
		branches = body.Sub
	}
	var forward, backward []*Node
	for i := range branches {
		o.loosen(&branches[i], true)
		switch s := o.reshape(branches[i], nil); {
		case s.min > maxFixedLookbehind:
			o.fail(ErrLookbehind, int(n.Pos), `a lookbehind can need at most %d characters: use \K`, maxFixedLookbehind)
		case s.varies() && o.isReversible(branches[i]):
			backward = append(backward, branches[i])
		default:
			back := o.wrap(OpBack, branches[i])
			back.Min, back.Max = int32(s.min), int32(min(s.max, maxFixedLookbehind))
			forward = append(forward, back)
		}
	}
	either := func(nodes []*Node) *Node {
		if len(nodes) == 1 {
			return nodes[0]
		}
		return o.like(OpAlternate, body, nodes...)
	}
	if backward != nil && !slices.ContainsFunc(forward, func(back *Node) bool { return !o.isReversible(back) }) {
		forward, backward = nil, branches
	}
	var looks []*Node
	if forward != nil {
		looks = append(looks, o.like(OpLookbehind, n, either(forward)))
	}
	for _, back := range forward {
		o.tree.Lookbehind = max(o.tree.Lookbehind, int(back.Max))
	}
	if backward != nil {
		reversed := either(backward)
		o.nearestFirst(reversed)
		looks = append(looks, o.like(OpLookbehind, n, o.wrap(OpBackward, reversed)))
	}
	for _, look := range looks {
		look.Mode = n.Mode
	}
	switch {
	case len(looks) == 1:
		*n = *looks[0]
	case n.Mode == Negative:
		*n = *o.like(OpConcat, n, looks...)
	default:
		*n = *o.wrap(OpAtomic, either(looks))
	}
}

// loosen rewrites the atomic parts of a lookbehind that can be said without
// being atomic. If last, the lookbehind may end right after *at.
func (o *onigParser) loosen(at **Node, last bool) {
	n := *at
	switch {
	case n.Op == OpLookbehind:
		return
	case n.Op == OpAtomic && !o.reshape(n, nil).varies():
		*at = n.Sub[0]
		o.loosen(at, last)
		return
	case n.Op == OpAtomic && o.src[n.Pos:n.End] == `\R`:
		crlf, single := n.Sub[0].Sub[0], n.Sub[0].Sub[1]
		*at = o.like(OpAlternate, n, crlf, o.like(OpConcat, n, o.unless(o.clone(crlf)), single))
		return
	case n.Op == OpAtomic && n.Sub[0].Op == OpRepeat && n.Sub[0].Greed != Lazy:
		*at = n.Sub[0]
		n.Sub[0].Greed = Possessive
		o.loosen(at, last)
		return
	case n.Op == OpRepeat && n.Greed == Possessive && o.isOneChar(n.Sub[0]):
		if n.Greed = Greedy; !last {
			stopped := o.like(OpConcat, n, n, o.unless(o.clone(n.Sub[0])))
			if *at = stopped; n.Max != Unbounded {
				full := o.clone(n)
				full.Min = full.Max
				*at = o.like(OpAlternate, n, full, stopped)
			}
		}
		return
	}
	for i := len(n.Sub) - 1; i >= 0; i-- {
		if o.loosen(&n.Sub[i], last); n.Op == OpConcat {
			last = last && o.reshape(n.Sub[i], nil).min == 0
		}
	}
}

func (o *onigParser) isOneChar(n *Node) bool {
	return n.Op == OpClass || n.Op == OpLiteral && o.charCount(n.Text) == 1
}

// unless returns (?!n).
func (p *parser) unless(n *Node) *Node {
	look := p.wrap(OpLookahead, n)
	look.Mode = Negative
	return look
}

// isReversible reports whether n matches the same texts in either direction, and
// has no loop that would capture its other end.
func (o *onigParser) isReversible(n *Node) bool {
	loopCaptures := false
	s := o.reshape(n, func(n *Node, under shape) {
		loopCaptures = loopCaptures || n.Op == OpRepeat && n.Max > 1 && under.ops.has(OpCapture)
	})
	if loopCaptures && s.max <= maxVariableLookbehind || s.ops.has(OpCapture) && s.ops.has(OpBackref) {
		return false
	}
	return !s.ops.has(OpAtomic, OpKeep, OpGrapheme, OpConditional, OpCall)
}

// nearestFirst orders the choices of n so that, matched backwards, it captures
// what the nearest start would give.
func (o *onigParser) nearestFirst(n *Node) {
	if !o.reshape(n, nil).ops.has(OpCapture) {
		return
	}
	o.reshape(n, func(n *Node, under shape) {
		switch {
		case n.Op == OpRepeat && n.Greed == Greedy && (under.min > 0 || !under.ops.has(OpCapture)):
			n.Greed = Lazy
		case n.Op == OpAlternate && n.Sub[0].Op != OpBack:
			slices.SortStableFunc(n.Sub, func(a, b *Node) int { return int(o.reshape(a, nil).min - o.reshape(b, nil).min) })
		}
	})
}
