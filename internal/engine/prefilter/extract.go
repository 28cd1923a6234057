package prefilter

// This file extracts literals from a tree. From the leaves up, it finds for each node
// the prefixes of its matches, and the required literals that are cheapest to scan for.

import (
	"slices"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/parse"
)

const (
	// maxWork bounds the time and memory of an extraction. Its unit is one literal made.
	maxWork = 300_000

	// Nothing is learnt from what lies beyond these.
	maxItems = 1024 // parts of a sequence
	maxCalls = 32   // calls within one another
)

// An extractor holds the state of the extraction for one pattern.
type extractor struct {
	*analysis.Survey
	work      int
	table     setTable
	byteRates *[256]float32
	classes   map[classKey]summary
	called    map[int32]summary
	calls     int
	used      map[[2]setID]bool // the pairs of neighbouring sets in the first filter, while a second is made
	buffers   [][]item          // for flatten to reuse
}

// A summary holds for every match of a node.
type summary struct {
	gap                  // describes the whole match
	prefixes   []literal // the match begins with one of these
	best       required
	unverified bool // text that equals an exact prefix may yet fail to match
}

var (
	anyByte   = scan.AllBytes
	assertion = summary{prefixes: emptyText, best: noneRequired, unverified: true}
	anything  = summary{gap: gap{width: extent{0, unbounded}, bytes: anyByte, looped: anyByte}, prefixes: unknownText, best: noneRequired, unverified: true}
)

// isWholeMatch reports whether the prefixes are the matches, and all of one length.
func (s *summary) isWholeMatch() bool {
	return !s.unverified && s.width.min == s.width.max &&
		!slices.ContainsFunc(s.prefixes, func(r literal) bool { return !r.exact })
}

// newExtractor returns nil for a pattern whose attempts must not be skipped. After \C a
// match can end inside a character, and the next attempt start there.
func newExtractor(pattern *analysis.Survey) *extractor {
	if pattern.Ops&(analysis.Cuts|1<<parse.OpCallout|1<<parse.OpByte) != 0 {
		return nil
	}
	return &extractor{Survey: pattern, byteRates: byteRates(), called: map[int32]summary{}}
}

func (x *extractor) summarize(n *parse.Node) summary {
	x.work++
	if x.work > maxWork {
		return anything
	}
	switch n.Op {
	case parse.OpEmpty:
		return summary{prefixes: emptyText, best: noneRequired}
	case parse.OpFail:
		return summary{unverified: true}
	case parse.OpClass:
		return x.class(n.Set)
	case parse.OpLiteral, parse.OpConcat:
		var items []item
		if last := len(x.buffers) - 1; last >= 0 {
			items, x.buffers = x.buffers[last], x.buffers[:last]
		}
		items = x.flatten(items, n)
		x.buffers = append(x.buffers, items[:0])
		return x.sequence(items)
	case parse.OpAlternate:
		return x.alternate(n.Sub)
	case parse.OpRepeat:
		return x.repeat(n).summary
	case parse.OpCapture, parse.OpBack:
		return x.summarize(n.Sub[0])
	case parse.OpAtomic, parse.OpScriptRun:
		return unverified(x.summarize(n.Sub[0]))
	case parse.OpConditional:
		if n.Sub[0].Op == parse.OpFail {
			return unverified(x.summarize(n.Sub[2]))
		}
		return unverified(x.alternate(n.Sub[1:]))
	case parse.OpCall:
		return x.call(n.Group)
	case parse.OpLookahead:
		s := assertion
		if n.Mode != parse.Negative {
			s.best = x.summarize(n.Sub[0]).best
		}
		return s
	case parse.OpLookbehind:
		s := assertion
		if n.Mode != parse.Negative {
			s.best = x.behind(n)
		}
		return s
	case parse.OpAnchor, parse.OpKeep, parse.OpUnset, parse.OpMark, parse.OpScanSubstring:
		return assertion
	}
	return anything
}

// behind returns the literals that a positive lookbehind requires. They lie before the
// position, so the least width of their gap is negative. The greatest is kept from
// being so, or adding it to an unbounded width would give a bounded one.
func (x *extractor) behind(n *parse.Node) required {
	body := x.summarize(n.Sub[0])
	if body.width.max == unbounded || body.best.cost == noneRequired.cost || mayEndEarly(n) {
		return noneRequired
	}
	c := body.best
	c.width.min -= body.width.max
	if c.width.max != unbounded {
		c.width.max = max(c.width.max-body.width.min, 0)
	}
	return x.newRequired(c.literals, c.gap)
}

func unverified(s summary) summary {
	s.unverified = true
	return s
}

func (x *extractor) call(group int32) summary {
	s, ok := x.called[group]
	if ok {
		return s
	}
	if x.calls == maxCalls {
		return anything
	}
	// A recursive call finds this entry, and so assumes nothing.
	x.called[group] = anything
	x.calls++
	s = unverified(x.summarize(x.Body(group)))
	x.calls--
	x.called[group] = s
	return s
}

