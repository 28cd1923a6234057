package parse

// The Boost dialect's anchors, escapes and (*THEN).

import (
	"slices"
	"strings"
)

func (p *parser) boostItem() bool {
	start := p.pos
	switch p.peek() {
	case '\\':
		p.boostEscape()
	case '[':
		p.endLiteral()
		p.boostClassItem()
	case '^':
		p.pos++
		p.assertion(p.boostCircumflex(start))
	case '$':
		p.pos++
		p.assertion(p.boostDollar(start))
	default:
		return false
	}
	return true
}

// boostCircumflex returns ^, which does not match between CR and LF.
func (p *parser) boostCircumflex(start int) *Node {
	if !p.on(Multiline) {
		return p.anchor(AtFirstLineStart, start)
	}
	if p.ownNewline {
		return p.anchor(AtAnyLineStart, start)
	}
	afterCR := p.parent(OpConcat, start,
		p.neighbour(OpLookbehind, 0, p.predefined(classCR, false), start),
		p.neighbour(OpLookahead, Negative, p.predefined(classLF, false), start))
	afterOther := p.neighbour(OpLookbehind, 0, p.combine('&', p.separators(false), p.predefined(classCR, true)), start)
	return p.parent(OpAlternate, start, p.anchor(AtFirstLineStart, start), afterOther, afterCR)
}

// boostDollar returns $, which does not match between CR and LF.
func (p *parser) boostDollar(start int) *Node {
	if !p.on(Multiline) {
		return p.anchor(AtLastLineEndOnly, start)
	}
	if p.ownNewline {
		return p.anchor(AtLineEnd, start)
	}
	beforeLF := p.parent(OpConcat, start,
		p.neighbour(OpLookahead, 0, p.predefined(classLF, false), start),
		p.neighbour(OpLookbehind, Negative, p.predefined(classCR, false), start))
	beforeOther := p.neighbour(OpLookahead, 0, p.combine('&', p.separators(false), p.predefined(classLF, true)), start)
	return p.parent(OpAlternate, start, p.anchor(AtLastLineEndOnly, start), beforeOther, beforeLF)
}

func (p *parser) boostEscape() {
	start, letter := p.pos, p.peekAt(1)
	var n *Node
	switch {
	case strings.IndexByte("AzGKb", letter) >= 0:
		p.assertion(p.escapeNode())
		return
	case strings.IndexByte("`'ZB<>", letter) >= 0:
		p.pos += 2
		p.assertion(p.boostAnchor(letter, start))
		return
	case letter == 'R' || letter == 'X':
		n = p.escapeNode()
	case p.eat(`\C`):
		n = p.dot(start)
	case p.seesProperty():
		n = p.class(p.boostProperty(), start)
	case p.eat(`\g`) || p.eat(`\k`):
		n = p.boostBackreference(start)
	case isDigit(letter) && letter != '0':
		p.pos += 2
		n = p.backreference(target{number: digitValue(letter), offset: start}, start)
	case strings.IndexByte("dswluhv", letter|0x20) >= 0:
		p.pos += 2
		set, _ := p.boostSet(string(letter), !isLower(letter))
		n = p.class(set, start)
	default:
		p.char(p.boostChar(), start)
		return
	}
	p.repeatable(n, start)
}

// boostAnchor returns one of the anchors that Boost does not share with PCRE2.
func (p *parser) boostAnchor(letter byte, start int) *Node {
	switch letter {
	case '`':
		return p.looksBack(p.anchor(AtTextStart, start))
	case '\'':
		return p.anchor(AtTextEnd, start)
	case 'Z':
		lines := p.repeat(p.class(p.separators(false), start), quantifier{max: Unbounded, greed: Possessive}, start)
		return p.parent(OpLookahead, start, p.parent(OpConcat, start, lines, p.anchor(AtTextEnd, start)))
	case 'B':
		// Boost's \B never matches at either end of the subject.
		anything := p.predefined(classNone, true)
		return p.parent(OpConcat, start, p.boundary(AtNonBoundary, start),
			p.neighbour(OpLookbehind, 0, anything, start), p.neighbour(OpLookahead, 0, anything, start))
	}
	// What is left is < for the start of a word, and > for its end.
	return p.parent(OpConcat, start, p.boundary(AtWordBoundary, start), p.neighbour(wordSide(letter), 0, p.wordChars(), start))
}

