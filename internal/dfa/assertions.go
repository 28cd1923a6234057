package dfa

// This file emits anchors and lookarounds, as tests of the two characters
// around a position.

import "github.com/regex/regex/parse"

func (b *builder) anchor(n *parse.Node, next pc) pc {
	if b.echoing {
		return next
	}
	switch n.Anchor {
	case parse.AtTextStart, parse.AtFirstLineStart:
		return b.emit(opBehind, setEdge, next)
	case parse.AtTextEnd, parse.AtLastLineEndOnly:
		return b.emit(opAhead, setEdge, next)
	case parse.AtLineStart, parse.AtAnyLineStart:
		afterNewline := next
		if n.Anchor == parse.AtLineStart {
			afterNewline = b.emit(opNotAhead, setEdge, next)
		}
		afterNewline = b.emit(opBehind, b.newline(parse.NewlineLF), afterNewline)
		return b.fork(opSplit, b.emit(opBehind, setEdge, next), afterNewline)
	case parse.AtLineEnd:
		return b.fork(opSplit, b.emit(opAhead, setEdge, next), b.emit(opAhead, b.newline(parse.NewlineCR), next))
	case parse.AtFinalNewline, parse.AtLastLineEnd:
		b.finalNewline, b.sets[setFinal] = b.tree.Newline, newlineStarts(b.tree.Newline)
		return b.fork(opSplit, b.emit(opAhead, setEdge, next), b.emit(opAhead, setFinal, next))
	case parse.AtWordBoundary:
		return b.emit(opBoundary, b.set(n.Set), next)
	case parse.AtNonBoundary:
		return b.emit(opNonBoundary, b.set(n.Set), next)
	}
	b.exact = false
	return next
}

// newline returns the set of the newline characters. If only CRLF is a newline,
// one character cannot tell, and the given half of it has to do.
func (b *builder) newline(half parse.Newline) setID {
	if b.tree.Newline == parse.NewlineCRLF {
		b.exact = false
		return b.set(newlineStarts(half))
	}
	return b.set(newlineStarts(b.tree.Newline))
}

func (b *builder) lookaround(n *parse.Node, next pc) pc {
	if b.echoing {
		return next
	}
	branches := n.Sub
	if body := bare(n.Sub[0]); body.Op == parse.OpAlternate {
		branches = body.Sub
	}
	b.work += len(branches)
	is, isNot := opAhead, opNotAhead
	if n.Op == parse.OpLookbehind {
		is, isNot = opBehind, opNotBehind
	}
	if n.Mode == parse.Negative {
		for _, branch := range branches {
			if set, ok := b.oneChar(branch); ok {
				next = b.emit(isNot, set, next)
			} else {
				b.exact = false
			}
		}
		return next
	}
	return b.either(branches, next, func(branch *parse.Node, next pc) pc {
		if set, ok := b.oneChar(branch); ok {
			return b.emit(is, set, next)
		}
		if branch = bare(branch); branch.Op == parse.OpAnchor {
			return b.anchor(branch, next)
		}
		b.exact = false
		return next
	})
}
