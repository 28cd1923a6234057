package sketch

// MaxOpening is about the most bytes that are worth reading to learn whether a
// pattern can match at a position.
const MaxOpening = 64

// Opening returns an expression that matches at each position where s does, and
// that ends where s has a gap or a long repeat.
func (p *Pad) Opening(s Sketch) *Expr {
	opening := p.opening(s.root)
	// A lookahead at the start may say more than what follows it.
	if before, peek := leading(s.root, ahead); peek != nil {
		if other := p.opening(p.seq(append(before, peek)...)); other.rate < opening.rate && (other.anchored || !opening.anchored) {
			return other
		}
	}
	return opening
}

// Prelude returns an opening for the text before each match of s, read backwards, or
// nil if s does not start with a lookbehind. That text is within the sketch's Reach.
func (p *Pad) Prelude(s Sketch) *Expr {
	if _, peek := leading(s.root, behind); peek != nil {
		return p.opening(p.reversed(peek.Sub[0]))
	}
	return nil
}

// leading returns the first ahead or behind that e has before it consumes anything,
// or nil, and the items before that.
func leading(e *Expr, op Op) (before []*Expr, peek *Expr) {
	items := e.parts(Seq)
	for i := 0; i < len(items) && items[i].maxWidth == 0; i++ {
		if items[i].Op == op {
			return items[:i:i], items[i]
		}
	}
	return nil, nil
}

// reversed returns e for text that is read backwards, without its tests.
func (p *Pad) reversed(e *Expr) *Expr {
	if e.maxWidth == 0 {
		return p.empty
	}
	sub := make([]*Expr, len(e.Sub))
	for i, part := range e.Sub {
		sub[len(sub)-1-i] = p.reversed(part)
	}
	switch e.Op {
	case Seq:
		return p.seq(sub...)
	case Alt:
		return p.alt(sub...)
	case Repeat:
		return p.repeat(sub[0], e.Min, e.Max)
	}
	return e
}

func (p *Pad) opening(e *Expr) *Expr {
	g := grain{loose: Unbounded, unrolled: MaxOpening}.within(e)
	return p.trimSide(p.alt(p.open(p.trimSide(e, ahead), g)), ahead)
}

// open sorts the matches of e in two. Each starts with a match of cut, or is one of
// whole.
func (p *Pad) open(e *Expr, g grain) (cut, whole *Expr) {
	if g.holds(e) {
		return p.fail, e
	}
	switch e.Op {
	case Seq:
		return p.openSeq(e.Sub, g)
	case Alt:
		cuts, wholes := make([]*Expr, len(e.Sub)), make([]*Expr, len(e.Sub))
		for i, branch := range e.Sub {
			cuts[i], wholes[i] = p.open(branch, g)
		}
		return p.alt(cuts...), p.alt(wholes...)
	case Repeat:
		return p.openRepeat(e, g)
	}
	switch set, none := e.Sub[0].outer(e.Op == behind); {
	case none:
		return p.fail, p.empty
	case e.Op == behind:
		return p.fail, p.before(Side{Bytes: set})
	default:
		return p.fail, p.after(Side{Bytes: set})
	}
}

func (p *Pad) openSeq(items []*Expr, g grain) (cut, whole *Expr) {
	var cuts, wholes []*Expr
	for i, item := range items {
		cut, whole := p.open(item, g)
		if i == MaxOpening {
			cut, whole = p.empty, p.fail
		}
		if cuts, wholes = append(cuts, cut), append(wholes, whole); whole == p.fail {
			break
		}
	}
	// From the right, so that each item appears once.
	cut, end := p.fail, len(cuts)
	for i := end - 1; i >= 0; i-- {
		if cuts[i] != p.fail {
			cut, end = p.alt(cuts[i], p.seq(append(wholes[i:end:end], cut)...)), i
		}
	}
	return p.seq(append(wholes[:end:end], cut)...), p.seq(wholes...)
}

func (p *Pad) openRepeat(e *Expr, g grain) (cut, whole *Expr) {
	cut, whole = p.open(e.Sub[0], g)
	if e.Max == 1 {
		return cut, p.repeat(whole, e.Min, 1)
	}
	const fewTurns = 4
	if endless := p.repeat(whole, min(e.Min, fewTurns), Unbounded); cut == p.fail && g.holds(endless) {
		return cut, endless
	}
	if e.Min == 0 {
		return p.alt(cut, whole), p.empty
	}
	return p.alt(cut, whole), p.fail
}
