package trial

import (
	"slices"

	"github.com/regex/regex/internal/testkit/gen"
	"github.com/regex/regex/parse"
)

// Foreign is the features of patterns whose trees Estrange can take.
const Foreign = gen.Regular | gen.Lookaround | gen.LongLookbehind | gen.Atomic | gen.Backrefs | gen.Conditionals | gen.Calls | gen.BranchReset

// Estrange gives a tree, at random, the constructs that only other dialects than
// PCRE2's have, and in more combinations than any one of them.
func Estrange(tree *parse.Tree, src gen.Source) {
	nodes := []*parse.Node{tree.Root}
	for i := 0; i < len(nodes); i++ {
		nodes = append(nodes, nodes[i].Sub...)
	}
	calls := slices.ContainsFunc(nodes, func(n *parse.Node) bool { return n.Op == parse.OpCall || n.Op == parse.OpInCall })
	mode := []parse.Mode{0, parse.EmptyFails, parse.EmptyEnds, parse.EmptyEndsEarly}[src.IntN(4)]
	keeps, balances, resets := src.IntN(2) == 1, src.IntN(4) == 1 && tree.Groups > 0 && !calls, src.IntN(3) == 1 && tree.Groups > 0
	group := func() int32 { return int32(1 + src.IntN(tree.Groups)) }
	for _, n := range nodes {
		switch {
		case n.Op == parse.OpCall && keeps:
			n.Mode = parse.KeepsCaptures
		case n.Op == parse.OpBackref && resets:
			n.Mode = parse.UnsetMatches
		case n.Op == parse.OpRepeat && n.Max != 0:
			n.Mode = mode
			if resets && !balances && src.IntN(2) == 1 {
				// No dialect unsets a group from inside it, which has no one meaning.
				if g := group(); !inGroup(tree.Root, n, g, false) {
					n.Sub = []*parse.Node{{Op: parse.OpConcat, Sub: []*parse.Node{{Op: parse.OpUnset, Refs: []int32{g}}, n.Sub[0]}}}
				}
			}
		case n.Op == parse.OpClass && balances && src.IntN(2) == 1:
			inner := *n
			*n = parse.Node{Op: parse.OpBalance, Group: group() * int32(src.IntN(2)), Refs: []int32{group()}, Sub: []*parse.Node{&inner}}
		}
	}
	if !calls && src.IntN(4) == 1 {
		tree.Flags |= parse.RightToLeft
	}
}

// inGroup reports whether target is under n and inside group g, which may be open already.
func inGroup(n, target *parse.Node, g int32, open bool) bool {
	open = open || n.Op == parse.OpCapture && n.Group == g
	return n == target && open || slices.ContainsFunc(n.Sub, func(sub *parse.Node) bool { return inGroup(sub, target, g, open) })
}
