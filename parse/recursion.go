package parse

// This file finds the calls that some dialects reject because they could go on
// for ever.

import "slices"

// rejectLeftRecursion fails on a call that comes first in the group that it
// calls, and that no condition guards.
func (p *parser) rejectLeftRecursion() {
	if slices.ContainsFunc(p.references, func(ref reference) bool { return ref.role == roleCalled }) {
		p.canBeEmpty(p.tree.Root, []int32{0})
	}
}

// canBeEmpty reports whether n can match nothing, as far as is plain to see.
// Nothing has been matched since the groups fresh were entered.
func (p *parser) canBeEmpty(n *Node, fresh []int32) bool {
	switch n.Op {
	case OpLiteral, OpClass, OpByte, OpGrapheme, OpFail:
		return false
	case OpCall:
		p.spend(len(fresh))
		if slices.Contains(fresh, n.Group) {
			p.fail(ErrReference, int(n.Pos), "this call could repeat for ever: match something before it")
		}
		return false
	case OpConcat:
		empty := true
		for _, sub := range n.Sub {
			if !p.canBeEmpty(sub, fresh) {
				empty, fresh = false, nil
			}
		}
		return empty
	case OpCapture:
		fresh = append(fresh, n.Group)
	case OpConditional:
		return true
	}
	empty := false
	for _, sub := range n.Sub {
		empty = p.canBeEmpty(sub, fresh) || empty
	}
	isAssertion := n.isLookaround()
	return empty || len(n.Sub) == 0 || isAssertion || n.Op == OpRepeat && n.Min == 0
}
