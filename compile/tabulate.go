package compile

// This file rewrites a pattern to run with lookaround tables.
//
// A lookaround whose body is regular holds or fails at a position whatever led there. So one
// pass of a DFA can work it out for all positions, and it is then an assertion like \b
// (Mamouras and Chattopadhyay, "Efficient Matching of Regular Expressions with Lookaround
// Assertions", POPL 2024). Conditions and atomic parts are first written as lookarounds.

import (
	"slices"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/engine/dfa"
	"github.com/regex/regex/internal/engine/nfa"
	"github.com/regex/regex/internal/program"
	"github.com/regex/regex/parse"
)

// mayTabulate reports whether the pattern has something to gain from tables, and nothing that
// could tell a lookaround that is run from one that is looked up.
func (c *compiler) mayTabulate() bool {
	const tabulable = 1<<parse.OpLookahead | 1<<parse.OpLookbehind | 1<<parse.OpAtomic
	const telling = analysis.Visible | 1<<parse.OpCall | 1<<parse.OpByte | 1<<parse.OpScanSubstring
	return c.passes.has(lookTables) && c.survey.Ops&tabulable != 0 && c.survey.Ops&telling == 0
}

func (b builder) Tabled(p *program.Program, bare, stream bool, goOn func() bool) *program.Tabled {
	c := b.compiler(p)
	t := tabulator{Survey: c.survey, bare: bare, goOn: goOn, committed: map[*parse.Node]bool{}}
	tree := *c.tree
	tree.Root = t.node(tree.Root, c.traits.RightToLeft)

	if stream {
		tree.Root = t.forStream(tree.Root)
	}

	tabled, derived := new(program.Tabled), new(program.Program)
	worthwhile := tree.Root != nil && (len(t.tables) > 0 || p.PikeVM(goOn) == nil)
	if worthwhile && build(derived, &tree, passes(b)&^lookTables|readsTables, len(t.tables), interrupt{limit: maxWork, goOn: goOn}) &&
		(len(t.tables) > 0 && !stream || derived.PikeVM(goOn) != nil) {
		tabled.Program, tabled.Tables = derived, t.tables
	}
	if !goOn() {
		return nil
	}
	return tabled
}

// A tabulator rewrites a tree, from the leaves up. What it cannot rewrite stays as it is.
type tabulator struct {
	*analysis.Survey
	bare bool // the caller reads no group
	goOn func() bool

	tables    []*dfa.Lookaround
	committed map[*parse.Node]bool // rewritten atomic parts, which can match in one way alone
	copied    int                  // the nodes that those have added
}

// maxCopied bounds the nodes that the rewriting of atomic parts adds. It can be the square
// of their size, and more if they are nested.
const maxCopied = 20_000

// node rewrites n, which is matched from right to left if backward is set.
func (t *tabulator) node(n *parse.Node, backward bool) *parse.Node {
	switch n.Op {
	case parse.OpLookahead, parse.OpBack:
		if n.Mode == parse.Confined {
			return n // what matches inside depends on where the lookbehind stands
		}
		backward = false
	case parse.OpBackward:
		backward = true
	case parse.OpConditional:
		return t.conditional(n, backward)
	}
	n = t.subs(n, backward)
	switch {
	case n.Op == parse.OpLookahead || n.Op == parse.OpLookbehind:
		if n.Mode == parse.Negative || !t.showsGroups(n) {
			return t.look(n)
		}
	case n.Op == parse.OpAtomic:
		return t.atomic(n, n.Sub[0], backward)
	case n.Op == parse.OpRepeat && n.Greed == parse.Possessive:
		if _, single := t.OneChar(n.Sub[0]); !single || backward {
			return t.atomic(n, withGreed(n, parse.Greedy), backward)
		}
		t.committed[n] = true // every engine knows this one
	}
	return n
}

// subs returns a copy of n with its parts rewritten.
func (t *tabulator) subs(n *parse.Node, backward bool) *parse.Node {
	if len(n.Sub) == 0 {
		return n
	}
	return mapSubs(n, func(sub *parse.Node) *parse.Node { return t.node(sub, backward) })
}

