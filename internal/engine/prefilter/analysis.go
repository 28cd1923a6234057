package prefilter

// This file works out, from the leaves up, what the matches of each node begin
// with and which text is the best to look for inside them.

import (
	"slices"

	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/parse"
)

const (
	// maxWork bounds the time and memory of an analysis. Its unit is one run made.
	maxWork = 300_000

	// Nothing is learnt from what lies beyond these.
	maxItems = 1024 // parts of a sequence
	maxCalls = 32   // calls within one another
)

type analysis struct {
	utf       bool
	work      int
	table     setTable
	byteRates *[256]float32
	classes   map[classKey]summary
	groups    map[int32]*parse.Node // what each number calls; nil without calls
	called    map[int32]summary
	calls     int
	used      map[[2]setID]bool // the pairs of a clue that is not to be chosen again
	spare     [][]item          // for flatten to reuse
}

// A summary holds for every match of a node.
type summary struct {
	lead        // all of the text
	heads []run // the text begins with one of these
	best  clue
	loose bool // text that fits an open head may yet fail to match
}

var (
	anyByte   = scan.AllBytes
	zeroWidth = summary{heads: emptyText, best: noClue, loose: true}
	opaque    = summary{lead: lead{width: extent{0, unbounded}, bytes: anyByte, looped: anyByte}, heads: unknownText, best: noClue, loose: true}
)

// isExact reports whether the heads are the matches, and all of one length.
func (s *summary) isExact() bool {
	return !s.loose && s.width.min == s.width.max &&
		!slices.ContainsFunc(s.heads, func(r run) bool { return !r.open })
}

// newAnalysis returns nil for a pattern whose attempts must not be skipped.
func newAnalysis(tree *parse.Tree) *analysis {
	a := &analysis{utf: tree.Flags&parse.Bytes == 0, byteRates: byteRates()}
	if !a.survey(tree.Root) {
		return nil
	}
	if a.called != nil {
		a.groups = map[int32]*parse.Node{0: tree.Root}
		a.findGroups(tree.Root)
	}
	return a
}

func (a *analysis) survey(n *parse.Node) bool {
	switch n.Op {
	case parse.OpCallout, parse.OpAccept, parse.OpCommit, parse.OpPrune, parse.OpSkip, parse.OpThen:
		return false
	case parse.OpByte:
		// A match can end inside a character, and the next attempt start there.
		return false
	case parse.OpCall:
		if a.called == nil {
			a.called = map[int32]summary{}
		}
	}
	for _, sub := range n.Sub {
		if !a.survey(sub) {
			return false
		}
	}
	return true
}

func (a *analysis) findGroups(n *parse.Node) {
	if n.Op == parse.OpCapture && a.groups[n.Group] == nil {
		a.groups[n.Group] = n
	}
	for _, sub := range n.Sub {
		a.findGroups(sub)
	}
}

func (a *analysis) summarize(n *parse.Node) summary {
	if a.work++; a.work > maxWork {
		return opaque
	}
	switch n.Op {
	case parse.OpEmpty:
		return summary{heads: emptyText, best: noClue}
	case parse.OpFail:
		return summary{loose: true}
	case parse.OpClass:
		return a.class(n.Set)
	case parse.OpLiteral, parse.OpConcat:
		var items []item
		if last := len(a.spare) - 1; last >= 0 {
			items, a.spare = a.spare[last], a.spare[:last]
		}
		items = a.flatten(items, n)
		a.spare = append(a.spare, items[:0])
		return a.sequence(items)
	case parse.OpAlternate:
		return a.alternate(n.Sub)
	case parse.OpRepeat:
		return a.repeat(n).summary
	case parse.OpCapture, parse.OpBack:
		return a.summarize(n.Sub[0])
	case parse.OpAtomic, parse.OpScriptRun:
		return loosened(a.summarize(n.Sub[0]))
	case parse.OpConditional:
		if n.Sub[0].Op == parse.OpFail {
			return loosened(a.summarize(n.Sub[2]))
		}
		return loosened(a.alternate(n.Sub[1:]))
	case parse.OpCall:
		return a.call(n.Group)
	case parse.OpLookahead:
		s := zeroWidth
		if n.Mode != parse.Negative {
			s.best = a.summarize(n.Sub[0]).best
		}
		return s
	case parse.OpLookbehind:
		s := zeroWidth
		if n.Mode != parse.Negative {
			s.best = a.behind(n)
		}
		return s
	case parse.OpAnchor, parse.OpKeep, parse.OpUnset, parse.OpMark, parse.OpScanSubstring:
		return zeroWidth
	}
	return opaque
}

