package parse

// This file builds the items that depend on what a line or a word is.

// An anchorWriter returns ^, $ and \b. The parser is one, and a grammar may have its own.
type anchorWriter interface {
	circumflex(start int) *Node
	dollar(start int) *Node
	boundary(a Anchor, start int) *Node
}

func (p *parser) anchor(a Anchor, start int) *Node {
	n := p.node(OpAnchor, start)
	n.Anchor = a
	return n
}

func (p *parser) circumflex(start int) *Node {
	switch {
	case !p.on(Multiline):
		return p.anchor(AtFirstLineStart, start)
	case p.has(scriptLines):
		return p.parent(OpAlternate, start, p.anchor(AtFirstLineStart, start),
			p.neighbour(OpLookbehind, 0, p.predefined(classLineTerminator, false), start))
	case p.on(AltCircumflex):
		return p.anchor(AtAnyLineStart, start)
	}
	return p.anchor(AtLineStart, start)
}

func (p *parser) dollar(start int) *Node {
	switch {
	case p.on(Multiline) && p.has(scriptLines):
		return p.parent(OpAlternate, start, p.anchor(AtLastLineEndOnly, start),
			p.neighbour(OpLookahead, 0, p.predefined(classLineTerminator, false), start))
	case p.on(Multiline):
		return p.anchor(AtLineEnd, start)
	case p.on(DollarEndOnly):
		return p.anchor(AtLastLineEndOnly, start)
	}
	return p.anchor(AtLastLineEnd, start)
}

// looksBack records an anchor that inspects the character before it.
func (p *parser) looksBack(n *Node) *Node {
	p.tree.Lookbehind = max(p.tree.Lookbehind, 1)
	return n
}

// boundary returns \b or \B.
func (p *parser) boundary(a Anchor, start int) *Node {
	n := p.anchor(a, start)
	n.Set = p.wordChars()
	return p.looksBack(n)
}

// wordChars returns what words are made of. Case has no bearing on that, even in
// a dialect whose \w gains other cases.
func (p *parser) wordChars() Set {
	if p.has(joinersInWords) {
		return p.fromFamily(p.dialect.ucpSets, classBoundary, false)
	}
	if p.on(UCP) && !p.on(ASCIIBackslashW) {
		return p.backslashSet(classWord, false)
	}
	return p.predefined(classWord, false)
}

// neighbour returns a lookaround for one character of set.
func (p *parser) neighbour(op Op, mode Mode, set Set, start int) *Node {
	body := p.class(set, start)
	if op == OpLookbehind {
		body = p.looksBack(p.parent(OpBack, start, body))
		body.Min, body.Max = 1, 1
	}
	return p.parent(op, start, body).withMode(mode)
}

// unless returns (?!n).
func (p *parser) unless(n *Node) *Node { return p.wrap(OpLookahead, n).withMode(Negative) }

func (p *parser) dot(start int) *Node {
	var n *Node
	switch {
	case p.on(DotAll):
		n = p.anyChar(start)
	case p.has(scriptLines):
		n = p.class(p.predefined(classLineTerminator, true), start)
	case p.has(formFeedLines) && !p.ownNewline:
		n = p.class(p.separators(true), start)
	default:
		n = p.notNewline(start)
	}
	if p.on(NoDotNUL) {
		class := n
		if n.Op == OpConcat {
			class = n.Sub[1]
		}
		class.Set = p.combine('&', class.Set, p.predefined(classNUL, true))
	}
	return n
}

// separators returns the characters that end a line in Boost, or all others.
func (p *parser) separators(negated bool) Set {
	if p.utf {
		return p.predefined(classWideSeparator, negated)
	}
	return p.predefined(classSeparator, negated)
}

func (p *parser) anyChar(start int) *Node {
	return p.class(p.predefined(classNone, true), start)
}

// notNewline returns \N.
func (p *parser) notNewline(start int) *Node {
	if p.tree.Newline != NewlineCRLF {
		return p.class(p.predefined(newlineClasses[p.tree.Newline], true), start)
	}
	return p.parent(OpConcat, start, p.unless(p.crlf(start)), p.anyChar(start))
}

// lineBreak returns \R.
func (p *parser) lineBreak(start int) *Node {
	single := classVertical
	if p.bsr == BSRAnyCRLF {
		single = classCROrLF
	}
	either := p.parent(OpAlternate, start, p.crlf(start), p.class(p.predefined(single, false), start))
	return p.parent(OpAtomic, start, either)
}

func (p *parser) crlf(start int) *Node {
	n := p.node(OpLiteral, start)
	n.Text = "\r\n"
	return n
}

// newlineClasses has, for each convention, the characters that are a newline on their own.
var newlineClasses = [...]className{
	NewlineLF: classLF, NewlineCR: classCR, NewlineCRLF: classNone, NewlineAnyCRLF: classCROrLF, NewlineAny: classVertical, NewlineNUL: classNUL,
}