// showsGroups reports whether n changes a group that the pattern or the caller reads.
func (t *tabulator) showsGroups(n *parse.Node) bool {
	shows := func(g int32) bool { return !t.bare || t.Groups[g].Observed() }
	return n.Op == parse.OpCapture && shows(n.Group) || n.Op == parse.OpUnset && slices.ContainsFunc(n.Refs, shows) ||
		slices.ContainsFunc(n.Sub, t.showsGroups)
}

// look returns a lookaround that is looked up in a table or tests one character, or else n.
// The first keeps its body, from which the compiler learns what it can start with.
func (t *tabulator) look(n *parse.Node) *parse.Node {
	plain := *rewritten(n, ungrouped)
	if plain.Mode == parse.NonAtomic {
		plain.Mode = 0
	}
	if t.isShort(&plain) {
		return &plain
	}
	// A table knows no lengths.
	if body := plain.Sub[0]; body.Mode == parse.Confined || !t.FitsItsLengths(body) || !t.goOn() {
		return n
	}
	table := dfa.NewLookaround(t.Tree, &plain)
	if table == nil {
		return n
	}
	nfa.SetTable(&plain, len(t.tables))
	t.tables = append(t.tables, table)
	return &plain
}

func ungrouped(n *parse.Node) *parse.Node {
	switch n.Op {
	case parse.OpCapture:
		return n.Sub[0]
	case parse.OpUnset:
		return emptyNode
	}
	return n
}

func (t *tabulator) isShort(look *parse.Node) bool {
	body := look.Sub[0]
	if body.Op == parse.OpBack || body.Op == parse.OpBackward {
		body = body.Sub[0]
	}
	_, single := t.OneChar(body)
	return single
}

// isSettled reports whether look has returned a lookaround that needs no backtracking.
func (t *tabulator) isSettled(look *parse.Node) bool {
	_, tabled := nfa.TableOf(look)
	return tabled || t.isShort(look)
}

// conditional writes (?(?=a)b|c) as (?=a)b|(?!a)c.
func (t *tabulator) conditional(n *parse.Node, backward bool) *parse.Node {
	test, yes, no := n.Sub[0], t.node(n.Sub[1], backward), t.node(n.Sub[2], backward)
	if test.Op == parse.OpLookahead || test.Op == parse.OpLookbehind {
		test = t.subs(test, false)
		if !t.showsGroups(test) {
			if holds := t.look(test); t.isSettled(holds) {
				return either(sequence(backward, holds, yes), sequence(backward, negated(holds), no))
			}
		}
	}
	return withSubs(n, test, yes, no)
}

// sequence returns nodes in the order in which they are matched.
func sequence(backward bool, nodes ...*parse.Node) *parse.Node {
	nodes = slices.DeleteFunc(nodes, func(n *parse.Node) bool { return n.Op == parse.OpEmpty })
	switch len(nodes) {
	case 0:
		return emptyNode
	case 1:
		return nodes[0]
	}
	if backward {
		slices.Reverse(nodes)
	}
	return &parse.Node{Op: parse.OpConcat, Sub: nodes}
}

func either(a, b *parse.Node) *parse.Node {
	return withSubs(alternateNode, a, b)
}

func negated(look *parse.Node) *parse.Node {
	opposite := *look
	opposite.Mode = parse.Negative - look.Mode
	return &opposite
}

// atomic returns the body of the atomic part n, rewritten so that it can match only in the way
// that backtracking finds first, or else n.
func (t *tabulator) atomic(n, body *parse.Node, backward bool) *parse.Node {
	tables, c := len(t.tables), committer{tabulator: t, backward: backward}
	body = c.commit(body, emptyNode)
	if c.failed {
		t.tables = t.tables[:tables]
		return n
	}
	t.committed[body] = true
	return body
}

// A committer takes the choices out of an atomic part. Backtracking takes a later way only if
// the part cannot be finished by an earlier one, which a lookaround can tell:
//
//	(?>a|ab)    a|(?!a)ab
//	(?:ab)*+    (?:ab)*(?!ab)
type committer struct {
	*tabulator
	backward bool
	failed   bool
}

