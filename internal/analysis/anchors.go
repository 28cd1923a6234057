package analysis

import (
	"slices"

	"github.com/regex/regex/parse"
)

// This file finds the anchors that every match starts or ends with.

// StartsWith reports whether every path through n meets one of anchors
// before it does anything else.
func StartsWith(n *parse.Node, anchors Ops) bool {
	switch n.Op {
	case parse.OpAnchor:
		return anchors&OpsOf(n) != 0
	case parse.OpConcat:
		for _, sub := range n.Sub {
			if StartsWith(sub, anchors) {
				return true
			}
			// A test of the next character can make a partial match, wherever it is made.
			peeks := LooksAhead(sub.Anchor) || sub.Anchor == parse.AtWordBoundary || sub.Anchor == parse.AtNonBoundary
			if !isDefine(sub) && sub.Op != parse.OpEmpty && (sub.Op != parse.OpAnchor || peeks) {
				break
			}
		}
	case parse.OpAlternate:
		return !slices.ContainsFunc(n.Sub, func(sub *parse.Node) bool { return !StartsWith(sub, anchors) })
	case parse.OpCapture, parse.OpAtomic:
		return StartsWith(n.Sub[0], anchors)
	case parse.OpLookahead:
		return n.Mode != parse.Negative && StartsWith(n.Sub[0], anchors)
	case parse.OpRepeat:
		return n.Min > 0 && StartsWith(n.Sub[0], anchors)
	}
	return false
}

// isDefine reports whether n is (?(DEFINE)...), or does as little.
func isDefine(n *parse.Node) bool {
	return n.Op == parse.OpConditional && n.Sub[0].Op == parse.OpFail && n.Sub[2].Op == parse.OpEmpty
}

// EndsSubject reports whether every match ends at the end of the subject or just
// before its final newline, and no other attempt shows.
func (s *Survey) EndsSubject() bool {
	return s.Ops&(Visible|1<<parse.OpByte) == 0 && (s.Tree.Flags&parse.EndAnchored != 0 || endsWithAnchor(s.Tree.Root))
}

func endsWithAnchor(n *parse.Node) bool {
	switch n.Op {
	case parse.OpAnchor:
		return OpsOf(n)&LastLineEnd != 0
	case parse.OpConcat:
		return len(n.Sub) > 0 && endsWithAnchor(n.Sub[len(n.Sub)-1])
	case parse.OpAlternate:
		return !slices.ContainsFunc(n.Sub, func(sub *parse.Node) bool { return !endsWithAnchor(sub) })
	case parse.OpCapture, parse.OpAtomic:
		return endsWithAnchor(n.Sub[0])
	case parse.OpLookahead:
		return n.Mode != parse.Negative && n.Sub[0].Op == parse.OpAnchor && endsWithAnchor(n.Sub[0])
	}
	return false
}

// withLineStartRule returns tree with SkipCRLF set if PCRE2 would skip from one
// line to the next. Where CR alone is a newline too, that shows: ^ holds in the
// middle of a CRLF, but no attempt is made there.
func withLineStartRule(tree *parse.Tree) *parse.Tree {
	if tree.Newline != parse.NewlineAny && tree.Newline != parse.NewlineAnyCRLF ||
		tree.Flags&parse.NoStartOptimize != 0 || !StartsWith(tree.Root, LineStart) {
		return tree
	}
	skipping := *tree
	skipping.SkipCRLF = true
	return &skipping
}