// behind returns a clue that lies in a positive lookbehind. Its distance can be negative,
// but its upper end is not, so that to add it leaves an unbounded one as it is.
func (a *analysis) behind(n *parse.Node) clue {
	body := a.summarize(n.Sub[0])
	if body.width.max == unbounded || body.best.cost == noClue.cost || mayEndEarly(n) {
		return noClue
	}
	c := body.best
	if c.width.min -= body.width.max; c.width.max != unbounded {
		c.width.max = max(c.width.max-body.width.min, 0)
	}
	return a.newClue(c.runs, c.lead)
}

func loosened(s summary) summary {
	s.loose = true
	return s
}

func (a *analysis) call(group int32) summary {
	s, ok := a.called[group]
	if ok {
		return s
	}
	if a.calls == maxCalls {
		return opaque
	}
	// A recursive call finds this entry, and so assumes nothing.
	a.called[group] = opaque
	a.calls++
	s = loosened(a.summarize(a.groups[group]))
	a.calls--
	a.called[group] = s
	return s
}

func (a *analysis) alternate(branches []*parse.Node) summary {
	var out summary
	var inner clue // each branch's own best
	out.heads = make([]run, 0, len(branches))
	sameAsHeads := true
	for i, branch := range branches {
		s := a.summarize(branch)
		if a.work += len(s.heads); a.work > maxWork {
			return opaque
		}
		if i == 0 {
			out.lead, inner.lead = s.lead, s.best.lead
		}
		out.lead, inner.lead = out.or(s.lead), inner.or(s.best.lead)
		out.loose = out.loose || s.loose
		if sameAsHeads && (s.best.width.max > 0 || !slices.Equal(s.best.runs, s.heads)) {
			sameAsHeads, inner.runs = false, slices.Clone(out.heads)
		}
		if !sameAsHeads {
			a.work += len(s.best.runs)
			inner.runs = append(inner.runs, s.best.runs...)
		}
		out.heads = append(out.heads, s.heads...)
	}
	out.heads = a.merge(out.heads)
	out.best = a.newClue(out.heads, lead{})
	if !sameAsHeads {
		out.best.offer(a.newClue(a.merge(inner.runs), inner.lead))
	}
	return out
}

// An item is one part of a sequence.
type item struct {
	summary

	// The last turns of a repeat such as x{2,} lie right against what follows
	// it. They are tail, and slack is the text of the turns before them.
	tail  []run
	slack lead
}

func (a *analysis) repeat(n *parse.Node) item {
	lo, hi := int(n.Min), int(n.Max)
	if hi == 0 {
		return item{summary: zeroWidth}
	}
	spare := hi - lo
	if hi == parse.Unbounded {
		hi, spare = unbounded, unbounded
	}
	body := a.summarize(n.Sub[0])
	needed := a.power(body.heads, lo)
	it := item{summary: summary{lead: body.times(lo, hi), heads: needed, best: noClue, loose: body.loose}}
	if lo > 0 {
		it.best = body.best
		it.best.offer(a.newClue(needed, lead{}))
	}
	if spare > 0 {
		it.loose = true
		it.heads = a.cross(needed, a.optional(body.heads, spare > 1))
		if lo > 0 && anyOpen(needed) && rateOf(needed) < 0.9 {
			it.tail, it.slack = needed, body.times(0, spare)
		}
	}
	return it
}

