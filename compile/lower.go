package compile

import (
	"slices"
	"sync"

	"github.com/regex/regex/internal/core/bytecode"
	"github.com/regex/regex/parse"
)

// The budgets, in instructions, for the rewrites that make a program larger.
const (
	maxUnrolled  = 64     // one repeat
	unrollBudget = 10_000 // all repeats
	maxInlined   = 5_000  // one call
	inlineBudget = 50_000 // all calls
)

// A lowering rewrites the syntax tree into exprs, for one variant.
type lowering struct {
	*compiler
	variant  bytecode.Variant
	partial  bool
	memoized bool
	stop     interrupt

	root     *expr
	routines map[int32]*routine
	captured map[int32]*expr // the groups that have been lowered and that are read
	endings  map[ending]*expr
	unsorted []word // room for sortWords
	liveness liveness

	caller       int32 // the group whose call is being lowered, or noCall
	nesting      int   // of such calls
	backward     bool  // the node is matched from right to left
	guessed      bool  // a call's facts were not known yet
	unrollBudget int32
	inlineBudget int32

	scratch  *scratch
	outgrown bool // the slabs are no longer the scratch
	slab     []expr
	subSlab  []*expr
}

var (
	emptyNode     = &parse.Node{Op: parse.OpEmpty}
	concatNode    = &parse.Node{Op: parse.OpConcat}
	alternateNode = &parse.Node{Op: parse.OpAlternate}
	failNode      = &parse.Node{Op: parse.OpFail}
)

func (c *compiler) lower(v bytecode.Variant, stop interrupt) *lowering {
	l := &lowering{compiler: c, variant: v, partial: v&bytecode.Partial != 0, memoized: v&bytecode.Memoized != 0, stop: stop}
	l.scratch = scratches.Get().(*scratch)
	l.slab, l.subSlab = l.scratch.exprs[:], l.scratch.subs[:]
	if l.memoized {
		l.liveness = newLiveness(l.survey, &l.traits)
	}
	l.round()
	// The first round assumes the worst of a recursive call. What it learns of
	// the group all the same is true, and usually all there is to know.
	if l.guessed && l.survey.Nodes < 10_000 {
		for _, r := range l.routines {
			r.earlier, r.body, r.progress = r.body, nil, notStarted
		}
		l.round()
	}
	return l
}

// A scratch is the room for the first exprs of a lowering, which for most
// patterns is all of them.
type scratch struct {
	exprs [slabSize]expr
	subs  [slabSize]*expr
}

const slabSize = 256

var scratches = sync.Pool{New: func() any { return new(scratch) }}

// release ends the life of the exprs.
func (l *lowering) release() {
	exprs, subs := slabSize, slabSize
	if !l.outgrown {
		exprs, subs = exprs-len(l.slab), subs-len(l.subSlab)
	}
	clear(l.scratch.exprs[:exprs])
	clear(l.scratch.subs[:subs])
	scratches.Put(l.scratch)
}

func (l *lowering) round() {
	l.caller, l.unrollBudget, l.inlineBudget = noCall, unrollBudget, inlineBudget
	if l.variant != 0 {
		// Variants differ a little in size, and each must inline whatever the
		// first did, since LinearTime depends on it.
		l.inlineBudget *= 4
	}
	l.root = l.directed(l.tree.Root, l.traits.RightToLeft)
}

// directed lowers a node that has a direction of its own.
func (l *lowering) directed(n *parse.Node, backward bool) *expr {
	outer := l.backward
	l.backward = backward
	e := l.node(n)
	l.backward = outer
	return e
}

// make returns an annotated expr.
func (l *lowering) make(n *parse.Node, sub ...*expr) *expr {
	if len(l.slab) == 0 {
		l.slab, l.outgrown = make([]expr, slabSize), true
	}
	if len(l.subSlab) < len(sub) {
		l.subSlab, l.outgrown = make([]*expr, max(len(sub), slabSize)), true
	}
	l.stop.spend(1)
	e := &l.slab[0]
	l.slab = l.slab[1:]
	e.Node, e.sub, l.subSlab = n, l.subSlab[:len(sub):len(sub)], l.subSlab[len(sub):]
	copy(e.sub, sub)
	l.annotate(e)
	return e
}

