package compile

// This file compiles rewritten copies of a pattern, for the searches that need one. A
// copy is a program like any other, so every engine serves it.

import (
	"slices"

	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/program"
	"github.com/regex/regex/parse"
)

// withSubs returns a copy of n over other nodes.
func withSubs(n *parse.Node, subs ...*parse.Node) *parse.Node {
	twin := *n
	twin.Sub = subs
	return &twin
}

// mapSubs returns a copy of n with f applied to its parts.
func mapSubs(n *parse.Node, f func(*parse.Node) *parse.Node) *parse.Node {
	subs := slices.Clone(n.Sub)
	for i, sub := range subs {
		subs[i] = f(sub)
	}
	return withSubs(n, subs...)
}

// withGreed returns a copy of a repeat with another order.
func withGreed(n *parse.Node, greed parse.Greed) *parse.Node {
	twin := *n
	twin.Greed = greed
	return &twin
}

// rewritten returns n with each node replaced by what f returns for it, innermost first. It
// shares the parts that stay as they are.
func rewritten(n *parse.Node, f func(*parse.Node) *parse.Node) *parse.Node {
	original := n
	for i, sub := range original.Sub {
		if changed := rewritten(sub, f); changed != sub {
			if n == original {
				n = withSubs(n, slices.Clone(n.Sub)...)
			}
			n.Sub[i] = changed
		}
	}
	return f(n)
}

// anchorFlags has, for each anchor, the flags of a search that bear on it.
var anchorFlags = [parse.AtNonBoundary + 1]search.Flags{
	parse.AtTextStart:       search.NotSubjectStart,
	parse.AtFirstLineStart:  search.NotBOL,
	parse.AtLineStart:       search.NotBOL,
	parse.AtAnyLineStart:    search.NotBOL,
	parse.AtTextEnd:         search.NotSubjectEnd,
	parse.AtFinalNewline:    search.NotSubjectEnd,
	parse.AtLastLineEnd:     search.NotEOL,
	parse.AtLastLineEndOnly: search.NotEOL,
	parse.AtLineEnd:         search.NotEOL,
	parse.AtSearchStart:     search.NotSearchStart,
}

// unanchored is the source of a pattern in which the anchors that some flags name fail.
type unanchored struct {
	program.Source
	flags search.Flags
}

func (u unanchored) Tree() *parse.Tree {
	tree := *u.Source.Tree()
	tree.Root = rewritten(tree.Root, func(n *parse.Node) *parse.Node {
		if n.Op == parse.OpAnchor && anchorFlags[n.Anchor]&u.flags != 0 {
			return &parse.Node{Op: parse.OpFail, Pos: n.Pos, End: n.End}
		}
		return n
	})
	return &tree
}

func (b builder) Without(p *program.Program, anchors search.Flags, goOn func() bool) *program.Program {
	source, derived := unanchored{p.Source, anchors}, new(program.Program)
	if !goOn() || !build(derived, source.Tree(), passes(b), 0, interrupt{goOn: goOn}) {
		return nil
	}
	if !derived.Has(program.Large) {
		derived.Source = source
	}
	return derived
}
