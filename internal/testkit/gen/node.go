package gen

import "strings"

type kind uint8

const (
	atom      kind = iota // consumes one of its samples
	marker                // consumes nothing and takes no quantifier
	group                 // consumes one of its branches
	capture               // a group with a number
	reset                 // a group whose branches share their numbers
	lookahead             // also any other assertion with a body
	lookbehind
	conditional
	backref
	call
	scan
)

// A node is one item of a pattern. It is written as open, its condition, its
// branches, close and quantifier; a node that names a group gets its open only
// once all groups are known.
type node struct {
	kind                    kind
	open, close, quantifier string
	condition               *node
	branches                [][]*node
	min, max                int      // how often a subject repeats it, if it has a quantifier
	samples                 []string // of an atom: texts that it matches
	number                  int      // of a capture
	name                    string   // of a capture
	target                  *node    // of a backref or call
}

func (n *node) String() string {
	var b strings.Builder
	n.write(&b)
	return b.String()
}

func (n *node) write(b *strings.Builder) {
	b.WriteString(n.open)
	if n.condition != nil {
		n.condition.write(b)
	}
	for i, branch := range n.branches {
		if i > 0 {
			b.WriteByte('|')
		}
		for _, item := range branch {
			item.write(b)
		}
	}
	b.WriteString(n.close)
	b.WriteString(n.quantifier)
}

// children returns the nodes directly inside n, in the order of the text.
func (n *node) children() []*node {
	var all []*node
	if n.condition != nil {
		all = append(all, n.condition)
	}
	for _, branch := range n.branches {
		all = append(all, branch...)
	}
	return all
}

// consumes reports whether every match of n is sure to take a character.
func (n *node) consumes() bool {
	if n.quantifier != "" && n.min == 0 {
		return false
	}
	switch n.kind {
	case atom:
		return true
	case group, capture, reset:
		for _, branch := range n.branches {
			takes := false
			for _, item := range branch {
				takes = takes || item.consumes()
			}
			if !takes {
				return false
			}
		}
		return true
	}
	return false
}
