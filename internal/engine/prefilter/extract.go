package prefilter

// This file extracts literals from the superset of a pattern. From the leaves up, it finds
// for each part the prefixes of its matches, and the required literals that are cheapest to
// scan for.

import (
	"slices"

	"github.com/regex/regex/internal/analysis"
	"github.com/regex/regex/internal/analysis/superset"
	"github.com/regex/regex/internal/core/scan"
	"github.com/regex/regex/parse"
)

const (
	// maxWork bounds the time and memory of an extraction. Its unit is one literal made.
	maxWork = 300_000
	// maxItems bounds the parts of a sequence from which anything is learnt.
	maxItems = 1024
)

// An extractor holds the state of the extraction for one pattern.
type extractor struct {
	root  *superset.Expr
	utf   bool
	exact bool // any text that is an exact prefix of root is a match

	rates []float32      // by setID
	sets  []scan.ByteSet // by setID, from 256 on
	ids   map[scan.ByteSet]setID

	anywhere bool // it does not matter where in a match a literal lies

	work  int
	chars map[*superset.Expr]summary
	used  map[[2]setID]bool // the pairs of neighbouring sets in the first filter, while a second is made
	items []item            // a stack, with those of the sequences that are under way
}

// A summary holds for every match of an expression.
type summary struct {
	gap                // describes the whole match
	prefixes []literal // the match begins with one of these
	best     required
}

var (
	nothing  = summary{prefixes: emptyText, best: noneRequired}
	anything = summary{gap: gap{width: extent{0, unbounded}, bytes: scan.AllBytes, looped: scan.AllBytes}, prefixes: unknownText, best: noneRequired}
)

func newExtractor(pattern *analysis.Survey) *extractor {
	x := &extractor{root: superset.Empty, utf: pattern.UTF, rates: byteRates(), ids: map[scan.ByteSet]setID{}, chars: map[*superset.Expr]summary{}}
	if pattern.Ops&(analysis.Cuts|1<<parse.OpCallout) == 0 { // or no attempt may be skipped
		root, certainty := new(superset.Builder).Widen(pattern)
		x.root, x.exact = root, certainty == superset.Always
	}
	return x
}

func (x *extractor) summarize(e *superset.Expr) summary {
	x.work++
	switch {
	case x.work > maxWork:
		return anything
	case e.IsChar:
		return x.char(e)
	case e.Op == superset.Byte || e.Op == superset.Seq:
		return x.sequence(e.Parts(superset.Seq))
	case e.Op == superset.Alt:
		return x.alternate(e.Sub)
	case e.Op == superset.Repeat:
		return x.repeat(e).summary
	}
	s := nothing
	x.exact = false
	switch e.Op {
	case superset.Ahead:
		s.best = x.summarize(e.Sub[0]).best
	case superset.Behind:
		// A greatest width below 0, added to an unbounded one, would give a bounded one.
		c := x.summarize(e.Sub[0]).best.behind(e)
		c.width.max = max(c.width.max, 0)
		s.best = x.newRequired(c.literals, c.gap)
	}
	return s
}

// behind returns c as seen from the end of a lookbehind, given it as seen from the start.
func (c required) behind(look *superset.Expr) required {
	c.width.min -= int(look.Sub[0].MaxWidth)
	if c.width.max != unbounded {
		c.width.max -= int(look.Sub[0].MinWidth)
	}
	return c
}

// acrossLookbehind returns the best required literals of a pattern that opens with a
// positive lookbehind. They may run from the text behind into the match, as "$1" does
// in (?<=\$)1.
func (x *extractor) acrossLookbehind() required {
	_, look := x.root.Leading(superset.Behind)
	if look == nil {
		return noneRequired
	}
	c := x.sequence(slices.Concat(look.Sub[0].Parts(superset.Seq), x.root.Parts(superset.Seq))).best.behind(look)
	return x.newRequired(c.literals, c.gap)
}

// char summarizes a character whose forms differ in length.
func (x *extractor) char(e *superset.Expr) summary {
	s, ok := x.chars[e]
	if ok {
		return s
	}
	s = x.alternate(e.Sub)
	// A large class is not worth a literal for each length.
	if e.Bytes.Len() > 64 && (len(s.prefixes) > 2 || e.Bytes.Has(0xFF)) {
		s.prefixes = []literal{x.widen(s.prefixes)}
	}
	s.best = x.newRequired(s.prefixes, gap{})
	// Counting characters by their first bytes gives ASCII text as few candidates as it
	// has in byte mode.
	s.looped, s.others = scan.TrailBytes, 1
	x.chars[e] = s
	return s
}

func (x *extractor) alternate(branches []*superset.Expr) summary {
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
		if sameAsPrefixes && (s.best.width != extent{} || !slices.Equal(s.best.literals, s.prefixes)) {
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

// An item is one part of a sequence, or a piece of text in it.
type item struct {
	summary

	// A match of x{2,} also ends with two iterations, which can start a literal that
	// goes on into the next item. suffixes has those, and beforeSuffix the iterations
	// before them.
	suffixes     []literal
	beforeSuffix gap
}

func (x *extractor) repeat(e *superset.Expr) item {
	lo, hi, optional := int(e.Min), int(e.Max), int(e.Max-e.Min)
	if hi == unbounded {
		optional = unbounded
	}
	body := x.summarize(e.Sub[0])
	needed := x.power(body.prefixes, lo)
	it := item{summary: summary{body.times(lo, hi), needed, noneRequired}}
	if lo > 0 {
		it.best = body.best
		it.best.offer(x.newRequired(needed, gap{}))
	}
	if optional > 0 {
		it.prefixes = x.cross(needed, x.optional(body.prefixes, optional > 1))
		if lo > 0 && anyExact(needed) && rateOf(needed) < 0.9 {
			it.suffixes, it.beforeSuffix = needed, body.times(0, optional)
		}
	}
	return it
}

// firstItem returns the item that parts start with, and how many of them it stands for.
func (x *extractor) firstItem(parts []*superset.Expr) (it item, n int) {
	switch first := parts[0]; {
	case first.Op == superset.Repeat:
		return x.repeat(first), 1
	case first.Op != superset.Byte:
		return item{summary: x.summarize(first)}, 1
	}
	text := emptyText[0]
	for n == 0 || n < min(len(parts), maxLiteral) && isText(parts[n-1]) && isText(parts[n]) {
		x.push(&text, x.intern(parts[n].Bytes))
		it.bytes = it.bytes.Union(parts[n].Bytes)
		n++
	}
	it.width, it.others, it.prefixes = extent{n, n}, n, []literal{text}
	it.best = x.newRequired(it.prefixes, gap{})
	return it, n
}

// isText reports whether e is one byte, or the two cases of a letter.
func isText(e *superset.Expr) bool {
	if e.Op != superset.Byte {
		return false
	}
	lo, hi := e.Bytes.Bounds()
	return lo == hi || e.Bytes == scan.Of(lo, lo^0x20)
}

func (x *extractor) sequence(parts []*superset.Expr) summary {
	base := len(x.items)
	for len(parts) > 0 {
		it, n := item{summary: anything}, len(parts)
		if len(x.items)-base < maxItems {
			it, n = x.firstItem(parts)
		}
		x.work += 2
		x.items, parts = append(x.items, it), parts[n:]
	}
	items := x.items[base:]
	x.items = x.items[:base]
	if len(items) == 1 {
		return items[0].summary
	}
	x.work += 4 * len(items)
	out := nothing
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
