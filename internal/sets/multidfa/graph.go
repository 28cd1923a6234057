// Package multidfa finds which of many expressions match, in one pass.
//
// The expressions share their beginnings in one graph, as words do in a trie, and
// a deterministic automaton is made from that as subjects need its states. For
// plain words it is the automaton of Aho and Corasick. Its states belong to the
// Scanner, and to follow an edge takes no lock.
package multidfa

import (
	"slices"

	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/internal/sets/sketch"
)

// A node is the index of a state of the graph.
type node = int32

const root node = 0

// A label says when an arc can be followed. Those from 0 up consume a byte of
// graph.sets[label], and those from firstLook down need graph.looks to hold.
type label int32

const (
	free     label = -1 - iota
	accept         // the arc leads to no node, but to an ID
	atOrigin       // where the search began
	firstLook
)

type arc struct {
	label label
	to    node
}

// A graph is a nondeterministic automaton over bytes.
type graph struct {
	firstArc []int32 // of each node, and then the number of arcs
	arcs     []arc
	sets     []scan.ByteSet
	looks    [][]sketch.Test
}

func (g *graph) nodes() int { return len(g.firstArc) - 1 }

// from returns the arcs that leave n. Those that accept come last.
func (g *graph) from(n node) []arc { return g.arcs[g.firstArc[n]:g.firstArc[n+1]] }

func (g *graph) look(l label) []sketch.Test { return g.looks[firstLook-l] }

// A Builder collects expressions. The zero Builder has none.
type Builder struct {
	graph
	pending []pendingArc
	labels  map[*sketch.Expr]label
	eldest  []child           // of each node; most have no other
	younger map[[2]int32]node // by node and expression
	ids     []int32
}

// A child is the node that an expression leads to.
type child struct {
	expr int32
	node node
}

type pendingArc struct {
	from node
	arc
}

// Add has id reported wherever e matches. All expressions must come from one Pad.
func (b *Builder) Add(e *sketch.Expr, id int32) {
	if b.labels == nil {
		b.newNode() // the root
		b.younger, b.labels = map[[2]int32]node{}, map[*sketch.Expr]label{}
	}
	for _, branch := range e.Branches() {
		b.link(b.follow(root, branch), accept, id)
	}
	b.ids = append(b.ids, id)
}

func (b *Builder) link(from node, l label, to node) {
	b.pending = append(b.pending, pendingArc{from, arc{l, to}})
}

func (b *Builder) newNode() node {
	b.eldest = append(b.eldest, child{})
	return node(len(b.eldest) - 1)
}

// follow returns the node that is reached from n by the matches of e, and in no
// other way. That is why all expressions that begin alike can share it.
func (b *Builder) follow(n node, e *sketch.Expr) node {
	if e.Op == sketch.Seq {
		for _, item := range e.Sub {
			n = b.follow(n, item)
		}
		return n
	}
	end, isNew := b.child(n, e)
	switch {
	case !isNew:
	case e.Op == sketch.Alt:
		for _, branch := range e.Sub {
			b.link(b.follow(n, branch), free, end)
		}
	case e.Op == sketch.Repeat:
		b.repeat(n, e, end)
	default:
		b.link(n, b.label(e), end)
	}
	return end
}

func (b *Builder) child(n node, e *sketch.Expr) (end node, isNew bool) {
	switch eldest := b.eldest[n]; {
	case eldest.node == root:
		end = b.newNode()
		b.eldest[n] = child{e.ID, end}
		return end, true
	case eldest.expr == e.ID:
		return eldest.node, false
	}
	key := [2]int32{n, e.ID}
	end, known := b.younger[key]
	if !known {
		end = b.newNode()
		b.younger[key] = end
	}
	return end, !known
}

func (b *Builder) repeat(n node, e *sketch.Expr, end node) {
	body := e.Sub[0]
	for range e.Min {
		n = b.follow(n, body)
	}
	b.link(n, free, end)
	switch {
	case e.Max != sketch.Unbounded:
		for range e.Max - e.Min {
			n = b.follow(n, body)
			b.link(n, free, end)
		}
	case body.Op == sketch.Byte:
		b.link(end, b.label(body), end)
	default:
		b.link(b.follow(end, body), free, end)
	}
}

