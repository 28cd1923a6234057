package sketch

// MaxOpening is about the most bytes that are worth reading to learn whether a
// pattern can match at a position.
const MaxOpening = 64

// Opening returns an expression that matches at each position where s does, and
// that ends where s has a gap or a long repeat.
func (p *Pad) Opening(s Sketch) *Expr {
	return p.trimSide(p.alt(p.open(p.trimSide(s.root, ahead))), ahead)
}

// open sorts the matches of e in two. Each starts with a match of cut, or is one of
// whole.
func (p *Pad) open(e *Expr) (cut, whole *Expr) {
	if Shapes.holds(e) {
		return p.fail, e
	}
	switch e.Op {
	case Seq:
		return p.openSeq(e.Sub)
	case Alt:
		cuts, wholes := make([]*Expr, len(e.Sub)), make([]*Expr, len(e.Sub))
		for i, branch := range e.Sub {
			cuts[i], wholes[i] = p.open(branch)
		}
		return p.alt(cuts...), p.alt(wholes...)
	case Repeat:
		return p.openRepeat(e)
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

func (p *Pad) openSeq(items []*Expr) (cut, whole *Expr) {
	var cuts, wholes []*Expr
	for i, item := range items {
		cut, whole := p.open(item)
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

func (p *Pad) openRepeat(e *Expr) (cut, whole *Expr) {
	cut, whole = p.open(e.Sub[0])
	if e.Max == 1 {
		return cut, p.repeat(whole, e.Min, 1)
	}
	const fewTurns = 4
	if endless := p.repeat(whole, min(e.Min, fewTurns), Unbounded); cut == p.fail && Shapes.holds(endless) {
		return cut, endless
	}
	if e.Min == 0 {
		return p.alt(cut, whole), p.empty
	}
	return p.alt(cut, whole), p.fail
}
