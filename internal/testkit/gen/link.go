package gen

import (
	"fmt"
	"strconv"
)

// A linker numbers and names the groups of a finished tree, and then points
// each reference at one of them.
type linker struct {
	*builder
	groups []*node
	names  map[int]string // groups that share a number must share their name
	refs   []reference
}

type reference struct {
	*node
	opened int // the number of the last group opened before it
}

func (b *builder) link(root *node) {
	l := &linker{builder: b, names: map[int]string{}}
	l.number(root, 0)
	for _, ref := range l.refs {
		if len(l.groups) == 0 {
			l.withoutGroups(ref.node, root)
		} else {
			l.resolve(ref, root)
		}
	}
}

// number visits n, given the last group number before it, and returns the last
// one after it.
func (l *linker) number(n *node, last int) int {
	switch n.kind {
	case capture:
		last++
		l.name(n, last)
	case backref, call, scan, conditional:
		if n.open == "" {
			l.refs = append(l.refs, reference{n, last})
		}
	case reset:
		highest := last
		for _, branch := range n.branches {
			next := last
			for _, item := range branch {
				next = l.number(item, next)
			}
			highest = max(highest, next)
		}
		return highest
	}
	for _, child := range n.children() {
		last = l.number(child, last)
	}
	return last
}

func (l *linker) name(n *node, number int) {
	name, seen := l.names[number]
	switch {
	case seen:
	case l.has(DuplicateNames) && l.oneIn(2):
		name = "d"
	case l.oneIn(8):
		name = "g" + strconv.Itoa(number)
	}
	l.names[number] = name
	n.number, n.name = number, name
	if name != "" {
		n.open = "(?<" + name + ">"
	}
	l.groups = append(l.groups, n)
}

// withoutGroups turns a reference into the nearest thing that needs no group.
func (l *linker) withoutGroups(n, root *node) {
	switch {
	case n.kind == call && l.oneIn(2):
		n.open, n.target = "(?R)", root
	case n.kind == conditional:
		n.open = "(?(R)"
	case n.kind == scan:
		n.kind, n.open = lookahead, "(?="
	default:
		n.kind, n.open, n.samples = atom, "a", []string{"a"}
	}
}

func (l *linker) resolve(ref reference, root *node) {
	g := pick(l, l.groups...)
	// A reference to a later group is seldom set, so it gets a second draw.
	if ref.kind != call && g.number > ref.opened {
		g = pick(l, l.groups...)
	}
	ref.target = g
	named := g.name != "" && !l.oneIn(4)
	id := strconv.Itoa(g.number)
	if named {
		id = "<" + g.name + ">"
	}
	switch ref.kind {
	case backref:
		switch {
		case named:
			ref.open = `\k` + id
		case g.number <= ref.opened && l.oneIn(6):
			ref.open = fmt.Sprintf(`\g{%d}`, g.number-ref.opened-1)
		default:
			ref.open = `\g{` + id + "}"
		}
	case call:
		callee := id
		if named {
			callee = "&" + g.name
		} else if l.oneIn(6) {
			callee, ref.target = "R", root
		}
		if l.has(ReturnedCaptures) && l.oneIn(2) {
			callee += fmt.Sprintf("(%d)", pick(l, l.groups...).number)
		}
		ref.open = "(?" + callee + ")"
	case conditional:
		if l.has(Calls) && l.oneIn(3) {
			id = pick(l, "R", "R"+strconv.Itoa(g.number))
		}
		ref.open = "(?(" + id + ")"
	case scan:
		if l.oneIn(4) {
			id += "," + strconv.Itoa(pick(l, l.groups...).number)
		}
		ref.open = "(*scs:(" + id + ")"
	}
}
