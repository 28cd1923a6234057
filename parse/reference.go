package parse

// This file reads backreferences and calls, and binds every mention of a group
// once all groups are known.

import (
	"slices"
	"strings"
)

// A target is a group as a pattern mentions it: by name, or else by number.
type target struct {
	name   string
	number int
	offset int
}

// A reference is a target that a node is waiting for.
type reference struct {
	target
	node *Node
	role role
}

// A role is what a node does with the groups of a target.
type role uint8

const (
	roleOnly     role = iota // they are its Refs
	roleListed               // they are among its Refs
	roleCalled               // the first is its Group
	roleBareName             // as roleOnly, but R and R1 test for a call if no group has the name
)

func (p *parser) refer(n *Node, t target, r role) {
	const costOfReference = 20
	p.spend(costOfReference)
	p.references = append(p.references, reference{t, n, r})
}

// groupNumber reads a group's number, absolute or signed, if one is next.
func (p *parser) groupNumber() (target, bool) {
	start, sign := p.pos, p.peek()
	if sign == '+' || sign == '-' {
		p.pos++
	}
	number, ok := p.decimal()
	switch {
	case !ok:
		p.pos = start
		return target{}, false
	case isDigit(sign):
	case number == 0:
		p.fail(ErrReference, start, "a relative number cannot be zero: -1 is the latest group and +1 the next")
	case sign == '+':
		number += p.lastGroup
	case number > p.lastGroup:
		p.fail(ErrReference, start, "%s reaches back past the first group: -1 is the latest one", p.src[start:p.pos])
	default:
		number = p.lastGroup + 1 - number
	}
	if number > p.limits.groups {
		p.fail(ErrReference, start, "a group's number is at most %d", p.limits.groups)
	}
	return target{number: number, offset: start}, true
}

// groupName reads a name and the delimiter that ends it.
func (p *parser) groupName(delimiter string) target {
	offset := p.pos
	return target{name: p.name(delimiter), offset: offset}
}

// bareTarget reads a name that a parenthesis is to follow.
func (p *parser) bareTarget() target {
	offset := p.pos
	return target{name: p.bareName(")"), offset: offset}
}

// openDelimiter steps over one of openers, and returns its partner, or else "".
func (p *parser) openDelimiter(openers string) string {
	const opening, closing = "<'{", ">'}"
	if strings.IndexByte(openers, p.peek()) < 0 {
		return ""
	}
	i := strings.IndexRune(opening, p.next())
	return closing[i : i+1]
}

func (p *parser) backreference(t target, start int) *Node {
	if t.name == "" && t.number == 0 {
		p.fail(ErrReference, t.offset, "there is no group 0 to refer back to: groups count from 1")
	}
	n := p.node(OpBackref, start)
	n.Fold = p.folding()
	if p.on(MatchUnsetBackref) {
		n.Mode = UnsetMatches
	}
	p.refer(n, t, roleOnly)
	return n
}

// backslashK reads the rest of \k<name>, \k'name' or \k{name}.
func (p *parser) backslashK(start int) *Node {
	delimiter := p.openDelimiter("<'{")
	if delimiter == "" {
		p.fail(ErrReference, start, namelessReference)
	}
	return p.backreference(p.groupName(delimiter), start)
}

// backslashG reads the rest of a backreference such as \g1 or \g{name}, or of a
// call such as \g<1>.
func (p *parser) backslashG(start int) *Node {
	delimiter := p.openDelimiter("<'{")
	if delimiter == "}" {
		p.skipPadding()
	}
	t, numbered := p.groupNumber()
	switch {
	case delimiter == "" && numbered:
	case delimiter == "":
		p.fail(ErrReference, start, `\g needs a group: write \g{1} or \g{name} to refer back, or \g<name> to call`)
	case numbered:
		if delimiter == "}" {
			p.skipPadding()
		}
		if !p.eat(delimiter) {
			p.fail(ErrReference, p.pos, "expected %s after the group's number", delimiter)
		}
	default:
		t = p.groupName(delimiter)
	}
	if delimiter == "" || delimiter == "}" {
		if p.src[t.offset] == '+' {
			p.reject(noPCRE2Syntax, start)
		}
		return p.backreference(t, start)
	}
	p.reject(noPCRESyntax, start)
	n := p.node(OpCall, start)
	p.refer(n, t, roleCalled)
	return n
}

