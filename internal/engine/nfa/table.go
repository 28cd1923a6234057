package nfa

// This file has what lookaround tables need: a mark for the lookarounds that have one, and the
// automaton that fills it.

import (
	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/parse"
)

// hasTable is the Min of a lookaround that has a table, whose index is its Group. The parser
// uses neither field of a lookaround.
const hasTable = -2

// SetTable notes that look is to be looked up in one of search.Tables.
func SetTable(look *parse.Node, index int) { look.Min, look.Group = hasTable, int32(index) }

// TableOf returns the table of a lookaround, if it has one.
func TableOf(look *parse.Node) (index int, ok bool) { return int(look.Group), look.Min == hasTable }

// Lookaround returns a program that, run over a whole subject, matches wherever the body of look
// does: backwards for a lookahead, and forwards for a lookbehind. It is exact under any flags
// of a search, or else nil.
func Lookaround(tree *parse.Tree, look *parse.Node) *Program {
	anything := &parse.Node{Op: parse.OpRepeat, Max: parse.Unbounded, Sub: []*parse.Node{{Op: parse.OpClass, Set: charset.Between(0, charset.MaxRune)}}}
	root := &parse.Node{Op: parse.OpConcat, Sub: []*parse.Node{look.Sub[0], anything}}
	if look.Op == parse.OpLookbehind {
		root.Sub[0], root.Sub[1] = anything, look.Sub[0]
	}
	body := &parse.Tree{Root: root, Flags: tree.Flags & parse.Bytes, Newline: tree.Newline}
	if p := build(body, dfaBudget, forTable); p != nil && p.Exact {
		return p
	}
	return nil
}
