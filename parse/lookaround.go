package parse

// This file reads lookarounds.

// lookaroundSign reads the sign after (? if it is that of a lookaround.
func (p *parser) lookaroundSign() (op Op, mode Mode, ok bool) {
	op, length := OpLookahead, 1
	if p.peek() == '<' {
		op, length = OpLookbehind, 2
	}
	switch p.peekAt(length - 1) {
	case '=':
	case '!':
		mode = Negative
	case '*':
		mode = NonAtomic
	default:
		return 0, 0, false
	}
	p.pos += length
	return op, mode, true
}

// lookaround reads the body of a lookaround.
func (p *parser) lookaround(op Op, mode Mode, start int) *Node {
	if mode == NonAtomic {
		p.reject(noPCRE2Syntax, start)
	}
	if op == OpLookahead && mode == 0 && p.has(terseGroups) && p.eat(")") {
		p.failForeign(start)
	}
	p.lookarounds++
	defer func() { p.lookarounds-- }()
	if op == OpLookahead {
		return p.parent(op, start, p.body(start)).withMode(mode)
	}
	n := p.parent(op, start, p.backBranches(start)).withMode(mode)
	p.lookbehinds = append(p.lookbehinds, n)
	return n
}

func (p *parser) backBranches(start int) *Node {
	outer, first, base := p.enter(start), p.pos, len(p.stack)
	for more := true; more; more = p.eatBar() {
		at := p.pos
		read := p.branch
		if p.has(wholeLookbehind) {
			read = p.alternation
		}
		back := p.parent(OpBack, at, read())
		back.Max = Unbounded // until measured
		p.push(back)
	}
	n := p.collapse(OpAlternate, first, base)
	p.leave(start, outer)
	return n
}

// anyLookaround reads the body of a lookaround of any length. A lookbehind is matched
// backwards, unless fixLookbehinds or lowerNearestFirst later chooses another way.
func (p *parser) anyLookaround(op Op, mode Mode, start int) *Node {
	if mode == NonAtomic {
		p.failForeign(start)
	}
	outer := p.backward
	p.backward = op == OpLookbehind
	body := p.body(start)
	if p.backward {
		body = p.wrap(OpBackward, body)
	}
	p.backward = outer
	return p.parent(op, start, body).withMode(mode)
}

func (n *Node) isLookaround() bool { return n.Op == OpLookahead || n.Op == OpLookbehind }

func (n *Node) isBackwardLookbehind() bool { return n.Op == OpLookbehind && n.Sub[0].Op == OpBackward }

// fixLookbehinds makes each backward lookbehind step back instead, if its
// branches have one length each and nothing in them can tell the direction.
func (p *parser) fixLookbehinds() {
	walk(p.tree.Root, func(n *Node) {
		if n.isBackwardLookbehind() {
			p.checkReversible(n)
			p.fixLookbehind(n)
		}
	})
}

func (p *parser) fixLookbehind(n *Node) {
	body := n.Sub[0].Sub[0]
	branches := []*Node{body}
	if body.Op == OpAlternate && p.varies(body) {
		branches = body.Sub
	}
	backs, longest := make([]*Node, len(branches)), 0
	for i, branch := range branches {
		s := p.shapeOf(branch)
		if s.varies() || s.max > maxVariableLookbehind || s.ops.has(OpCapture, OpBalance, OpConditional) {
			return
		}
		backs[i] = p.wrap(OpBack, branch)
		backs[i].Min, backs[i].Max = int32(s.min), int32(s.max)
		longest = max(longest, int(s.max))
	}
	n.Sub[0] = p.joinLike(OpAlternate, body, backs)
	p.tree.Lookbehind = max(p.tree.Lookbehind, longest)
}
