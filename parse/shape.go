package parse

// This file sums up subtrees, for the dialects that rewrite a node according to
// what is under it.

// endless is the length of a node that can match any number of characters.
const endless = tooBig

// A shape is what can be told of a node without following its references.
type shape struct {
	min, max int64 // the characters that it can match, up to endless
	ops      opSet // those of the node and of all under it
}

func (s shape) varies() bool { return s.min != s.max }

// An opSet has a bit for each Op. A possessive repeat counts as an OpAtomic too.
type opSet uint64

func (s opSet) has(ops ...Op) bool {
	for _, op := range ops {
		if s&(1<<op) != 0 {
			return true
		}
	}
	return false
}

// regularOps are those that package regexp's syntax can write.
const regularOps opSet = 1<<OpEmpty | 1<<OpLiteral | 1<<OpClass | 1<<OpAnchor | 1<<OpConcat | 1<<OpAlternate | 1<<OpRepeat | 1<<OpCapture

// walkShapes returns the shape of n. If visit is not nil, it is called from the
// leaves up with each node and the shape of what is under it, taken as a
// sequence or as alternatives. It may change the node, but not its lengths.
func (p *parser) walkShapes(n *Node, visit func(n *Node, under shape)) shape {
	p.spend(1)
	var under shape
	for i, sub := range n.Sub {
		s := p.walkShapes(sub, visit)
		under.ops |= s.ops
		if n.Op == OpAlternate && i > 0 || n.Op == OpConditional && i > 1 {
			under.min, under.max = min(under.min, s.min), max(under.max, s.max)
		} else {
			under.min, under.max = min(under.min+s.min, endless), min(under.max+s.max, endless)
		}
	}
	s := under
	s.ops |= 1 << n.Op
	switch n.Op {
	case OpLiteral:
		s.min = p.charCount(n.Text)
		s.max = s.min
	case OpClass, OpByte:
		s.min, s.max = 1, 1
	case OpGrapheme:
		s.min, s.max = 1, endless
	case OpBackref, OpCall:
		s.max = endless
		if n.Op == OpCall && p.calleeShape != nil {
			callee := p.calleeShape(n)
			s.min, s.max = callee.min, callee.max
		}
	case OpLookahead, OpLookbehind, OpScanSubstring:
		s.min, s.max = 0, 0
	case OpRepeat:
		most := int64(n.Max)
		if n.Max == Unbounded {
			most = endless
		}
		s.min, s.max = min(s.min*int64(n.Min), endless), min(s.max*most, endless)
		if n.Greed == Possessive {
			s.ops |= 1 << OpAtomic
		}
	}
	if visit != nil {
		visit(n, under)
	}
	return s
}

func (p *parser) shapeOf(n *Node) shape { return p.walkShapes(n, nil) }

func (p *parser) varies(n *Node) bool { return p.shapeOf(n).varies() }

func (p *parser) isOneChar(n *Node) bool {
	return n.Op == OpClass || n.Op == OpLiteral && p.charCount(n.Text) == 1
}

// branchesOf returns the alternatives of n, which may be only itself.
func branchesOf(n *Node) []*Node {
	if n.Op == OpAlternate {
		return n.Sub
	}
	return []*Node{n}
}

// walk calls visit with n and then with each node under it.
func walk(n *Node, visit func(*Node)) {
	visit(n)
	for _, sub := range n.Sub {
		walk(sub, visit)
	}
}
