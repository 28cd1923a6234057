package nfa

// This file emits anchors and lookarounds, as tests of the two characters
// around a position.

import (
	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/parse"
)

func (b *builder) anchor(n *parse.Node, next PC) PC {
	if b.echoing {
		return next
	}
	if (b.capturing || b.tabulating) && n.Anchor != parse.AtWordBoundary && n.Anchor != parse.AtNonBoundary {
		next = b.emit(Anchor, 0, next)
		b.insts[next].Anchor = n.Anchor
		if b.capturing {
			return next
		}
		// A DFA is slow to ask about an anchor, so these tests rule most positions out.
		exact := b.exact && n.Anchor != parse.AtSearchStart
		next = b.nearAnchor(n, next)
		b.exact = exact
		return next
	}
	return b.nearAnchor(n, next)
}

// nearAnchor emits the tests of two characters that come nearest to an anchor.
func (b *builder) nearAnchor(n *parse.Node, next PC) PC {
	switch n.Anchor {
	case parse.AtTextStart, parse.AtFirstLineStart:
		return b.emit(Behind, SetEdge, next)
	case parse.AtTextEnd, parse.AtLastLineEndOnly:
		return b.emit(Ahead, SetEdge, next)
	case parse.AtLineStart, parse.AtAnyLineStart:
		afterNewline := next
		if n.Anchor == parse.AtLineStart {
			afterNewline = b.emit(NotAhead, SetEdge, next)
		}
		afterNewline = b.emit(Behind, b.newline(parse.NewlineLF), afterNewline)
		return b.fork(Split, b.emit(Behind, SetEdge, next), afterNewline)
	case parse.AtLineEnd:
		return b.fork(Split, b.emit(Ahead, SetEdge, next), b.emit(Ahead, b.newline(parse.NewlineCR), next))
	case parse.AtFinalNewline, parse.AtLastLineEnd:
		b.finalNewline, b.sets[SetFinal] = b.tree.Newline, analysis.NewlineStarts(b.tree.Newline)
		return b.fork(Split, b.emit(Ahead, SetEdge, next), b.emit(Ahead, SetFinal, next))
	case parse.AtWordBoundary:
		return b.emit(Boundary, b.set(n.Set), next)
	case parse.AtNonBoundary:
		return b.emit(NonBoundary, b.set(n.Set), next)
	}
	b.exact = false
	return next
}

// newline returns the set of the newline characters. If only CRLF is a newline,
// one character cannot tell, and the given half of it has to do.
func (b *builder) newline(half parse.Newline) SetID {
	if b.tree.Newline == parse.NewlineCRLF {
		b.exact = false
		return b.set(analysis.NewlineStarts(half))
	}
	return b.set(analysis.NewlineStarts(b.tree.Newline))
}

func (b *builder) lookaround(n *parse.Node, next PC) PC {
	if b.echoing {
		return next
	}
	if table, ok := TableOf(n); ok && n.Mode == parse.Negative {
		return b.emit(NotInTable, SetID(table), next)
	} else if ok {
		return b.emit(InTable, SetID(table), next)
	}
	branches := n.Sub
	if body := b.bare(n.Sub[0]); body.Op == parse.OpAlternate {
		branches = body.Sub
	}
	if _, single := b.oneChar(n.Sub[0]); b.capturing && !single {
		return b.giveUp() // a partial match could tell which of its branches were tried
	}
	b.work += len(branches)
	is, isNot := Ahead, NotAhead
	if n.Op == parse.OpLookbehind {
		is, isNot = Behind, NotBehind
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
	return b.either(branches, next, func(branch *parse.Node, next PC) PC {
		if set, ok := b.oneChar(branch); ok {
			return b.emit(is, set, next)
		}
		if bare := b.bare(branch); bare.Op == parse.OpAnchor {
			return b.anchor(bare, next)
		}
		b.exact = false
		return next
	})
}
