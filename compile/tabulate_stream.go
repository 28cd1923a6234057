package compile

// This file adapts a pattern with lookaround tables to a text that goes on. A lookaround may
// then hold, fail, or depend on what is still to come. So it gets two tables: one of where its
// body is sure to match, and one of where it may. Where they differ, the attempt reads on to
// the end of the text, which makes it a partial match.

import (
	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/internal/engine/nfa"
	"github.com/regex/regex/parse"
)

var (
	anyChar   = &parse.Node{Op: parse.OpClass, Set: charset.Between(0, charset.MaxRune)}
	atTextEnd = &parse.Node{Op: parse.OpAnchor, Anchor: parse.AtTextEnd}
	beforeEnd = &parse.Node{Op: parse.OpLookahead, Sub: []*parse.Node{anyChar}}
	readToEnd = &parse.Node{Op: parse.OpRepeat, Greed: parse.Possessive, Max: parse.Unbounded, Sub: []*parse.Node{anyChar}}
)

// A bounder replaces the tables of a tabulator.
type bounder struct {
	*tabulator
	looks  map[bound]*parse.Node
	failed bool
}

// A bound names the positive lookaround that holds where the body of look is sure to match, or where it may.
type bound struct {
	look *parse.Node
	sure bool
}

// forStream rewrites what t.node has returned, or returns nil.
func (t *tabulator) forStream(root *parse.Node) *parse.Node {
	t.tables = nil
	b := bounder{tabulator: t, looks: map[bound]*parse.Node{}}
	root = b.outside(root)
	if b.failed {
		return nil
	}
	return root
}

// outside rewrites a node that is in no table.
func (b *bounder) outside(n *parse.Node) *parse.Node {
	if _, tabled := nfa.TableOf(n); !tabled {
		return mapSubs(n, b.outside)
	}
	undecided := sequence(false, b.bounded(n, false), negated(b.bounded(n, true)), readToEnd)
	return either(b.assertion(n, true), undecided)
}

// assertion returns one that holds where look is sure to, or where it may.
func (b *bounder) assertion(look *parse.Node, sure bool) *parse.Node {
	if look.Mode == parse.Negative {
		return negated(b.bounded(look, !sure))
	}
	return b.bounded(look, sure)
}

func (b *bounder) bounded(look *parse.Node, sure bool) *parse.Node {
	key := bound{look, sure}
	if b.looks[key] == nil {
		body := b.inside(look.Sub[0], sure, look.Op == parse.OpLookahead)
		b.looks[key] = b.look(&parse.Node{Op: look.Op, Sub: []*parse.Node{body}})
		b.failed = b.failed || !b.isSettled(b.looks[key])
	}
	return b.looks[key]
}

// inside rewrites a part of a lookaround's body to match where it is sure to, or where it may. What
// may match does so at the end of the text, whatever it is, since anything can come next. Only the
// characters of a lookahead can lie beyond that end.
func (b *bounder) inside(n *parse.Node, sure, ahead bool) *parse.Node {
	orEnd := func(n *parse.Node) *parse.Node {
		if sure {
			return n
		}
		return either(n, atTextEnd)
	}
	switch {
	case n.Op == parse.OpLookahead || n.Op == parse.OpLookbehind:
		return orEnd(b.assertion(n, sure))
	case n.Op == parse.OpAnchor && sure && (n.Anchor == parse.AtFinalNewline || n.Anchor == parse.AtLastLineEnd):
		return &parse.Node{Op: parse.OpFail}
	case (n.Op == parse.OpAnchor || n.Greed == parse.Possessive) && sure:
		return sequence(false, n, beforeEnd)
	case n.Op == parse.OpAnchor || n.Op == parse.OpClass && ahead:
		return orEnd(n)
	case n.Op == parse.OpLiteral && ahead && !sure:
		var chars []*parse.Node
		for char := range b.Spell(n) {
			chars = append(chars, orEnd(&parse.Node{Op: parse.OpLiteral, Text: char, Fold: n.Fold}))
		}
		return sequence(false, chars...)
	case n.Greed == parse.Possessive && ahead: // of one character, or else it would have been rewritten
		return either(n, sequence(false, &parse.Node{Op: parse.OpRepeat, Max: n.Max, Sub: n.Sub}, atTextEnd))
	}
	n = mapSubs(n, func(sub *parse.Node) *parse.Node { return b.inside(sub, sure, ahead) })
	if n.Op == parse.OpRepeat {
		n.Mode = 0 // its body can now be empty, which must not fail it
	}
	return n
}
