package parse

// This file drives the dialects whose items are too unlike PCRE2's for quirks to
// describe. They share its branches, literals, groups and references.

import "strings"

// A grammar reads the items of such a dialect. It embeds the parser, and so has the
// parser's atom, atRepeat, dot and anchors unless it defines its own.
type grammar interface {
	// skipIgnored steps over comments and layout.
	skipIgnored()
	// atom reads one item without its quantifier. It returns a node, or else a
	// character, or else noChar for what is no item.
	atom() (*Node, rune)
	// escape is atom for what starts with a backslash.
	escape() (*Node, rune)
	// group reads what starts with a parenthesis. A setting of flags has no node.
	group() *Node
	// classNode reads what starts with a bracket.
	classNode() *Node
	// atRepeat reports whether a quantifier is next.
	atRepeat() bool
	// repeated reads that quantifier, and applies it to n, which began at start.
	repeated(n *Node, start int) *Node

	dot(start int) *Node
	anchorWriter
}

// generalFlags are those that mean the same under any grammar.
const generalFlags = Caseless | Multiline | DotAll | Literal | MatchWord | MatchLine |
	Anchored | EndAnchored | FirstLine | Longest | NoAutoPossess | NoDotStarAnchor | NoStartOptimize | NoJIT |
	NeverBackslashC | NeverCallout | AllowLongLookbehind | DollarEndOnly

// grammarItem is the item of each dialect with a grammar. It reads them all.
func (p *parser) grammarItem() bool {
	p.addPlainRun()
	start := p.pos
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

// atom hands the item at pos to the grammar's reader for its kind.
func (p *parser) atom() (*Node, rune) {
	g, start := p.grammar, p.pos
	switch c := p.peek(); {
	case p.quoting:
	case c == '\\':
		return g.escape()
	case c == '(':
		p.endLiteral()
		return g.group(), noChar
	case c == '[':
		return g.classNode(), 0
	case p.eat("."):
		return g.dot(start), 0
	case p.eat("^"):
		return p.unrepeatable(g.circumflex(start)), 0
	case p.eat("$"):
		return p.unrepeatable(g.dollar(start)), 0
	case g.atRepeat():
		p.failNothingToRepeat()
	}
	return nil, p.next()
}

// checkedCounts reads the counts that are next, in a dialect that sets them no limit.
func (p *parser) checkedCounts() quantifier {
	start := p.pos
	q, _ := p.counts()
	switch {
	case q.max == tooBig:
		q.max = Unbounded // no subject can tell the difference
	case q.isReversed():
		p.fail(ErrRepeat, start, reversedCounts, q.max, q.min)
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

// unrepeatable returns the assertion n, unless a quantifier follows it and the dialect
// does not allow that.
func (p *parser) unrepeatable(n *Node) *Node {
	if p.has(repeatsAnchors) {
		return n
	}
	p.grammar.skipIgnored()
	if p.grammar.atRepeat() {
		p.fail(ErrRepeat, p.pos, `an assertion cannot be repeated: write \%c to match the character, or (?:...) around the assertion`, p.peek())
	}
	return n
}
