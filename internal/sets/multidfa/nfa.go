// Package multidfa finds which of many expressions match, in one pass.
//
// The expressions share their beginnings in one Thompson NFA, as words do in a trie,
// and a lazy DFA is made from that as subjects need its states. For plain words it is
// the automaton of Aho and Corasick. Its states belong to the Scanner, and to follow an
// edge takes no lock.
//
// The NFA has nodes and arcs, and the DFA states and edges.
package multidfa

import (
	"slices"

	"github.com/regex/regex/internal/analysis/superset"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/internal/sets/atom"
)

// A node is named by its index.
type node = int32

const root node = 0

// A label says when an arc can be followed. Those from 0 up consume a byte of
// nfa.sets[label], and those from firstLook down need nfa.looks to hold.
type label int32

const (
	epsilon  label = -1 - iota
	accept         // the arc leads to no node, but to an ID
	atOrigin       // where the search began
	firstLook
)

type arc struct {
	label label
	to    node
}

// An nfa is a nondeterministic automaton over bytes.
type nfa struct {
	firstArc []int32 // of each node, and then the number of arcs
	arcs     []arc
	sets     []scan.ByteSet
	looks    [][2]superset.Test
}

func (g *nfa) nodes() int { return len(g.firstArc) - 1 }

// from returns the arcs that leave n. Those that accept come last.
func (g *nfa) from(n node) []arc { return g.arcs[g.firstArc[n]:g.firstArc[n+1]] }

func (g *nfa) look(l label) *[2]superset.Test { return &g.looks[firstLook-l] }

// A Builder collects expressions. The zero Builder has none.
type Builder struct {
	nfa
	pending []pendingArc
	ids     []int32

	numbers map[atom.Item]int32 // of the items so far
	labels  []label             // by those numbers, for the items that are one arc

	firstChild []child           // of each node; most have no other
	children   map[[2]int32]node // the others, by node and item
}

// A child is the node that an item leads to.
type child struct {
	item int32
	node node
}

type pendingArc struct {
	from node
	arc
}

// Add has id reported wherever c matches.
func (b *Builder) Add(c atom.Code, id int32) {
	if b.numbers == nil {
		b.newNode() // the root
		b.numbers, b.children = map[atom.Item]int32{}, map[[2]int32]node{}
	}
	b.link(b.follow(root, c), accept, id)
	b.ids = append(b.ids, id)
}

// Size returns the number of arcs so far, which the time to build goes by.
func (b *Builder) Size() int { return len(b.pending) }

func (b *Builder) link(from node, l label, to node) {
	b.pending = append(b.pending, pendingArc{from, arc{l, to}})
}

func (b *Builder) newNode() node {
	b.firstChild = append(b.firstChild, child{})
	return node(len(b.firstChild) - 1)
}

// follow returns the node that is reached from n by the matches of c, and in no
// other way. That is why all expressions that begin alike can share it.
func (b *Builder) follow(n node, c atom.Code) node {
	for c != "" {
		var item atom.Item
		item, c = c.Cut()
		number := b.number(item)
		end, isNew := b.child(n, number)
		switch {
		case !isNew:
		case item.Op() == superset.Alt:
			for branches := item.Sub(); branches != ""; {
				item, branches = branches.Cut()
				b.link(b.follow(n, item.Sub()), epsilon, end)
			}
		case item.Op() == superset.Repeat:
			b.repeat(n, item, end)
		default:
			b.link(n, b.labels[number], end)
		}
		n = end
	}
	return n
}

func (b *Builder) child(n node, item int32) (end node, isNew bool) {
	switch first := b.firstChild[n]; {
	case first.node == root:
		end = b.newNode()
		b.firstChild[n] = child{item, end}
		return end, true
	case first.item == item:
		return first.node, false
	}
	key := [2]int32{n, item}
	end, known := b.children[key]
	if !known {
		end = b.newNode()
		b.children[key] = end
	}
	return end, !known
}

func (b *Builder) repeat(n node, item atom.Item, end node) {
	body, least, most := item.Repeat()
	for range least {
		n = b.follow(n, body)
	}
	b.link(n, epsilon, end)
	switch first, rest := body.Cut(); {
	case most != superset.Unbounded:
		for range most - least {
			n = b.follow(n, body)
			b.link(n, epsilon, end)
		}
	case first.Op() == superset.Byte && rest == "":
		number := b.number(first)
		b.link(end, b.labels[number], end)
	default:
		b.link(b.follow(end, body), epsilon, end)
	}
}

func (b *Builder) number(item atom.Item) int32 {
	number, known := b.numbers[item]
	if known {
		return number
	}
	l := atOrigin
	switch item.Op() {
	case superset.Byte:
		l, b.sets = label(len(b.sets)), append(b.sets, item.Set())
	case superset.Look:
		l, b.looks = firstLook-label(len(b.looks)), append(b.looks, item.Tests())
	}
	number, b.labels = int32(len(b.labels)), append(b.labels, l)
	b.numbers[item] = number
	return number
}

// finish sorts the arcs by the node that they leave.
func (b *Builder) finish() *nfa {
	g := &nfa{firstArc: make([]int32, len(b.firstChild)+1), arcs: make([]arc, len(b.pending)), sets: b.sets, looks: b.looks}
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
			if on := g.from(a.to); len(on) == 1 && on[0].label == epsilon {
				g.arcs[i].to = on[0].to
			}
		}
	}
	return g
}

// leadingTo tells which nodes are the root, or lead to an arc that accepts one of some IDs, which are ascending.
func (g *nfa) leadingTo(ids []int32) (live []bool) {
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
			} else if hasID(ids, a.to) {
				todo = append(todo, n)
			}
		}
	}
	live = make([]bool, g.nodes())
	for i := 0; i < len(todo); i++ {
		n := todo[i]
		for k := first[n]; k != 0 && !live[n]; k = links[k].next {
			todo = append(todo, links[k].from)
		}
		live[n] = true
	}
	return live
}

func hasID(ascending []int32, id int32) bool {
	_, found := slices.BinarySearch(ascending, id)
	return found
}

// only returns the part of g that leads to some IDs, which are ascending.
func (g *nfa) only(ids []int32) *nfa {
	live := g.leadingTo(ids)
	part, renamed := &nfa{sets: g.sets, looks: g.looks}, make([]node, g.nodes())
	for n := range node(g.nodes()) {
		if live[n] {
			renamed[n], part.firstArc = node(len(part.firstArc)), append(part.firstArc, int32(len(part.arcs)))
			for _, a := range g.from(n) {
				if a.label == accept && hasID(ids, a.to) || a.label != accept && live[a.to] {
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
