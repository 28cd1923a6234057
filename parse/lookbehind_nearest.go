package parse

// This file serves the dialects whose engines try a lookbehind forwards from each
// start in turn, the nearest first. That can take time in proportion to the square of
// the subject. So wherever nothing can tell, it is matched backwards instead.

import "slices"

// lowerNearestFirst chooses how to match the lookbehind n, whose body is still an
// OpBackward. A branch of one length steps back, one that can be reversed is matched
// backwards, and any other is tried from each start, with the given mode.
func (p *parser) lowerNearestFirst(n *Node, mode Mode) {
	body := n.Sub[0].Sub[0]
	s := p.shapeOf(body)
	captures := s.ops.has(OpCapture, OpCall) && (n.Mode != Negative || s.ops.has(OpBackref, OpIsSet))
	branches := branchesOf(body)
	if !s.varies() || captures && (mode != Confined || slices.ContainsFunc(branches[1:], p.varies)) {
		// The captures show which start was tried first, so the branches stay together.
		// Only Oniguruma takes them one by one, and only if none but the first varies.
		branches = []*Node{body}
	}
	var fixed, backward, looks []*Node
	for _, branch := range branches {
		switch s := p.shapeOf(branch); {
		case !s.varies() && s.max <= maxFixedLookbehind:
			fixed = append(fixed, p.stepBack(branch, s))
		case p.isReversible(branch) && (!captures || !s.ops.has(OpBackref) && p.reverseCaptures(branch)):
			backward = append(backward, branch)
		default:
			looks = append(looks, p.fromEachStart(n, branch, s, mode))
		}
	}
	if backward != nil {
		for !captures && len(fixed) > 0 && p.isReversible(fixed[0].Sub[0]) {
			backward, fixed = append(backward, fixed[0].Sub[0]), fixed[1:]
		}
		looks = append(looks, p.like(OpLookbehind, n, p.wrap(OpBackward, p.joinLike(OpAlternate, body, backward))).withMode(n.Mode))
	}
	if len(fixed) > 0 {
		looks = append(looks, p.like(OpLookbehind, n, p.joinLike(OpAlternate, body, fixed)).withMode(n.Mode))
	}
	switch {
	case len(looks) == 1 || n.Mode == Negative:
		*n = *p.joinLike(OpConcat, n, looks)
	default:
		*n = *p.wrap(OpAtomic, p.joinLike(OpAlternate, n, looks))
	}
}

// stepBack returns the OpBack of a branch that has the shape s.
func (p *parser) stepBack(branch *Node, s shape) *Node {
	back := p.wrap(OpBack, branch)
	back.Min, back.Max = int32(s.min), int32(s.max)
	if s.max > maxFixedLookbehind && s.varies() {
		back.Max = Unbounded
	}
	p.tree.Lookbehind = max(p.tree.Lookbehind, int(back.Max))
	return back
}

// fromEachStart returns a lookbehind like n that tries branch from each start. If those are
// many, a wider one that is matched backwards first rules out the places where all would fail.
func (p *parser) fromEachStart(n, branch *Node, s shape, mode Mode) *Node {
	back := p.stepBack(branch, s)
	back.Greed, back.Mode = Lazy, mode
	look := p.like(OpLookbehind, n, back).withMode(n.Mode)
	if s.max-s.min <= maxVariableLookbehind {
		return look
	}
	filter := p.like(OpLookbehind, n, p.wrap(OpBackward, p.superset(branch))).withMode(n.Mode)
	if n.Mode == Negative {
		return p.wrap(OpAtomic, p.like(OpAlternate, n, filter, look))
	}
	return p.like(OpConcat, n, filter, look)
}

// superset returns a node that can be matched backwards, captures nothing, and matches
// all that n does.
func (p *parser) superset(n *Node) *Node {
	switch n.Op {
	case OpLiteral, OpClass, OpAnchor:
		return p.clone(n)
	case OpCapture, OpAtomic:
		return p.superset(n.Sub[0])
	case OpBackref, OpCall, OpGrapheme:
		anything := p.repeatLike(n, p.classLike(n, p.predefined(classNone, true)), 0, Unbounded)
		anything.Greed = Lazy
		return anything
	case OpConditional:
		return p.like(OpAlternate, n, p.superset(n.Sub[1]), p.superset(n.Sub[2]))
	case OpConcat, OpAlternate, OpRepeat:
		wider := p.like(n.Op, n, n.Sub...)
		for i, sub := range wider.Sub {
			wider.Sub[i] = p.superset(sub)
		}
		wider.Min, wider.Max = n.Min, n.Max
		return wider
	}
	return p.like(OpEmpty, n)
}

// isReversible reports whether n matches the same texts in either direction.
func (p *parser) isReversible(n *Node) bool {
	p.spend(1)
	switch n.Op {
	case OpKeep, OpGrapheme, OpConditional, OpCall, OpAtomic:
		return n.Op == OpAtomic && !p.varies(n) && p.isReversible(n.Sub[0])
	case OpLookahead, OpLookbehind: // it has a direction of its own
		return !p.shapeOf(n).ops.has(OpKeep, OpCall, OpGrapheme)
	case OpRepeat:
		if n.Greed == Possessive || n.Mode == EmptyEndsEarly && n.Min > 1 {
			return false
		}
	}
	return !slices.ContainsFunc(n.Sub, func(sub *Node) bool { return !p.isReversible(sub) })
}

// reverseCaptures reports whether n, matched backwards, can capture what the nearest start
// would give, and if so makes it do that. It can if n is a sequence in which all that varies
// in length is greedy repeats of one character, or a single lazy one: the match that puts
// each item as far to the right as it can be is then the first in both directions.
func (p *parser) reverseCaptures(n *Node) bool {
	var runs []*Node
	var isChain func(n *Node) bool
	isChain = func(n *Node) bool {
		switch s := p.shapeOf(n); {
		case n.Op == OpConcat || n.Op == OpCapture:
			return !slices.ContainsFunc(n.Sub, func(sub *Node) bool { return !isChain(sub) })
		case !s.varies():
			return !s.ops.has(OpCapture) || !s.ops.has(OpRepeat)
		}
		runs = append(runs, n)
		return n.Op == OpRepeat && p.isOneChar(n.Sub[0])
	}
	if !isChain(n) || len(runs) > 1 && slices.ContainsFunc(runs, func(run *Node) bool { return run.Greed != Greedy }) {
		return false
	}
	for _, run := range runs {
		run.Greed = Lazy
	}
	return true
}