func (l *lowering) node(n *parse.Node) *expr {
	if l.stop.stopped {
		return &expr{Node: failNode}
	}
	switch n.Op {
	case parse.OpCapture:
		return l.capture(n)
	case parse.OpAlternate:
		return l.alternate(n)
	case parse.OpRepeat:
		return l.repeat(n)
	case parse.OpAtomic:
		return l.atomic(n)
	case parse.OpCall:
		return l.call(n)
	case parse.OpConditional:
		return l.conditional(n)
	case parse.OpUnset:
		kept := *n
		kept.Refs = slices.DeleteFunc(slices.Clone(n.Refs), func(g int32) bool { return !l.keeps(g) })
		if len(kept.Refs) == 0 {
			return l.make(emptyNode)
		}
		return l.make(&kept)
	case parse.OpLookahead, parse.OpLookbehind:
		return l.look(n)
	case parse.OpBackward:
		return l.make(n, l.directed(n.Sub[0], true))
	}
	var buf [8]*expr
	return l.make(n, l.nodes(buf[:0], n.Sub)...)
}

func (l *lowering) nodes(dst []*expr, nodes []*parse.Node) []*expr {
	dst = slices.Grow(dst, len(nodes))
	for _, n := range nodes {
		dst = append(dst, l.node(n))
	}
	return dst
}

// keeps reports whether group g has to be recorded where the lowering now is.
// What a call captures is put back when it returns.
func (l *lowering) keeps(g int32) bool {
	return l.survey.Groups[g].Observed() || (l.caller == noCall || l.survey.CallsKeep) && l.variant&bytecode.Bare == 0
}

func (l *lowering) capture(n *parse.Node) *expr {
	body := l.node(n.Sub[0])
	// The group around one with its own number overwrites it.
	g := &l.survey.Groups[n.Group]
	if !l.keeps(n.Group) || l.survey.Nested[n] && !g.Observed() && l.variant&bytecode.History == 0 {
		return body
	}
	if g.Read {
		if l.captured == nil {
			l.captured = map[int32]*expr{}
		}
		l.captured[n.Group] = body
	}
	return l.make(n, body)
}

func (l *lowering) repeat(n *parse.Node) *expr {
	if n.Max == 0 {
		return l.make(emptyNode)
	}
	body := l.node(n.Sub[0])
	if _, single := l.oneChar(body); n.Greed == parse.Possessive && !(single && l.hasRuns()) {
		return l.make(&parse.Node{Op: parse.OpAtomic}, l.loop(withGreed(n, parse.Greedy), body))
	}
	return l.loop(n, body)
}

// hasRuns reports whether any repeat of one character is one instruction here.
func (l *lowering) hasRuns() bool { return l.passes.has(runs) && !(l.backward && l.memoized) }

func (l *lowering) loop(n *parse.Node, body *expr) *expr {
	if n.Min == 1 && n.Max == 1 {
		return body
	}
	e := l.make(n, body)
	if copies := max(n.Min, n.Max); copies > 1 && !checksEmpty(e) && l.passes.has(unrollRepeats) {
		if size := int64(copies) * int64(e.size); size <= int64(min(maxUnrolled, l.unrollBudget)) {
			e.unrolled, e.size = true, int32(size)
			l.unrollBudget -= e.size
		}
	}
	return e
}

func (l *lowering) atomic(n *parse.Node) *expr {
	body := l.node(n.Sub[0])
	if !l.hasRuns() {
		return l.make(n, body)
	}
	if body.Op == parse.OpRepeat && body.Greed == parse.Greedy {
		if _, single := l.oneChar(body.sub[0]); single {
			return l.make(withGreed(body.Node, parse.Possessive), body.sub[0])
		}
	}
	const choiceless = 1<<parse.OpLiteral | 1<<parse.OpClass | 1<<parse.OpConcat | 1<<parse.OpCapture | 1<<parse.OpAnchor
	if body.Op == parse.OpAtomic || body.ops&^choiceless == 0 {
		return body
	}
	return l.make(n, body)
}

// conditional settles the conditions that are known here. A routine is compiled
// apart from the group that it copies, so that includes those about calls.
func (l *lowering) conditional(n *parse.Node) *expr {
	switch test := n.Sub[0]; test.Op {
	case parse.OpEmpty:
		return l.node(n.Sub[1])
	case parse.OpFail:
		return l.node(n.Sub[2])
	case parse.OpInCall:
		if l.caller != noCall && (len(test.Refs) == 0 || slices.Contains(test.Refs, l.caller)) {
			return l.node(n.Sub[1])
		}
		return l.node(n.Sub[2])
	case parse.OpConcat: // a callout, and then the assertion
		inner := l.make(n, l.node(test.Sub[1]), l.node(n.Sub[1]), l.node(n.Sub[2]))
		return l.make(test, l.node(test.Sub[0]), inner)
	}
	return l.make(n, l.nodes(nil, n.Sub)...)
}