func (b *Builder) label(e *sketch.Expr) label {
	l, ok := b.labels[e]
	switch {
	case ok:
		return l
	case e.Op == sketch.Byte:
		l, b.sets = label(len(b.sets)), append(b.sets, e.Set)
	case e.Op == sketch.Look:
		l, b.looks = firstLook-label(len(b.looks)), append(b.looks, e.Tests)
	default:
		l = atOrigin
	}
	b.labels[e] = l
	return l
}

// finish sorts the arcs by the node that they leave.
func (b *Builder) finish() *graph {
	g := &graph{firstArc: make([]int32, len(b.eldest)+1), arcs: make([]arc, len(b.pending)), sets: b.sets, looks: b.looks}
	for _, p := range b.pending {
		g.firstArc[p.from+1]++
	}
	for n := range g.nodes() {
		g.firstArc[n+1] += g.firstArc[n]
	}
	next := slices.Clone(g.firstArc)
	for _, accepts := range []bool{false, true} {
		for _, p := range b.pending {
			if (p.label == accept) == accepts {
				g.arcs[next[p.from]] = p.arc
				next[p.from]++
			}
		}
	}
	// The ends of an alternation's branches would make states that differ in name alone.
	for i, a := range g.arcs {
		if a.label != accept {
			if on := g.from(a.to); len(on) == 1 && on[0].label == free {
				g.arcs[i].to = on[0].to
			}
		}
	}
	return g
}

// A bitset is a set of small numbers.
type bitset []uint64

func newBitset(size int) bitset   { return make(bitset, (size+63)/64) }
func (s bitset) has(i int32) bool { return s[uint32(i)/64]&(1<<(uint32(i)%64)) != 0 }
func (s bitset) add(i int32)      { s[uint32(i)/64] |= 1 << (uint32(i) % 64) }

// leadingTo returns the root, and the nodes from which one of the given IDs, which are
// ascending, can be reached.
func (g *graph) leadingTo(ids []int32) bitset {
	// The arcs into each node form a list. An index of 0 ends it.
	type link struct {
		from node
		next int32
	}
	links, first := make([]link, 1, len(g.arcs)+1), make([]int32, g.nodes())
	todo := []node{root}
	for n := range node(g.nodes()) {
		for _, a := range g.from(n) {
			if a.label != accept {
				links = append(links, link{n, first[a.to]})
				first[a.to] = int32(len(links) - 1)
			} else if _, found := slices.BinarySearch(ids, a.to); found {
				todo = append(todo, n)
			}
		}
	}
	live := newBitset(g.nodes())
	for len(todo) > 0 {
		n := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; !live.has(n) {
			live.add(n)
			for i := first[n]; i != 0; i = links[i].next {
				todo = append(todo, links[i].from)
			}
		}
	}
	return live
}

// only returns the part of g that leads to the given IDs, which are ascending.
func (g *graph) only(ids []int32) *graph {
	live := g.leadingTo(ids)
	wanted := func(a arc) bool {
		if a.label != accept {
			return live.has(a.to)
		}
		_, found := slices.BinarySearch(ids, a.to)
		return found
	}
	part, renamed := &graph{sets: g.sets, looks: g.looks}, make([]node, g.nodes())
	for n := range node(g.nodes()) {
		if live.has(n) {
			renamed[n], part.firstArc = node(len(part.firstArc)), append(part.firstArc, int32(len(part.arcs)))
			for _, a := range g.from(n) {
				if wanted(a) {
					part.arcs = append(part.arcs, a)
				}
			}
		}
	}
	part.firstArc = append(part.firstArc, int32(len(part.arcs)))
	for i, a := range part.arcs {
		if a.label != accept {
			part.arcs[i].to = renamed[a.to]
		}
	}
	return part
}