func (x *extractor) alternate(branches []*parse.Node) summary {
	var out summary
	var inner required // each branch's own best
	out.prefixes = make([]literal, 0, len(branches))
	sameAsPrefixes := true
	for i, branch := range branches {
		s := x.summarize(branch)
		x.work += len(s.prefixes)
		if x.work > maxWork {
			return anything
		}
		if i == 0 {
			out.gap, inner.gap = s.gap, s.best.gap
		}
		out.gap, inner.gap = out.or(s.gap), inner.or(s.best.gap)
		out.unverified = out.unverified || s.unverified
		if sameAsPrefixes && (s.best.width.max > 0 || !slices.Equal(s.best.literals, s.prefixes)) {
			sameAsPrefixes, inner.literals = false, slices.Clone(out.prefixes)
		}
		if !sameAsPrefixes {
			x.work += len(s.best.literals)
			inner.literals = append(inner.literals, s.best.literals...)
		}
		out.prefixes = append(out.prefixes, s.prefixes...)
	}
	out.prefixes = x.merge(out.prefixes)
	out.best = x.newRequired(out.prefixes, gap{})
	if !sameAsPrefixes {
		out.best.offer(x.newRequired(x.merge(inner.literals), inner.gap))
	}
	return out
}

// An item is one part of a sequence.
type item struct {
	summary

	// A match of x{2,} also ends with two iterations, which can start a literal that
	// goes on into the next item. suffixes has those, and beforeSuffix the iterations
	// before them.
	suffixes     []literal
	beforeSuffix gap
}

func (x *extractor) repeat(n *parse.Node) item {
	lo, hi := int(n.Min), int(n.Max)
	if hi == 0 {
		return item{summary: assertion}
	}
	optional := hi - lo
	if hi == parse.Unbounded {
		hi, optional = unbounded, unbounded
	}
	body := x.summarize(n.Sub[0])
	needed := x.power(body.prefixes, lo)
	it := item{summary: summary{gap: body.times(lo, hi), prefixes: needed, best: noneRequired, unverified: body.unverified}}
	if lo > 0 {
		it.best = body.best
		it.best.offer(x.newRequired(needed, gap{}))
	}
	if optional > 0 {
		it.unverified = true
		it.prefixes = x.cross(needed, x.optional(body.prefixes, optional > 1))
		if lo > 0 && anyExact(needed) && rateOf(needed) < 0.9 {
			it.suffixes, it.beforeSuffix = needed, body.times(0, optional)
		}
	}
	return it
}

// flatten appends the parts of n to items.
func (x *extractor) flatten(items []item, n *parse.Node) []item {
	if len(items) >= maxItems {
		return cutShort(items)
	}
	x.work += 2
	switch n.Op {
	case parse.OpConcat, parse.OpCapture, parse.OpBack:
		for _, sub := range n.Sub {
			items = x.flatten(items, sub)
		}
		return items
	case parse.OpLiteral:
		return x.text(items, n)
	case parse.OpRepeat:
		return append(items, x.repeat(n))
	}
	return append(items, item{summary: x.summarize(n)})
}

// cutShort lets the last of items stand for whatever else follows.
func cutShort(items []item) []item {
	return append(items[:maxItems-1], item{summary: anything})
}

func (x *extractor) sequence(items []item) summary {
	if len(items) == 1 {
		return items[0].summary
	}
	x.work += 4 * len(items)
	out := summary{prefixes: emptyText, best: noneRequired}
	// Literals are grown from each item, except within plain text, where they would only
	// be shorter than those grown from its start. covered counts the bytes of such text.
	covered := 0
	for i := range items {
		if x.work > maxWork {
			return anything
		}
		it := &items[i]
		if i == 0 {
			out.prefixes = x.grow(&out.best, it.prefixes, out.gap, items[1:])
		}
		if out.best.cost > leastCost(out.width) {
			if i > 0 && covered == 0 && !isEmptyText(it.prefixes) {
				x.grow(&out.best, it.prefixes, out.gap, items[i+1:])
			}
			if it.suffixes != nil {
				x.grow(&out.best, it.suffixes, out.then(it.beforeSuffix), items[i+1:])
			}
			out.best.offer(x.after(out.gap, it.best))
		}
		out.gap = out.then(it.gap)
		out.unverified = out.unverified || it.unverified

		covered += it.width.min
		if len(it.prefixes) != 1 || !it.prefixes[0].exact || covered > maxLiteral/2 || it.width.min > 0 && it.prefixes[0].rate > 0.9 {
			covered = 0
		}
	}
	return out
}

// grow extends literals through items for as long as it can, and offers each stage
// to best. It returns the last stage.
func (x *extractor) grow(best *required, literals []literal, before gap, items []item) []literal {
	for i := 0; ; i++ {
		// Of two stages that cost the same, the longer has fewer false candidates.
		if c := x.newRequired(literals, before); c.cost < best.cost || c.cost == best.cost && c.gap == best.gap {
			*best = c
		}
		if i == len(items) || !anyExact(literals) {
			return literals
		}
		if i == 2*maxLiteral || x.work > maxWork {
			return inexact(literals)
		}
		literals = x.cross(literals, items[i].prefixes)
	}
}

// acrossLookbehind returns the best required literals of a pattern that opens with a
// positive lookbehind. They may run from the text behind into the match, as "$1" does
// in (?<=\$)1.
func (x *extractor) acrossLookbehind(root *parse.Node) required {
	behind := leadingLookbehind(root)
	if behind == nil || mayEndEarly(behind) {
		return noneRequired
	}
	items := x.flatten(nil, behind.Sub[0])
	var back gap
	for i := range items {
		back = back.then(items[i].gap)
	}
	if back.width.max == unbounded {
		return noneRequired
	}
	c := x.sequence(x.flatten(items, root)).best
	c.width.min -= back.width.max
	if c.width.max != unbounded {
		c.width.max -= back.width.min
	}
	return x.newRequired(c.literals, c.gap)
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
