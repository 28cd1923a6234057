package compile

import (
	"slices"
	"sync"

	"github.com/regex/regex/internal/bytecode"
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
	variant bytecode.Variant
	partial bool
	stop    interrupt

	// skipsAttempts says that the facts are wanted to choose where attempts
	// start, and not to guard choices within one.
	skipsAttempts bool

	root     *expr
	routines map[int32]*routine
	captured map[int32]*expr // the groups that have been lowered and that are read
	endings  map[ending]*expr
	liveness liveness

	caller       int32 // the group whose call is being lowered, or noCall
	nesting      int   // of such calls
	guessed      bool  // a call's facts were not known yet
	unrollBudget int32
	inlineBudget int32

	scratch  *scratch
	outgrown bool // the slabs are no longer the scratch
	slab     []expr
	subSlab  []*expr
}

const noCall = -1

// A routine is a group as a call sees it.
type routine struct {
	body      *expr
	earlier   *expr // body as an earlier round lowered it
	progress  progress
	recursive bool
}

var (
	emptyNode     = &parse.Node{Op: parse.OpEmpty}
	concatNode    = &parse.Node{Op: parse.OpConcat}
	alternateNode = &parse.Node{Op: parse.OpAlternate}
	failNode      = &parse.Node{Op: parse.OpFail}
)

func (c *compiler) lower(v bytecode.Variant, stop interrupt) *lowering {
	l := &lowering{compiler: c, variant: v, partial: v&bytecode.Partial != 0, stop: stop}
	l.run()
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

func (l *lowering) run() {
	l.scratch = scratches.Get().(*scratch)
	l.slab, l.subSlab = l.scratch.exprs[:], l.scratch.subs[:]
	if l.variant&bytecode.Memoized != 0 {
		l.liveness = newLiveness(l.survey)
	}
	l.round()
	// The first round assumes the worst of a recursive call. What it learns of
	// the group all the same is true, and usually all there is to know.
	if l.guessed && l.survey.nodes < 10_000 {
		for _, r := range l.routines {
			r.earlier, r.body, r.progress = r.body, nil, notStarted
		}
		l.round()
	}
}

func (l *lowering) round() {
	l.caller, l.unrollBudget, l.inlineBudget = noCall, unrollBudget, inlineBudget
	if l.variant != 0 {
		// Variants differ a little in size, and each must inline whatever the
		// first did, since LinearTime depends on it.
		l.inlineBudget *= 4
	}
	l.root = l.node(l.tree.Root)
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
		return l.make(&kept)
	case parse.OpLookahead, parse.OpLookbehind:
		if n.Mode == parse.NonAtomic && l.survey.opSet&(visibleOps|readingOps) == 0 && !l.survey.has(parse.OpKeep) {
			// Nothing that follows can tell one way of matching it from another.
			atomic := *n
			atomic.Mode = 0
			n = &atomic
		}
		if n.Op == parse.OpLookbehind && (l.partial || l.survey.opSet&visibleOps != 0) {
			n = shareMinimum(n)
		}
		if n.Op == parse.OpLookahead && n.Mode != parse.NonAtomic {
			return l.make(n, l.earliest(l.node(n.Sub[0])))
		}
	}
	var buf [8]*expr
	return l.make(n, l.nodes(buf[:0], n.Sub)...)
}

// shareMinimum returns a lookbehind as PCRE2 runs it. If one branch varies in
// length, each is tried from as near as the shortest. That finds no more
// matches, but verbs and partial matching can tell.
func shareMinimum(look *parse.Node) *parse.Node {
	body := *look.Sub[0]
	if body.Op != parse.OpAlternate || !slices.ContainsFunc(body.Sub, func(b *parse.Node) bool { return b.Min != b.Max }) {
		return look
	}
	least := slices.MinFunc(body.Sub, func(a, b *parse.Node) int { return int(a.Min - b.Min) }).Min
	body.Sub = slices.Clone(body.Sub)
	for i, branch := range body.Sub {
		nearer := *branch
		nearer.Min, body.Sub[i] = least, &nearer
	}
	shared := *look
	shared.Sub = []*parse.Node{&body}
	return &shared
}

