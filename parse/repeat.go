package parse

const (
	maxCount = 65535
	maxPiled = 1000
)

// A quantifier is the counts and greed of a repeat.
type quantifier struct {
	min, max int
	greed    Greed
}

// isReversed reports whether the counts are out of order, as in {2,1}.
func (q quantifier) isReversed() bool { return q.max != Unbounded && q.max < q.min }

// repeatable pushes an item that began at start, under the quantifier that may
// follow it.
func (p *parser) repeatable(n *Node, start int) {
	p.endLiteral()
	if q, ok := p.quantifier(); ok {
		n = p.repeat(n, q, start)
	}
	p.push(n)
}

// repeatableAssertion is repeatable for a lookaround, which is tried at most
// once more than it must be.
func (p *parser) repeatableAssertion(n *Node, start int) {
	p.endLiteral()
	if q, ok := p.quantifier(); ok {
		if q.max == Unbounded && n.Op == OpKeep {
			p.fail(ErrRepeat, start, `\K cannot be repeated without limit: write it once`)
		}
		if q.max == Unbounded {
			q.max = q.min + 1
		}
		n = p.repeat(n, q, start)
	}
	p.push(n)
}

func (p *parser) repeat(body *Node, q quantifier, start int) *Node {
	if q.isReversed() {
		// The body stays, for the groups that it defines.
		return p.parent(OpConcat, start, p.repeat(body, quantifier{}, start), p.node(OpFail, start))
	}
	if body.Op == OpRepeat && body.Sub[0].Op == OpRepeat && int(body.Sub[0].Pos) == start {
		// Some dialects read a***, which deepens the tree without any group.
		if p.piled++; p.piled > maxPiled {
			p.fail(ErrTooLarge, start, "too many repeats are applied to repeats: write each as one")
		}
	}
	if int(body.Pos) != start && isOneItem(body) {
		body.Mode = Grouped
	}
	n := p.parent(OpRepeat, start, body)
	n.Min, n.Max, n.Greed = int32(q.min), int32(q.max), q.greed
	return n
}

// isOneItem reports whether n could be repeated without a group around it.
func isOneItem(n *Node) bool {
	return n.Mode == Shorthand || n.Mode == 0 && (n.Op == OpClass || n.Op == OpLiteral || n.Op == OpBackref)
}

// splitRepeat rewrites the repeat n as the iterations that it must have, and then those
// that it may. Only one of the latter ends it by matching nothing.
func (p *parser) splitRepeat(n *Node) {
	first, rest := p.clone(n), p.like(OpRepeat, n, n.Sub[0])
	first.Max, first.Mode, first.Greed = n.Min, 0, Greedy
	rest.Max, rest.Mode, rest.Greed = n.Max, n.Mode, n.Greed
	if n.Max != Unbounded {
		rest.Max -= n.Min
	}
	both := p.like(OpConcat, n, first, rest)
	if n.Greed == Possessive {
		both = p.wrap(OpAtomic, both)
	}
	*n = *both
}

// quantifier reads a quantifier, if that is the next thing that counts.
func (p *parser) quantifier() (quantifier, bool) {
	p.skipIgnored()
	if p.quoting {
		return quantifier{}, false
	}
	q, ok := p.counts()
	if !ok {
		return q, false
	}
	lazy, end, recase := p.on(Ungreedy), p.pos, p.recase
	if !p.has(tightSuffix) && !(p.has(unpaddedCounts) && p.sees(`\Q\E`)) {
		p.skipIgnored()
	}
	for p.on(Extended) && !p.quoting && !p.atEnd() && p.skipLayout() {
	}
	switch {
	case !p.quoting && p.eat("+"):
		q.greed, lazy = Possessive, false
	case !p.quoting && p.eat("?"):
		lazy = !lazy
	default:
		p.pos, p.quoting, p.recase = end, false, recase
	}
	if lazy {
		q.greed = Lazy
	}
	if p.has(forgivesCounts) {
		p.rejectSecondCount()
	}
	return q, true
}

// rejectSecondCount fails on a{1}{2}, in a dialect that would otherwise read a
// stray count as text.
func (p *parser) rejectSecondCount() {
	end, recase := p.pos, p.recase
	p.skipIgnored()
	if p.atRepeat() {
		p.fail(ErrRepeat, p.pos, "a repeat cannot follow a repeat: put the first in (?:...)")
	}
	p.pos, p.quoting, p.recase = end, false, recase
}

// atRepeat reports whether a quantifier starts at pos.
func (p *parser) atRepeat() bool {
	start := p.pos
	if p.quoting {
		return false
	}
	_, ok := p.counts()
	p.pos = start
	return ok
}

// counts reads *, +, ? or a count in braces, if one is next.
func (p *parser) counts() (quantifier, bool) {
	q := quantifier{max: Unbounded}
	switch p.peek() {
	case '*':
	case '+':
		q.min = 1
	case '?':
		q.max = 1
	case '{':
		if p.pos > 0 && p.pos == p.plainBrace {
			return q, false
		}
		return p.bracedCounts()
	default:
		return q, false
	}
	p.pos++
	return q, true
}

func (p *parser) bracedCounts() (quantifier, bool) {
	start := p.pos
	q, ok := p.bounds()
	switch {
	case !ok || !p.eat("}"):
		p.pos = start
		return quantifier{}, false
	case p.grammar != nil: // it has its own limits, which it checks when it applies the count
	case max(q.min, q.max) > maxCount:
		p.fail(ErrRepeat, start, countTooHigh, maxCount)
	case q.isReversed() && !p.has(forgivesCounts):
		p.fail(ErrRepeat, start, reversedCounts, q.max, q.min)
	}
	return q, true
}

// bounds reads a count as far as its closing brace, and reports whether the dialect
// has that form.
func (p *parser) bounds() (quantifier, bool) {
	p.pos++
	low, hasLow := p.bound()
	if !p.eat(",") {
		return quantifier{min: low, max: low}, hasLow
	}
	high, hasHigh := p.bound()
	if !hasHigh {
		high = Unbounded
	}
	return quantifier{min: low, max: high}, hasLow || hasHigh && !p.has(needsLowerCount) || p.has(bareComma)
}

func (p *parser) bound() (int, bool) {
	if !p.has(tightCounts) {
		p.skipBlanks()
		defer p.skipBlanks()
	}
	if p.has(unpaddedCounts) && p.peek() == '0' && isDigit(p.peekAt(1)) {
		return 0, false
	}
	return p.decimal()
}