// call reads the rest of (?R), (?1), (?-1), (?&name) or (?P>name).
func (p *parser) call(start int) *Node {
	t := target{offset: p.pos}
	switch {
	case p.eat("R"):
	case p.eat("&") || p.eat("P>"):
		t = p.bareTarget()
	default:
		var ok bool
		if t, ok = p.groupNumber(); !ok {
			p.fail(ErrReference, p.pos, "expected a number after (?+: write (?+1) to call the next group")
		}
	}
	n := p.node(OpCall, start)
	p.refer(n, t, roleCalled)
	if p.eat("(") {
		p.reject(noPCRE2Syntax, start)
		p.groupList(n)
	}
	p.expect(")", ErrParenthesis, p.pos, "expected ) to end the call, as in (?1) or (?&name)")
	n.End = int32(p.pos)
	return n
}

// groupList reads the rest of a list such as (1,-2,<name>) into the Refs of n.
func (p *parser) groupList(n *Node) {
	for more := true; more; more = p.eat(",") {
		t, numbered := p.groupNumber()
		if !numbered {
			if delimiter := p.openDelimiter("<'"); delimiter != "" {
				t = p.groupName(delimiter)
			}
		}
		if t.name == "" && t.number == 0 {
			p.fail(ErrReference, p.pos, "expected a group in the list: write (1,-2,<name>)")
		}
		p.refer(n, t, roleListed)
	}
	p.expect(")", ErrParenthesis, p.pos, "expected a comma or ) in the list of groups")
}

// bindReferences fills in the groups that nodes refer to, and the tree's names.
func (p *parser) bindReferences() {
	var listed map[listing]bool
	for _, ref := range p.references {
		if ref.role == roleBareName && p.numbers[ref.name] == nil && !p.asCallTest(&ref) {
			continue
		}
		if p.isFalseCondition(ref) {
			ref.node.Op = OpFail
			continue
		}
		n, groups := ref.node, p.groupsOf(ref.target)
		switch ref.role {
		case roleCalled:
			n.Group = groups[0]
		case roleListed:
			if listed == nil {
				listed = make(map[listing]bool)
			}
			const costOfListing = 8
			p.spend(costOfListing * len(groups))
			for _, g := range groups {
				if !listed[listing{n, g}] {
					listed[listing{n, g}] = true
					n.Refs = append(n.Refs, g)
				}
			}
		default:
			p.spend(len(groups))
			n.Refs = slices.Clip(groups)
		}
	}
	p.publishNames()
}

// isFalseCondition reports whether ref is a test of a group that does not exist,
// in a dialect that lets that pass.
func (p *parser) isFalseCondition(ref reference) bool {
	switch ref.node.Op {
	case OpInCall:
		return p.has(noPCRE2Syntax) && ref.number > p.tree.Groups
	case OpIsSet:
		return p.has(laxConditions) && ref.number > p.tree.Groups || p.has(freeNames) && ref.name != "" && p.numbers[ref.name] == nil
	}
	return false
}

// A listing is one group in the Refs of one node.
type listing struct {
	node  *Node
	group int32
}

func (p *parser) groupsOf(t target) []int32 {
	if t.name == "" {
		if t.number > p.tree.Groups {
			p.fail(ErrReference, t.offset, "there is no group %d: the pattern has %d", t.number, p.tree.Groups)
		}
		return []int32{int32(t.number)}
	}
	groups := p.numbers[t.name]
	if groups == nil {
		p.fail(ErrReference, t.offset, "no group is named %s: define one with (?<%[1]s>...)", t.name)
	}
	return groups
}

func (p *parser) publishNames() {
	if len(p.numbers) == 0 {
		return
	}
	p.tree.Names = make(map[string][]int, len(p.numbers))
	all := make([]int, 0, len(p.groupNames))
	for name, groups := range p.numbers {
		first := len(all)
		for _, g := range groups {
			all = append(all, int(g))
		}
		slices.Sort(all[first:])
		p.tree.Names[name] = slices.Clip(all[first:])
	}
}
