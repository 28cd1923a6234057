package grep

import (
	"slices"
	"strings"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/parse"
)

// This file decides, from a pattern's tree, whether one search of a buffer can
// stand for a search of each of its lines. Kinds of node that it does not know
// count as unsafe.

// every reports whether test holds for n and all the nodes below it.
func every(n *parse.Node, test func(*parse.Node) bool) bool {
	return test(n) && !slices.ContainsFunc(n.Sub, func(sub *parse.Node) bool { return !every(sub, test) })
}

// rewrite returns a copy of n, with change applied to each node from the
// leaves up.
func rewrite(n *parse.Node, change func(*parse.Node)) *parse.Node {
	c := *n
	c.Sub = slices.Clone(n.Sub)
	for i, sub := range c.Sub {
		c.Sub[i] = rewrite(sub, change)
	}
	change(&c)
	return &c
}

// isPlain reports whether n neither steers the search nor refers to a group.
func isPlain(n *parse.Node) bool {
	switch n.Op {
	case parse.OpEmpty, parse.OpLiteral, parse.OpClass, parse.OpByte, parse.OpGrapheme, parse.OpKeep,
		parse.OpConcat, parse.OpAlternate, parse.OpRepeat, parse.OpCapture, parse.OpUnset, parse.OpAtomic,
		parse.OpLookahead, parse.OpLookbehind, parse.OpBack, parse.OpScriptRun, parse.OpConditional,
		parse.OpCallout, parse.OpFail:
		return true
	case parse.OpAnchor:
		return n.Anchor != parse.AtSearchStart
	}
	return false
}

// isLocal reports whether n reads only the text around it and the groups.
func isLocal(n *parse.Node) bool {
	switch n.Op {
	case parse.OpBackref, parse.OpCall, parse.OpIsSet, parse.OpInCall, parse.OpMark:
		return true
	}
	return retracesSteps(n)
}

// isOrdinary reports whether t has none of the options that tie a match to the
// subject or the search as a whole.
func isOrdinary(t *parse.Tree) bool {
	return t.Flags&(parse.Anchored|parse.EndAnchored|parse.FirstLine) == 0 &&
		!t.NotEmptyAtStart && t.Newline == parse.NewlineLF &&
		t.StepLimit == parse.Unbounded && t.MemoryLimit == parse.Unbounded && t.DepthLimit == parse.Unbounded
}

// confine returns a tree that finds, in a buffer of lines, exactly the matches
// that t finds in each line alone, or nil if it cannot make one. Nothing in the
// result can consume an LF, in a lookaround or elsewhere, and the anchors for
// the ends of the subject have become those for the ends of a line. So no
// attempt can tell a line's neighbours from the edges of a subject.
func confine(t *parse.Tree) *parse.Tree {
	if !isOrdinary(t) || !every(t.Root, canConfine) {
		return nil
	}
	confined := *t
	confined.Root = rewrite(t.Root, confineNode)
	return &confined
}

func canConfine(n *parse.Node) bool {
	switch n.Op {
	case parse.OpByte, parse.OpGrapheme:
		return false
	case parse.OpSkip, parse.OpPrune, parse.OpThen:
		return true // they can move the next attempt no further than the line's end
	case parse.OpLookbehind:
		return every(n, retracesSteps)
	}
	return isLocal(n)
}

// retracesSteps reports whether n, in a lookbehind, has to consume all the text that the
// lookbehind stepped back over. If so, a lookbehind that steps into the line before fails
// at the LF. A conditional need not: without a second branch it is measured by its first,
// and may consume nothing.
func retracesSteps(n *parse.Node) bool { return isPlain(n) && n.Op != parse.OpConditional }

func confineNode(n *parse.Node) {
	switch n.Op {
	case parse.OpLiteral:
		if strings.Contains(n.Text, "\n") {
			*n = parse.Node{Op: parse.OpClass, Pos: n.Pos, End: n.End}
		}
	case parse.OpClass:
		if n.Set.Contains('\n') {
			n.Set = charset.Subtract(n.Set, charset.Of('\n'))
		}
	case parse.OpAnchor:
		switch n.Anchor {
		case parse.AtTextStart, parse.AtFirstLineStart, parse.AtAnyLineStart:
			n.Anchor = parse.AtLineStart
		case parse.AtTextEnd, parse.AtFinalNewline, parse.AtLastLineEnd, parse.AtLastLineEndOnly:
			n.Anchor = parse.AtLineEnd
		}
	}
}

// ignoresEarlierLines reports whether t matches the same in a buffer as in the
// part of it that begins with the attempt's line, which is the subject that
// multi-line mode promises.
func ignoresEarlierLines(t *parse.Tree) bool {
	return isOrdinary(t) && every(t.Root, func(n *parse.Node) bool {
		switch n.Op {
		case parse.OpAnchor:
			if n.Anchor == parse.AtTextStart || n.Anchor == parse.AtFirstLineStart {
				return false
			}
		case parse.OpLookbehind:
			return every(n, staysInLine)
		}
		return isLocal(n)
	})
}

func staysInLine(n *parse.Node) bool {
	switch n.Op {
	case parse.OpLiteral:
		return !strings.Contains(n.Text, "\n")
	case parse.OpClass:
		return !n.Set.Contains('\n')
	case parse.OpByte, parse.OpGrapheme:
		return false
	}
	return retracesSteps(n)
}

// canJoin reports whether t can be a branch of a larger pattern.
func canJoin(t *parse.Tree) bool {
	return isOrdinary(t) && !t.NotEmpty && every(t.Root, isPlain)
}

// join returns a tree without groups that matches wherever one of trees does.
// They must pass canJoin, and agree in their flags and their rule for loops.
func join(trees []*parse.Tree) *parse.Tree {
	joined := *trees[0]
	joined.Groups, joined.Names = 0, nil
	joined.Flags &^= parse.Longest
	branches := make([]*parse.Node, len(trees))
	for i, t := range trees {
		branches[i] = rewrite(t.Root, dropGroups)
		joined.Lookbehind = max(joined.Lookbehind, t.Lookbehind)
	}
	joined.Root = branches[0]
	if len(branches) > 1 {
		joined.Root = &parse.Node{Op: parse.OpAlternate, Sub: branches}
	}
	return &joined
}

func dropGroups(n *parse.Node) {
	switch n.Op {
	case parse.OpCapture:
		*n = *n.Sub[0]
	case parse.OpUnset:
		*n = parse.Node{Op: parse.OpEmpty, Pos: n.Pos, End: n.End}
	}
}
