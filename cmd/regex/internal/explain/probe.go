package explain

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/regex/regex/compile"
	"github.com/regex/regex/parse"
)

// This file puts callouts around each item of a tree, so that a search of the
// result tells what it tries and where. It works on the tree, and so for any dialect.

// An event is what a callout reports about an item or a stage.
type event int

const (
	tried     event = iota // the item is about to be matched
	passed                 // it has matched; a run does so again each time it changes its length
	abandoned              // a lookaround has failed, or is backtracked over
	looped                 // a run is about to take one more character
	called                 // the item, a subroutine call, begins
	entered                // the stage begins
	eventKinds
)

// An item is a part of the pattern that matches or fails as one: text, a class, a run
// of one class, an anchor, a lookaround and so on.
type item struct {
	*parse.Node
	stage int // the one that it lies in, or -1 in a subroutine

	// plain says that what follows the item depends on the position alone, so a
	// second visit to the same position can learn nothing.
	plain bool
}

// A probe is a pattern with callouts.
type probe struct {
	tree  *parse.Tree // the pattern without them
	items []item

	// The stages are the parts that every match goes through, in order. How many of
	// them an attempt has passed is how far it has got.
	stages int

	loops    bool           // a run reports each character, and not only its ends
	backward bool           // the pattern is matched from right to left
	called   map[int32]bool // the groups that are subroutines

	inSubroutine bool // of the node being probed
}

func newProbe(tree *parse.Tree, loops bool) (*probe, *compile.Program, error) {
	p := &probe{tree: tree, loops: loops, backward: tree.Flags&parse.RightToLeft != 0, called: map[int32]bool{}}
	plain := true
	walk(tree.Root, func(n *parse.Node) {
		switch n.Op {
		case parse.OpCall:
			p.called[n.Group] = true
		case parse.OpBackref, parse.OpIsSet, parse.OpBalance, parse.OpScanSubstring, parse.OpCommit, parse.OpPrune, parse.OpSkip, parse.OpThen:
			plain = false
		}
	})
	probed := *tree
	if p.called[0] {
		p.stages = 1 // with no callout, which each recursion would pass again
		probed.Root = p.item(tree.Root, false)
	} else {
		probed.Root = p.stage(tree.Root, plain)
	}
	// Package regexp's rule for empty loops changes which match wins, but not
	// whether there is one, and needs the memo that callouts switch off.
	probed.NoRevisit = false
	probed.StepLimit = parse.Unbounded

	// An optimisation skips the very steps that are to be shown. To disable one of
	// those that defer another would force that other.
	disable := slices.DeleteFunc(compile.Optimizations(), func(name string) bool { return name == "runs" || strings.HasPrefix(name, "defer-") })
	program, err := compile.Compile(&probed, compile.Options{Disable: disable})
	return p, program, err
}

func walk(n *parse.Node, visit func(*parse.Node)) {
	visit(n)
	for _, sub := range n.Sub {
		walk(sub, visit)
	}
}

func callout(index int, e event) *parse.Node {
	return &parse.Node{Op: parse.OpCallout, Min: int32(index*int(eventKinds) + int(e))}
}

// eventOf undoes callout.
func eventOf(number int) (index int, e event) {
	return number / int(eventKinds), event(number % int(eventKinds))
}

// sequence returns a node that matches nodes in the order given.
func (p *probe) sequence(nodes ...*parse.Node) *parse.Node {
	if p.backward {
		slices.Reverse(nodes)
	}
	return &parse.Node{Op: parse.OpConcat, Sub: nodes}
}

// withSubs returns a copy of n whose nodes have been changed, in the order of matching.
func (p *probe) withSubs(n *parse.Node, change func(*parse.Node) *parse.Node) *parse.Node {
	c := *n
	c.Sub = make([]*parse.Node, len(n.Sub))
	for i := range n.Sub {
		if p.backward && n.Op == parse.OpConcat {
			i = len(n.Sub) - 1 - i
		}
		c.Sub[i] = change(n.Sub[i])
	}
	return &c
}

// stage probes n, which every match goes through once.
func (p *probe) stage(n *parse.Node, plain bool) *parse.Node {
	if (n.Op == parse.OpConcat || n.Op == parse.OpAtomic || n.Op == parse.OpCapture && !p.called[n.Group]) && !isLowered(n) {
		return p.withSubs(n, func(sub *parse.Node) *parse.Node { return p.stage(sub, plain && n.Op != parse.OpAtomic) })
	}
	p.stages++
	return p.sequence(callout(p.stages-1, entered), p.item(n, plain))
}

// isLowered reports whether n is one construct of the pattern that the parser wrote
// as several nodes, as it does \R.
func isLowered(n *parse.Node) bool {
	if len(n.Sub) == 0 || n.Op == parse.OpCapture || n.Pos == n.End {
		return false
	}
	var within func(sub *parse.Node) bool
	within = func(sub *parse.Node) bool {
		return (sub.Pos == n.Pos && sub.End == n.End || sub.Pos == sub.End) && !slices.ContainsFunc(sub.Sub, func(s *parse.Node) bool { return !within(s) })
	}
	// The anchors of -w and -x have no text of their own, and wrap all the rest.
	wraps := n.Op == parse.OpConcat && n.Pos == 0 && n.Sub[0].Pos == n.Sub[0].End
	return !wraps && within(n)
}