// commit rewrites n, after which the rest of the part has to match.
func (c *committer) commit(n, rest *parse.Node) *parse.Node {
	if c.failed || c.committed[n] {
		return n
	}
	clone := withSubs(n, slices.Clone(n.Sub)...)
	switch n.Op {
	case parse.OpEmpty, parse.OpLiteral, parse.OpClass, parse.OpAnchor, parse.OpFail, parse.OpUnset:
		return n
	case parse.OpLookahead, parse.OpLookbehind:
		c.failed = !c.isSettled(n)
		return n
	case parse.OpCapture:
		clone.Sub[0] = c.commit(n.Sub[0], rest)
	case parse.OpConcat:
		for i := range n.Sub {
			if !c.backward {
				i = len(n.Sub) - 1 - i
			}
			clone.Sub[i], rest = c.commit(n.Sub[i], rest), sequence(c.backward, n.Sub[i], rest)
		}
	case parse.OpAlternate:
		for i, branch := range n.Sub {
			clone.Sub[i] = c.commit(branch, rest)
			if i > 0 {
				earlier := n.Sub[0]
				if i > 1 {
					earlier = &parse.Node{Op: parse.OpAlternate, Sub: n.Sub[:i]}
				}
				clone.Sub[i] = sequence(c.backward, c.unless(earlier, rest), clone.Sub[i])
			}
		}
	case parse.OpRepeat:
		return c.repeat(n, rest)
	default:
		c.failed = true
	}
	return clone
}

func (c *committer) repeat(n, rest *parse.Node) *parse.Node {
	body := n.Sub[0]
	repeated := func(body *parse.Node, least, most int32) *parse.Node {
		if most == 0 {
			return emptyNode
		}
		return &parse.Node{Op: parse.OpRepeat, Greed: n.Greed, Min: least, Max: most, Sub: []*parse.Node{body}}
	}
	// What may follow one turn.
	fewer := repeated(body, max(n.Min-1, 0), max(n.Max-1, parse.Unbounded))
	after := sequence(c.backward, fewer, rest)
	c.copied++
	switch {
	case n.Max == 0:
		return n
	case n.Greed == parse.Possessive || c.Shortest(body) == 0 && (n.Max != 1 || n.Mode != 0) || c.copied > maxCopied:
		c.failed = true // each dialect has its own rule for a turn that matches nothing
		return n
	case n.Min > 0:
		return sequence(c.backward, c.commit(body, after), c.commit(fewer, rest))
	}

	turn, stop := c.commit(body, after), emptyNode
	switch {
	case n.Greed == parse.Lazy:
		turn = sequence(c.backward, c.unless(rest), turn)
	case rest.Op == parse.OpEmpty:
		stop = c.unless(body)
	default:
		stop = c.unless(body, after)
	}
	if n.Max == parse.Unbounded {
		return sequence(c.backward, repeated(turn, 0, n.Max), stop)
	}
	return either(sequence(c.backward, turn, c.commit(fewer, rest)), stop)
}

// unless returns an assertion that some nodes do not match from here on.
func (c *committer) unless(nodes ...*parse.Node) *parse.Node {
	look := &parse.Node{Op: parse.OpLookahead, Mode: parse.Negative, Sub: []*parse.Node{sequence(c.backward, nodes...)}}
	if c.backward {
		look.Op, look.Sub[0] = parse.OpLookbehind, &parse.Node{Op: parse.OpBackward, Sub: []*parse.Node{look.Sub[0]}}
	}
	c.count(look)
	if !c.failed {
		look = c.look(look)
		c.failed = !c.isSettled(look)
	}
	return look
}

// count adds the nodes under n to those that have been copied.
func (c *committer) count(n *parse.Node) {
	c.copied++
	c.failed = c.failed || c.copied > maxCopied
	for i := 0; i < len(n.Sub) && !c.failed; i++ {
		c.count(n.Sub[i])
	}
}
