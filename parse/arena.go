package parse

import "github.com/regex/regex/internal/charset"

// An arena hands out nodes, lists and ranges from blocks, so that a pattern
// costs a handful of allocations.
type arena struct {
	nodes     []Node
	lists     []*Node
	ranges    []charset.Range
	nodeCount int
	stack     []*Node // the items and branches of the groups that are open
}

// blockSize guesses how many nodes the rest of the pattern needs.
func (p *parser) blockSize() int { return min(max((len(p.src)-p.pos)/4+4, p.nodeCount/8), 1024) }

// node returns a new node that runs from start to pos.
func (p *parser) node(op Op, start int) *Node {
	if len(p.nodes) == 0 {
		if p.nodeCount > p.limits.nodes {
			p.fail(ErrTooLarge, p.pos, "the pattern has more than %d items: split it into several", p.limits.nodes)
		}
		p.nodes = make([]Node, p.blockSize())
		p.nodeCount += len(p.nodes)
	}
	n := &p.nodes[0]
	p.nodes = p.nodes[1:]
	n.Op, n.Pos, n.End = op, int32(start), int32(p.pos)
	return n
}

// parent returns a new node over subs, which it copies.
func (p *parser) parent(op Op, start int, subs ...*Node) *Node {
	if len(p.lists) < len(subs) {
		p.lists = make([]*Node, len(subs)+2*p.blockSize())
	}
	n := p.node(op, start)
	n.Sub, p.lists = p.lists[:len(subs):len(subs)], p.lists[len(subs):]
	copy(n.Sub, subs)
	return n
}

func (p *parser) push(n *Node) { p.stack = append(p.stack, n) }

func (p *parser) pop() *Node {
	last := p.stack[len(p.stack)-1]
	p.stack = p.stack[:len(p.stack)-1]
	return last
}

// collapse pops the nodes above base and joins them with op, if there are
// several.
func (p *parser) collapse(op Op, start, base int) *Node {
	subs := p.stack[base:]
	p.stack = p.stack[:base]
	switch len(subs) {
	case 0:
		return p.node(OpEmpty, start)
	case 1:
		return subs[0]
	}
	return p.parent(op, start, subs...)
}

// like returns a new node over subs that stands for the same text as source.
func (p *parser) like(op Op, source *Node, subs ...*Node) *Node {
	n := p.parent(op, 0, subs...)
	n.Pos, n.End = source.Pos, source.End
	return n
}

func (p *parser) wrap(op Op, n *Node) *Node { return p.like(op, n, n) }

func (n *Node) withMode(mode Mode) *Node {
	n.Mode = mode
	return n
}

// withSubs gives the sequence or alternation n fewer subs. A single one takes its place.
func (n *Node) withSubs(subs []*Node) *Node {
	n.Sub = subs
	if len(subs) == 1 {
		return subs[0]
	}
	return n
}

// repeatLike returns a greedy repeat of body that stands for the same text as source.
func (p *parser) repeatLike(source, body *Node, least, most int32) *Node {
	n := p.like(OpRepeat, source, body)
	n.Min, n.Max = least, most
	return n
}

// classLike returns a class that stands for the same text as source.
func (p *parser) classLike(source *Node, set Set) *Node {
	n := p.like(OpClass, source)
	n.Set = set
	return n
}

// joinLike joins nodes with op, if there are several, in place of source.
func (p *parser) joinLike(op Op, source *Node, nodes []*Node) *Node {
	if len(nodes) == 1 {
		return nodes[0]
	}
	return p.like(op, source, nodes...)
}

// rewrite replaces each node under *at with what change makes of it, from the
// leaves up.
func (p *parser) rewrite(at **Node, change func(*Node) *Node) {
	for i := range (*at).Sub {
		p.rewrite(&(*at).Sub[i], change)
	}
	*at = change(*at)
}

func (n *Node) encloses(inner *Node) bool { return n.Pos < inner.Pos && inner.Pos < n.End }

// clone returns a deep copy of n.
func (p *parser) clone(n *Node) *Node {
	twin := p.like(n.Op, n, n.Sub...)
	subs := twin.Sub
	*twin = *n
	twin.Sub = subs
	for i, sub := range subs {
		subs[i] = p.clone(sub)
	}
	if n.Op == OpLookbehind {
		p.lookbehinds = append(p.lookbehinds, twin)
	}
	return twin
}