// boostChar reads an escape that stands for one character.
func (p *parser) boostChar() rune {
	start := p.openEscape()
	letter := p.next()
	if c, ok := controlChar(letter, "abefnrtv"); ok {
		return c
	}
	switch letter {
	case 'c':
		if p.atEnd() {
			p.fail(ErrEscape, start, `\c must be followed by a character, as in \cA`)
		}
		return p.next() % 32
	case 'x':
		return p.hexEscape(start)
	case '0':
		value, _ := p.digits(8, 3)
		return p.codePoint(value, start)
	case '1', '2', '3', '4', '5', '6', '7', '8', '9':
		p.fail(ErrEscape, start, `an octal escape starts with a zero: write \0101`)
	case 'N':
		name, ok := p.braced()
		chars := p.collatingElement(name)
		if !ok || len(chars) != 1 {
			p.fail(ErrEscape, start, `unknown character name: write one such as \N{newline} or \N{left-parenthesis}`)
		}
		return chars[0]
	}
	return letter
}

// boostProperty reads \pd or \p{digit}, which name POSIX classes.
func (p *parser) boostProperty() Set {
	start, negated := p.openProperty()
	name, ok := p.braced()
	if !ok && name == "" && !p.atEnd() {
		name, ok = string(p.next()), true
	}
	set, known := p.boostSet(name, negated)
	if !ok || !known {
		p.fail(ErrProperty, start, `unknown class name: Boost's \p takes those of [[:name:]], as in \p{alpha}`)
	}
	return set
}

// boostBackreference reads what follows \g or \k, which are synonyms.
func (p *parser) boostBackreference(start int) *Node {
	delimiter := p.openDelimiter("<'{")
	at := p.pos
	p.eat("+")
	t, numbered := p.groupNumber()
	switch {
	case delimiter == "" && numbered:
	case delimiter == "":
		p.fail(ErrReference, start, `expected a group: write \g{1} or \k<name>`)
	case !numbered || !p.eat(delimiter):
		p.pos = at
		t = p.groupName(delimiter)
	}
	return p.backreference(t, start)
}

func (p *parser) finishBoost() {
	p.rejectLeftRecursion()
	p.rewrite(&p.tree.Root, func(n *Node) *Node {
		if n.Op == OpCommit {
			p.tree.Flags |= NoStartOptimize // Boost reaches it at the very first position
		}
		return p.discardAfterThen(n)
	})
}

// discardAfterThen gives (*THEN) Boost's meaning, which is to give up the later
// alternatives too: P(*THEN)Q|R becomes (?(?=P)P(*THEN)Q|R). It leaves alone a
// (*THEN) that is inside a group of its branch.
func (p *parser) discardAfterThen(n *Node) *Node {
	if n.Op != OpAlternate {
		return n
	}
	branches := n.Sub
	for i := len(branches) - 2; i >= 0; i-- {
		branch := branches[i]
		then := slices.IndexFunc(branch.Sub, func(item *Node) bool { return item.Op == OpThen })
		if branch.Op != OpConcat || then < 0 {
			continue
		}
		const costOfNesting = 1000
		p.spend(costOfNesting)
		test := p.like(OpEmpty, branch)
		if then > 0 {
			test = p.wrap(OpLookahead, p.clone(p.like(OpConcat, branch, branch.Sub[:then]...)))
		}
		rest := p.joinLike(OpAlternate, n, branches[i+1:])
		// The dead alternative stops (*THEN) from reaching any further out.
		confined := p.like(OpAlternate, branch, branch, p.like(OpFail, branch))
		branches = append(branches[:i], p.like(OpConditional, n, test, confined, rest))
	}
	return n.withSubs(branches)
}
