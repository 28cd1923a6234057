package atom

// MaxPrefix is about the most bytes that are worth reading to learn whether a
// pattern can match at a position.
const MaxPrefix = 64

// bestPrefix returns an expression that matches at each position where e does, and
// that ends where e has a gap or a long repeat.
func (x *Extractor) bestPrefix(e *expr) *expr {
	prefix := x.prefix(e)
	// A lookahead at the start may say more than what follows it.
	if before, look := leading(e, ahead); look != nil {
		if other := x.prefix(x.seq(append(before, look)...)); other.rate < prefix.rate && (other.anchored || !prefix.anchored) {
			return other
		}
	}
	return prefix
}

// lookbehindPrefix returns a prefix of the text before each match of e, read
// backwards, or nil if e does not start with a lookbehind.
func (x *Extractor) lookbehindPrefix(e *expr) *expr {
	if _, look := leading(e, behind); look != nil {
		return x.prefix(x.reversed(look.sub[0]))
	}
	return nil
}

// leading returns the first ahead or behind that e has before it consumes anything,
// or nil, and the items before that.
func leading(e *expr, op Op) (before []*expr, look *expr) {
	items := e.parts(Seq)
	for i := 0; i < len(items) && items[i].maxWidth == 0; i++ {
		if items[i].op == op {
			return items[:i:i], items[i]
		}
	}
	return nil, nil
}

// reversed returns e for text that is read backwards, without its tests.
func (x *Extractor) reversed(e *expr) *expr {
	if e.maxWidth == 0 {
		return x.empty
	}
	sub := make([]*expr, len(e.sub))
	for i, part := range e.sub {
		sub[len(sub)-1-i] = x.reversed(part)
	}
	switch e.op {
	case Seq:
		return x.seq(sub...)
	case Alt:
		return x.alt(sub...)
	case Repeat:
		return x.repeat(sub[0], e.min, e.max)
	}
	return e
}

func (x *Extractor) prefix(e *expr) *expr {
	l := limits{letterClasses: Unbounded, unrolled: MaxPrefix}.within(e)
	return x.trimEnd(x.alt(x.truncate(x.trimEnd(e), l)))
}

// truncate sorts the matches of e in two. Each is a match of whole, which fits the limits,
// or starts with a match of cut, after which nothing more is known.
func (x *Extractor) truncate(e *expr, l limits) (cut, whole *expr) {
	if l.fits(e) || x.stopped {
		return x.fail, e
	}
	switch e.op {
	case Seq:
		return x.truncateSeq(e.sub, l)
	case Alt:
		cuts, wholes := make([]*expr, len(e.sub)), make([]*expr, len(e.sub))
		for i, branch := range e.sub {
			cuts[i], wholes[i] = x.truncate(branch, l)
		}
		return x.alt(cuts...), x.alt(wholes...)
	case Repeat:
		return x.truncateRepeat(e, l)
	}
	set, none := e.sub[0].edgeBytes(e.op == behind)
	switch {
	case none:
		return x.fail, x.empty
	case e.op == behind:
		return x.fail, x.before(Side{Bytes: set})
	default:
		return x.fail, x.after(Side{Bytes: set})
	}
}

func (x *Extractor) truncateSeq(items []*expr, l limits) (cut, whole *expr) {
	var cuts, wholes []*expr
	for i, item := range items {
		cut, whole := x.truncate(item, l)
		if i == MaxPrefix {
			cut, whole = x.empty, x.fail
		}
		cuts, wholes = append(cuts, cut), append(wholes, whole)
		if whole == x.fail {
			break
		}
	}
	// From the right, so that each item appears once.
	cut, end := x.fail, len(cuts)
	for i := end - 1; i >= 0; i-- {
		if cuts[i] != x.fail {
			cut, end = x.alt(cuts[i], x.seq(append(wholes[i:end:end], cut)...)), i
		}
	}
	return x.seq(append(wholes[:end:end], cut)...), x.seq(wholes...)
}

func (x *Extractor) truncateRepeat(e *expr, l limits) (cut, whole *expr) {
	cut, whole = x.truncate(e.sub[0], l)
	if e.max == 1 {
		return cut, x.repeat(whole, e.min, 1)
	}
	const fewTurns = 4
	endless := x.repeat(whole, min(e.min, fewTurns), Unbounded)
	if cut == x.fail && l.fits(endless) {
		return cut, endless
	}
	if e.min == 0 {
		return x.alt(cut, whole), x.empty
	}
	return x.alt(cut, whole), x.fail
}
