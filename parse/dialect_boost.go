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
	start := p.pos
	p.pos++
	if p.atEnd() {
		p.failTrailingBackslash()
	}
	if n := p.boostAnchor(start); n != nil {
		p.assertion(n)
		return
	}
	var n *Node
	switch letter := p.peek(); letter {
	case 'C':
		p.pos++
		n = p.dot(start)
	case 'R', 'X':
		p.pos = start
		n = p.escapeNode()
	case 'p', 'P':
		n = p.class(p.boostProperty(start), start)
	case 'g', 'k':
		p.pos++
		n = p.boostBackreference(start)
	case '1', '2', '3', '4', '5', '6', '7', '8', '9':
		p.pos++
		n = p.backreference(target{number: int(letter - '0'), offset: start}, start)
	default:
		if strings.IndexByte("dDsSwWlLuUhHvV", letter) < 0 {
			p.char(p.boostChar(start), start)
			return
		}
		p.pos++
		set, _ := p.boostSet(string(letter), !isLower(letter))
		n = p.class(set, start)
	}
	p.repeatable(n, start)
}

// boostAnchor reads the character after a backslash, if that makes an anchor.
func (p *parser) boostAnchor(start int) *Node {
	at := p.pos
	switch p.next() {
	case 'A', '`':
		return p.looksBack(p.anchor(AtTextStart, start))
	case 'z', '\'':
		return p.anchor(AtTextEnd, start)
	case 'Z':
		lines := p.repeat(p.class(p.separators(false), start), quantifier{max: Unbounded, greed: Possessive}, start)
		return p.parent(OpLookahead, start, p.parent(OpConcat, start, lines, p.anchor(AtTextEnd, start)))
	case 'G':
		return p.anchor(AtSearchStart, start)
	case 'K':
		return p.node(OpKeep, start)
	case 'b':
		return p.boundary(AtWordBoundary, start)
	case 'B':
		// Boost's \B never matches at either end of the subject.
		anything := p.predefined(classNone, true)
		return p.parent(OpConcat, start, p.boundary(AtNonBoundary, start),
			p.neighbour(OpLookbehind, 0, anything, start), p.neighbour(OpLookahead, 0, anything, start))
	case '<':
		return p.parent(OpConcat, start, p.boundary(AtWordBoundary, start), p.wordSide(OpLookahead, start))
	case '>':
		return p.parent(OpConcat, start, p.boundary(AtWordBoundary, start), p.wordSide(OpLookbehind, start))
	}
	p.pos = at
	return nil
}

// boostChar reads what follows the backslash at start as one character.
func (p *parser) boostChar(start int) rune {
	if p.atEnd() {
		p.failTrailingBackslash()
	}
	letter := p.next()
	if i := strings.IndexRune("abefnrtv", letter); i >= 0 {
		return rune("\a\b\x1b\f\n\r\t\v"[i])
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

// boostProperty reads the rest of \pd or \p{digit}, which name POSIX classes.
func (p *parser) boostProperty(start int) Set {
	negated := p.next() == 'P'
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
	case delimiter == 0 && numbered:
	case delimiter == 0:
		p.fail(ErrReference, start, `expected a group: write \g{1} or \k<name>`)
	case !numbered || !p.eat(string(rune(delimiter))):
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
		rest := branches[i+1]
		if len(branches) > i+2 {
			rest = p.like(OpAlternate, n, branches[i+1:]...)
		}
		// The dead alternative stops (*THEN) from reaching any further out.
		confined := p.like(OpAlternate, branch, branch, p.like(OpFail, branch))
		branches = append(branches[:i], p.like(OpConditional, n, test, confined, rest))
	}
	n.Sub = branches
	if len(branches) == 1 {
		return branches[0]
	}
	return n
}

// wordSide returns (?=\w) or (?<=\w), which make \b the start or the end of a
// word.
func (p *parser) wordSide(op Op, start int) *Node {
	return p.neighbour(op, 0, p.wordChars(), start)
}
