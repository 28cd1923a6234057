package atom

import "github.com/regex/regex/internal/analysis/superset"

// MaxPrefix is about the most bytes that are worth reading to learn whether a
// pattern can match at a position.
const MaxPrefix = 64

// bestPrefix returns an expression that matches at each position where e does, and
// that ends where e has a gap or a long repeat.
func (x *Extractor) bestPrefix(e *superset.Expr) *superset.Expr {
	prefix := x.prefix(e)
	// A lookahead at the start may say more than what follows it.
	if before, look := e.Leading(superset.Ahead); look != nil {
		if other := x.prefix(x.Seq(append(before, look)...)); other.Rate < prefix.Rate && (other.Anchored || !prefix.Anchored) {
			return other
		}
	}
	return prefix
}

// lookbehindPrefix returns a prefix of the text before each match of e, read
// backwards, or nil if e does not start with a lookbehind.
func (x *Extractor) lookbehindPrefix(e *superset.Expr) *superset.Expr {
	if _, look := e.Leading(superset.Behind); look != nil {
		return x.prefix(x.reversed(look.Sub[0]))
	}
	return nil
}

// reversed returns e for text that is read backwards, without its tests.
func (x *Extractor) reversed(e *superset.Expr) *superset.Expr {
	if e.MaxWidth == 0 {
		return superset.Empty
	}
	sub := make([]*superset.Expr, len(e.Sub))
	for i, part := range e.Sub {
		sub[len(sub)-1-i] = x.reversed(part)
	}
	switch e.Op {
	case superset.Seq:
		return x.Seq(sub...)
	case superset.Alt:
		return x.Alt(sub...)
	case superset.Repeat:
		return x.Repeat(sub[0], e.Min, e.Max)
	}
	return e
}

func (x *Extractor) prefix(e *superset.Expr) *superset.Expr {
	l := limits{letterClasses: superset.Unbounded, unrolled: MaxPrefix}.within(e)
	return x.trimEnd(x.Alt(x.truncate(x.trimEnd(e), l)))
}

// truncate sorts the matches of e in two. Each is a match of whole, which fits the limits,
// or starts with a match of cut, after which nothing more is known.
func (x *Extractor) truncate(e *superset.Expr, l limits) (cut, whole *superset.Expr) {
	if l.fits(e) || x.Stopped {
		return superset.Fail, e
	}
	switch e.Op {
	case superset.Seq:
		return x.truncateSeq(e.Sub, l)
	case superset.Alt:
		cuts, wholes := make([]*superset.Expr, len(e.Sub)), make([]*superset.Expr, len(e.Sub))
		for i, branch := range e.Sub {
			cuts[i], wholes[i] = x.truncate(branch, l)
		}
		return x.Alt(cuts...), x.Alt(wholes...)
	case superset.Repeat:
		return x.truncateRepeat(e, l)
	}
	set, none := e.Sub[0].EdgeBytes(e.Op == superset.Behind)
	if none {
		return superset.Fail, superset.Empty
	}
	return superset.Fail, superset.Next(e.Op, superset.Side{Bytes: set})
}

func (x *Extractor) truncateSeq(items []*superset.Expr, l limits) (cut, whole *superset.Expr) {
	var cuts, wholes []*superset.Expr
	for i, item := range items {
		cut, whole := x.truncate(item, l)
		if i == MaxPrefix {
			cut, whole = superset.Empty, superset.Fail
		}
		cuts, wholes = append(cuts, cut), append(wholes, whole)
		if whole == superset.Fail {
			break
		}
	}
	// From the right, so that each item appears once.
	cut, end := superset.Fail, len(cuts)
	for i := end - 1; i >= 0; i-- {
		if cuts[i] != superset.Fail {
			cut, end = x.Alt(cuts[i], x.Seq(append(wholes[i:end:end], cut)...)), i
		}
	}
	return x.Seq(append(wholes[:end:end], cut)...), x.Seq(wholes...)
}

func (x *Extractor) truncateRepeat(e *superset.Expr, l limits) (cut, whole *superset.Expr) {
	cut, whole = x.truncate(e.Sub[0], l)
	if e.Max == 1 {
		return cut, x.Repeat(whole, e.Min, 1)
	}
	const fewTurns = 4
	endless := x.Repeat(whole, min(e.Min, fewTurns), superset.Unbounded)
	if cut == superset.Fail && l.fits(endless) {
		return cut, endless
	}
	if e.Min == 0 {
		return x.Alt(cut, whole), superset.Empty
	}
	return x.Alt(cut, whole), superset.Fail
}