// earliest turns .*x into .*?x, for a body of which it only matters whether it
// matches. That finds x in one pass, where the other goes to the end and back.
func (l *lowering) earliest(body *expr) *expr {
	if body.Op != parse.OpConcat || body.ops&writingOps != 0 || l.partial || !l.passes.has(skipLoops) {
		return body
	}
	loop := body.sub[0]
	if loop.Op != parse.OpRepeat || loop.Greed != parse.Greedy || loop.Max != parse.Unbounded || loop.Min > 1 {
		return body
	}
	if set, ok := l.oneChar(loop.sub[0]); !ok || l.wholeBytes(set).Len() < 120 || len(body.sub) < 2 || body.sub[1].nullable ||
		!body.sub[1].starts.bytes.Intersects(l.wholeBytes(set)) {
		return body
	}
	lazy := *loop.Node
	lazy.Greed = parse.Lazy
	return l.make(body.Node, append([]*expr{l.make(&lazy, loop.sub[0])}, body.sub[1:]...)...)
}

const readingOps opSet = 1<<parse.OpBackref | 1<<parse.OpIsSet | 1<<parse.OpScanSubstring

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
	return l.survey.groups[g].observed() || l.caller == noCall && l.variant&bytecode.Bare == 0
}

func (l *lowering) capture(n *parse.Node) *expr {
	body := l.node(n.Sub[0])
	if !l.keeps(n.Group) {
		return body
	}
	if l.survey.groups[n.Group].read {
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
	if _, single := l.oneChar(body); n.Greed == parse.Possessive && !(single && l.passes.has(runs)) {
		greedy := *n
		greedy.Greed = parse.Greedy
		return l.make(&parse.Node{Op: parse.OpAtomic}, l.loop(&greedy, body))
	}
	return l.loop(n, body)
}

func (l *lowering) loop(n *parse.Node, body *expr) *expr {
	if n.Min == 1 && n.Max == 1 {
		return body
	}
	e := l.make(n, body)
	if copies := max(n.Min, n.Max); copies > 1 && l.passes.has(unrollRepeats) {
		if size := int64(copies) * int64(e.size); size <= int64(min(maxUnrolled, l.unrollBudget)) {
			e.unrolled, e.size = true, int32(size)
			l.unrollBudget -= e.size
		}
	}
	return e
}

func (l *lowering) atomic(n *parse.Node) *expr {
	body := l.node(n.Sub[0])
	if !l.passes.has(runs) {
		return l.make(n, body)
	}
	if body.Op == parse.OpRepeat && body.Greed == parse.Greedy {
		if _, single := l.oneChar(body.sub[0]); single {
			possessive := *body.Node
			possessive.Greed = parse.Possessive
			return l.make(&possessive, body.sub[0])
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

func (l *lowering) call(n *parse.Node) *expr {
	r := l.routine(n.Group)
	if r.body != nil && l.inlines(r) {
		l.inlineBudget -= r.body.size
		return r.body
	}
	e := l.make(n)
	e.starts, e.passes, e.nullable = everySymbol, everySymbol, true
	known := r.body
	if known == nil {
		known = r.earlier
	}
	if known == nil {
		l.guessed = true
	} else if !known.ops.has(parse.OpAccept) {
		e.starts, e.passes, e.nullable = known.starts, known.passes, known.nullable
	}
	return e
}

func (l *lowering) inlines(r *routine) bool {
	limit := int32(maxInlined)
	if l.variant != 0 {
		limit *= 4
	}
	// A call bounds the verbs inside it, and puts captures back.
	const bounded = cuttingOps | 1<<parse.OpCapture | 1<<parse.OpUnset
	return l.passes.has(inlineCalls) && !r.recursive && r.body.ops&bounded == 0 &&
		!(l.survey.returns && r.body.ops.has(parse.OpCall)) && r.body.size <= min(limit, l.inlineBudget)
}

// routine returns group g as a call sees it. Its body is nil while it is being
// lowered, or if calls are nested too deeply to follow now.
func (l *lowering) routine(g int32) *routine {
	r := l.routines[g]
	if r == nil {
		if l.routines == nil {
			l.routines = map[int32]*routine{}
		}
		r = new(routine)
		l.stop.spend(4)
		l.routines[g] = r
	}
	switch {
	case r.progress == started:
		r.recursive = true
	case r.progress == notStarted && l.nesting < maxCallNesting:
		caller := l.caller
		r.progress, l.caller = started, g
		l.nesting++
		r.body = l.node(l.survey.body(g))
		l.nesting--
		r.progress, l.caller = finished, caller
	}
	return r
}