// count returns the number of characters in text.
func (p *probe) count(text string) int {
	if p.tree.Flags&parse.Bytes != 0 {
		return len(text)
	}
	return utf8.RuneCountInString(text)
}

func (p *probe) isRun(n *parse.Node) bool {
	if n.Op != parse.OpRepeat || n.Max == 0 {
		return false
	}
	sub := n.Sub[0]
	return sub.Op == parse.OpClass || sub.Op == parse.OpLiteral && p.count(sub.Text) == 1
}

func (p *probe) add(n *parse.Node, plain bool) (index int) {
	stage := p.stages - 1
	if p.inSubroutine {
		stage = -1
	}
	p.items = append(p.items, item{n, stage, plain})
	return len(p.items) - 1
}

// item probes any node.
func (p *probe) item(n *parse.Node, plain bool) *parse.Node {
	inside := func(plain bool) *parse.Node {
		return p.withSubs(n, func(sub *parse.Node) *parse.Node { return p.item(sub, plain) })
	}
	switch n.Op {
	case parse.OpLiteral, parse.OpClass, parse.OpByte, parse.OpGrapheme, parse.OpAnchor, parse.OpBackref, parse.OpFail:
		return p.whole(n, plain)
	case parse.OpLookahead, parse.OpLookbehind, parse.OpScanSubstring:
		return p.lookaround(n, plain)
	case parse.OpCallout:
		return &parse.Node{Op: parse.OpEmpty}
	case parse.OpCall:
		return p.sequence(callout(p.add(n, false), called), n)
	case parse.OpScriptRun, parse.OpBalance: // these test something after their body
		c, index := inside(false), p.add(n, false)
		c.Sub[0] = p.sequence(c.Sub[0], callout(index, tried))
		return p.sequence(c, callout(index, passed))
	case parse.OpConditional:
		c := *n
		c.Sub = []*parse.Node{withoutCallouts(condition(n)), p.item(n.Sub[1], plain), p.item(n.Sub[2], plain)}
		return &c
	}
	switch {
	case p.isRun(n) && p.loops && plain && n.Max == parse.Unbounded && n.Greed != parse.Possessive:
		index, least, more := p.add(n, plain), *n, *n
		least.Max = n.Min
		more.Min, more.Sub = 0, []*parse.Node{p.sequence(callout(index, looped), n.Sub[0])}
		return p.sequence(callout(index, tried), &least, &more, callout(index, passed))
	case p.isRun(n), isLowered(n):
		return p.whole(n, plain)
	case n.Op == parse.OpRepeat:
		counts := n.Min > 1 || n.Max > 1
		return inside(plain && !counts && n.Greed != parse.Possessive)
	case n.Op == parse.OpCapture && p.called[n.Group] && !p.inSubroutine:
		p.inSubroutine = true
		defer func() { p.inSubroutine = false }()
	}
	return inside(plain && n.Op != parse.OpAtomic && !p.inSubroutine)
}

func (p *probe) whole(n *parse.Node, plain bool) *parse.Node {
	index := p.add(n, plain)
	return p.sequence(callout(index, tried), withoutCallouts(n), callout(index, passed))
}

// lookaround probes n, and adds a callout for its failure, which cannot be told from the
// failures of the items inside it.
func (p *probe) lookaround(n *parse.Node, plain bool) *parse.Node {
	index, look := p.add(n, plain), withoutCallouts(n)
	if n.Op == parse.OpLookahead && !p.backward && !isLowered(n) {
		look = p.withSubs(n, func(sub *parse.Node) *parse.Node { return p.item(sub, false) })
	}
	return p.sequence(callout(index, tried), &parse.Node{Op: parse.OpAlternate, Sub: []*parse.Node{
		p.sequence(look, callout(index, passed)),
		p.sequence(callout(index, abandoned), &parse.Node{Op: parse.OpFail}),
	}})
}

// withoutCallouts returns a copy of n without the pattern's own callouts, which
// would be taken for events.
func withoutCallouts(n *parse.Node) *parse.Node {
	if n.Op == parse.OpCallout {
		return &parse.Node{Op: parse.OpEmpty}
	}
	c := *n
	c.Sub = make([]*parse.Node, len(n.Sub))
	for i, sub := range n.Sub {
		c.Sub[i] = withoutCallouts(sub)
	}
	if n.Op == parse.OpConditional {
		c.Sub[0] = condition(&c)
	}
	return &c
}

// condition returns the test of the conditional n, without the callout that may precede
// it.
func condition(n *parse.Node) *parse.Node {
	if test := n.Sub[0]; test.Op == parse.OpConcat {
		return test.Sub[1]
	}
	return n.Sub[0]
}