// flatten appends the parts of n to items.
func (a *analysis) flatten(items []item, n *parse.Node) []item {
	if len(items) >= maxItems {
		return cutShort(items)
	}
	a.work += 2
	switch n.Op {
	case parse.OpConcat, parse.OpCapture, parse.OpBack:
		for _, sub := range n.Sub {
			items = a.flatten(items, sub)
		}
		return items
	case parse.OpLiteral:
		return a.literal(items, n)
	case parse.OpRepeat:
		return append(items, a.repeat(n))
	}
	return append(items, item{summary: a.summarize(n)})
}

// cutShort lets the last of items stand for whatever else follows.
func cutShort(items []item) []item {
	return append(items[:maxItems-1], item{summary: opaque})
}

func (a *analysis) sequence(items []item) summary {
	if len(items) == 1 {
		return items[0].summary
	}
	a.work += 4 * len(items)
	out := summary{heads: emptyText, best: noClue}
	// covered counts the bytes of plain text since the last item that runs were
	// grown from. Runs grown from within such text would only be shorter.
	covered := 0
	for i := range items {
		if a.work > maxWork {
			return opaque
		}
		it := &items[i]
		if i == 0 {
			out.heads = a.grow(&out.best, it.heads, out.lead, items[1:])
		}
		if out.best.cost > leastCost(out.width) {
			if i > 0 && covered == 0 && !isEmptyText(it.heads) {
				a.grow(&out.best, it.heads, out.lead, items[i+1:])
			}
			if it.tail != nil {
				a.grow(&out.best, it.tail, out.then(it.slack), items[i+1:])
			}
			out.best.offer(a.after(out.lead, it.best))
		}
		out.lead = out.then(it.lead)
		out.loose = out.loose || it.loose

		covered += it.width.min
		if len(it.heads) != 1 || !it.heads[0].open || covered > maxRun/2 || it.width.min > 0 && it.heads[0].rate > 0.9 {
			covered = 0
		}
	}
	return out
}

// grow extends runs through items for as long as it can, and offers each stage
// to best. It returns the last stage.
func (a *analysis) grow(best *clue, runs []run, before lead, items []item) []run {
	for i := 0; ; i++ {
		// Of two stages that cost the same, the longer has fewer false hits.
		if c := a.newClue(runs, before); c.cost < best.cost || c.cost == best.cost && c.lead == best.lead {
			*best = c
		}
		if i == len(items) || !anyOpen(runs) {
			return runs
		}
		if i == 2*maxRun || a.work > maxWork {
			return closed(runs)
		}
		runs = a.cross(runs, items[i].heads)
	}
}

// lookbehindClue returns the best clue to a pattern that opens with a positive
// lookbehind, taking the text behind and the match as one.
func (a *analysis) lookbehindClue(root *parse.Node) clue {
	behind := leadingLookbehind(root)
	if behind == nil || mayEndEarly(behind) {
		return noClue
	}
	items := a.flatten(nil, behind.Sub[0])
	var back lead
	for i := range items {
		back = back.then(items[i].lead)
	}
	if back.width.max == unbounded {
		return noClue
	}
	c := a.sequence(a.flatten(items, root)).best
	c.width.min -= back.width.max
	if c.width.max != unbounded {
		c.width.max -= back.width.min
	}
	return a.newClue(c.runs, c.lead)
}

// mayEndEarly reports whether a lookbehind has a part that is never matched. Old
// PCRE steps back over that too, and then ends before the position.
func mayEndEarly(n *parse.Node) bool {
	return n.Op == parse.OpConditional || n.Op == parse.OpRepeat && n.Max == 0 || slices.ContainsFunc(n.Sub, mayEndEarly)
}

func leadingLookbehind(n *parse.Node) *parse.Node {
	switch n.Op {
	case parse.OpLookbehind:
		if n.Mode != parse.Negative {
			return n
		}
	case parse.OpCapture, parse.OpAtomic, parse.OpConcat:
		for _, sub := range n.Sub {
			if found := leadingLookbehind(sub); found != nil {
				return found
			}
			if sub.Op != parse.OpAnchor && sub.Op != parse.OpLookahead && sub.Op != parse.OpLookbehind {
				break
			}
		}
	}
	return nil
}
