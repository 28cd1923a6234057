package parse

// This file drives the dialects whose items are too unlike PCRE2's for quirks to
// describe. They share its branches, literals, groups and references.

import "strings"

// A grammar reads the items of such a dialect.
type grammar interface {
	// skipIgnored steps over comments and layout.
	skipIgnored()
	// atom reads one item without its quantifier. It returns a node, or else a
	// character, or else noChar for what is no item.
	atom() (*Node, rune)
	// atRepeat reports whether a quantifier is next.
	atRepeat() bool
	// repeated reads that quantifier, and applies it to n, which began at start.
	repeated(n *Node, start int) *Node

	anchorWriter
}

// generalFlags are those that mean the same under any grammar.
const generalFlags = Caseless | Multiline | DotAll | Literal | MatchWord | MatchLine |
	Anchored | EndAnchored | FirstLine | Longest | NoAutoPossess | NoDotStarAnchor | NoStartOptimize | NoJIT |
	NeverBackslashC | NeverCallout | AllowLongLookbehind | DollarEndOnly

// grammarItem is the item of each dialect with a grammar. It reads them all.
func (p *parser) grammarItem() bool {
	start := p.pos
	if c := p.peek(); c == '(' && !p.quoting {
		p.endLiteral()
	}
	n, c := p.grammar.atom()
	if n == nil && c == noChar {
		return true
	}
	end := p.pos
	p.grammar.skipIgnored()
	next, repeats := p.pos, p.grammar.atRepeat()
	if n != nil || repeats {
		p.endLiteral()
	}
	if n == nil {
		p.pos = end
		p.addChar(c, start)
		p.pos = next
		if !repeats {
			return true
		}
		p.endLiteral()
		n = p.pop()
	}
	if repeats {
		n = p.grammar.repeated(n, start)
	}
	p.push(n)
	return true
}

// plainCounts reads *, +, ?, {2}, {2,}, {2,3} or, if the dialect has them, {,3} and
// {,}, if one is next. It leaves the numbers unchecked.
func (p *parser) plainCounts() (q quantifier, ok bool) {
	start := p.pos
	if !p.eat("{") {
		return p.counts()
	}
	q.min, ok = p.decimal()
	q.max = q.min
	if (ok || !p.has(needsLowerCount)) && p.eat(",") {
		ok = true
		if high, bounded := p.decimal(); bounded {
			q.max = high
		} else {
			q.max = Unbounded
		}
	}
	if !ok || !p.eat("}") {
		p.pos = start
		return q, false
	}
	return q, true
}

func (p *parser) seesPlainCounts() bool {
	start := p.pos
	_, ok := p.plainCounts()
	p.pos = start
	return ok
}

// checkedCounts is plainCounts for a quantifier that is known to be next, in a
// dialect that sets counts no limit.
func (p *parser) checkedCounts() quantifier {
	start := p.pos
	q, _ := p.plainCounts()
	switch {
	case q.max == tooBig:
		q.max = Unbounded // no subject can tell the difference
	case q.max != Unbounded && q.max < q.min:
		p.fail(ErrRepeat, start, "the counts are out of order: write {%d,%d}", q.max, q.min)
	}
	return q
}

// checkDigits fails if one of the numbers in text, which was written at offset, is
// above highest.
func (p *parser) checkDigits(text, highest string, offset int) {
	for digits := range strings.FieldsFuncSeq(text, func(c rune) bool { return c < '0' || c > '9' }) {
		if digits = strings.TrimLeft(digits, "0"); len(digits) > len(highest) || len(digits) == len(highest) && digits > highest {
			p.fail(ErrTooLarge, offset, "a number is at most %s", highest)
		}
	}
}

const highestInt32 = "2147483647"

func (p *parser) failNothingToRepeat() {
	p.fail(ErrRepeat, p.pos, `nothing here for %c to repeat: write \%[1]c to match the character, or (?:...) around what is to be repeated`, p.peek())
}

// unrepeatable returns the assertion n, unless a quantifier follows it.
func (p *parser) unrepeatable(n *Node) *Node {
	p.grammar.skipIgnored()
	if p.grammar.atRepeat() {
		p.fail(ErrRepeat, p.pos, `an assertion cannot be repeated: write \%c to match the character, or (?:...) around the assertion`, p.peek())
	}
	return n
}

// anyLookaround reads the body of a lookaround of any length. A lookbehind is
// matched backwards, until fixLookbehinds finds that it need not be.
func (p *parser) anyLookaround(op Op, mode Mode, start int) *Node {
	outer := p.backward
	p.backward = op == OpLookbehind
	body := p.body(start)
	if p.backward {
		body = p.wrap(OpBackward, body)
	}
	p.backward = outer
	n := p.parent(op, start, body)
	n.Mode = mode
	return n
}

// fixLookbehinds makes each backward lookbehind step back instead, if its
// branches have one length each and nothing in them can tell the direction.
func (p *parser) fixLookbehinds() {
	walk(p.tree.Root, func(n *Node) {
		if n.Op == OpLookbehind && n.Sub[0].Op == OpBackward {
			p.checkReversible(n)
			p.fixLookbehind(n)
		}
	})
}

func (p *parser) fixLookbehind(n *Node) {
	body := n.Sub[0].Sub[0]
	branches := []*Node{body}
	if body.Op == OpAlternate && p.reshape(body, nil).varies() {
		branches = body.Sub
	}
	backs, longest := make([]*Node, len(branches)), 0
	for i, branch := range branches {
		s := p.reshape(branch, nil)
		if s.varies() || s.max > maxVariableLookbehind || s.ops.has(OpCapture, OpBalance, OpConditional) {
			return
		}
		backs[i] = p.wrap(OpBack, branch)
		backs[i].Min, backs[i].Max = int32(s.min), int32(s.max)
		longest = max(longest, int(s.max))
	}
	n.Sub[0] = backs[0]
	if len(backs) > 1 {
		n.Sub[0] = p.like(OpAlternate, body, backs...)
	}
	p.tree.Lookbehind = max(p.tree.Lookbehind, longest)
}
