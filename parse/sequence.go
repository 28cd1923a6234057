package parse

import "strings"

// This file reads alternatives, the items of each, and what stands between
// items without being one: comments, white space, \Q and \E.

// root reads the whole pattern.
func (p *parser) root() *Node {
	start, flags := p.pos, p.flags
	var body *Node
	if p.on(Literal) {
		for !p.atEnd() {
			at := p.pos
			p.addChar(p.next(), at)
		}
		p.endLiteral()
		body = p.collapse(OpConcat, start, 0)
	} else {
		body = p.alternation()
	}
	if !p.atEnd() {
		p.fail(ErrParenthesis, p.pos, `this ) closes no group: write \) to match a parenthesis`)
	}
	p.flags = flags
	var anchors anchorWriter = p
	if p.grammar != nil {
		anchors = p.grammar
	}
	var before, after *Node
	switch {
	case p.on(MatchLine):
		before, after = anchors.circumflex(start), anchors.dollar(p.pos)
	case p.on(MatchWord):
		before, after = anchors.boundary(AtWordBoundary, start), anchors.boundary(AtWordBoundary, p.pos)
	default:
		return body
	}
	before.End = before.Pos
	return p.parent(OpConcat, start, before, body, after)
}

// alternation reads up to a closing parenthesis or the end of the pattern.
func (p *parser) alternation() *Node {
	start, base := p.pos, len(p.stack)
	for more := true; more; more = p.eatBar() {
		p.push(p.branch())
	}
	return p.collapse(OpAlternate, start, base)
}

func (p *parser) atBar() bool { return p.peek() == '|' || p.peek() == '\n' && p.on(NewlineAlternates) }

func (p *parser) eatBar() bool {
	if !p.atBar() {
		return false
	}
	p.pos++
	return true
}

// branch reads one alternative.
func (p *parser) branch() *Node {
	start, base := p.pos, len(p.stack)
	for p.skipIgnored(); !p.atBranchEnd(); p.skipIgnored() {
		p.autoCallout(base)
		p.base = base
		p.item()
	}
	p.autoCallout(base)
	p.endLiteral()
	if p.on(NoEmptyBranches) && len(p.stack) == base && (p.depth == 0 || p.atBar() || p.src[start-1] == '|') {
		p.fail(ErrOptions, start, "NoEmptyBranches forbids an empty alternative: write (?:) for one")
	}
	return p.collapse(OpConcat, start, base)
}

func (p *parser) atBranchEnd() bool {
	return p.atEnd() || !p.quoting && (p.atBar() || p.src[p.pos] == ')')
}

// item reads one item with its quantifier, and pushes it or adds it to the
// literal in progress.
func (p *parser) item() {
	start := p.pos
	if p.quoting && p.grammar == nil {
		p.char(p.nextText(), start)
		return
	}
	if read := p.dialect.item; read != nil && read(p) {
		return
	}
	switch p.src[start] {
	case '\\':
		p.escapeItem()
	case '(':
		p.endLiteral()
		p.groupItem()
	case '[':
		p.endLiteral()
		p.classItem()
	case '.':
		p.pos++
		p.repeatable(p.dot(start).withMode(Shorthand), start)
	case '^':
		p.pos++
		p.assertion(p.circumflex(start))
	case '$':
		p.pos++
		p.assertion(p.dollar(start))
	case '*', '+', '?', '{':
		if p.src[start] == '{' && p.has(forgivesCounts) {
			p.char(p.next(), start)
			return
		}
		if _, ok := p.counts(); ok {
			p.fail(ErrRepeat, start, `nothing here for %s to repeat: write \%c to match the character, or (?:...) around what is to be repeated`,
				p.src[start:p.pos], p.src[start])
		}
		fallthrough
	default:
		p.addPlainRun()
		start = p.pos
		p.char(p.nextText(), start)
	}
}

// assertion pushes an anchor, which most dialects do not repeat.
func (p *parser) assertion(n *Node) {
	if p.has(repeatsAnchors) {
		p.repeatableAssertion(n, int(n.Pos))
		return
	}
	p.endLiteral()
	p.push(n)
}

// skipIgnored steps to the next thing that counts.
func (p *parser) skipIgnored() {
	if p.grammar != nil {
		p.grammar.skipIgnored()
		return
	}
	for !p.atEnd() {
		switch c := p.src[p.pos]; {
		case c == '\\' && p.quoteMark():
		case p.quoting:
			return
		case c == '(' && p.peekAt(2) == '#' && p.skipComment():
		case !p.on(Extended) || !p.skipLayout():
			return
		}
	}
}

// quoteMark steps over a \Q or \E.
func (p *parser) quoteMark() bool {
	switch {
	case p.has(caseEscapes) && p.caseMark():
	case p.has(strictQuotes) && p.quoting && p.pos+1 == len(p.src):
		p.failTrailingBackslash()
	case (p.quoting || !p.has(strictQuotes)) && p.eat(`\E`):
		p.quoting = false
	case !p.quoting && p.eat(`\Q`):
		p.quoting = true
	default:
		return false
	}
	return true
}

// skipLayout steps over one white space character or one # comment.
func (p *parser) skipLayout() bool {
	start := p.pos
	switch p.next() {
	case ' ', '\t', '\v', '\f', '\r':
		return true
	case '\n':
		if !p.on(NewlineAlternates) {
			return true
		}
	case 0x85, 0x200E, 0x200F, 0x2028, 0x2029:
		if !p.has(asciiOnly) {
			return true
		}
	case '#':
		for !p.atEnd() && !p.eatNewline() {
		}
		return true
	}
	p.pos = start
	return false
}

// skipASCIILayout is skipLayout for a grammar in which only the given bytes are white
// space, and only LF ends a comment. Without Extended it steps over nothing.
func (p *parser) skipASCIILayout(spaces string) bool {
	switch c := p.peek(); {
	case !p.on(Extended):
		return false
	case c == '#':
		p.until("\n")
	case strings.IndexByte(spaces, c) >= 0:
		p.pos++
	default:
		return false
	}
	return true
}

// skipComment steps over (?#...), if that is next.
func (p *parser) skipComment() bool {
	start := p.pos
	if !p.eat("(?#") {
		return false
	}
	p.until(")")
	if !p.eat(")") && !p.has(terseGroups) {
		p.fail(ErrParenthesis, start, unclosedComment)
	}
	return true
}

// eatNewline steps over a newline of the pattern and reports true, or over one
// other character.
func (p *parser) eatNewline() bool {
	if p.crlfIsNewline() && p.eat("\r\n") {
		return true
	}
	c := p.next()
	if p.has(formFeedLines) && !p.ownNewline {
		return p.separators(false).Contains(c)
	}
	return p.predefined(newlineClasses[p.tree.Newline], false).Contains(c)
}

func (p *parser) crlfIsNewline() bool {
	newline := p.tree.Newline
	return newline == NewlineCRLF || newline == NewlineAnyCRLF || newline == NewlineAny
}
