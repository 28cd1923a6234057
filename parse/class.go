package parse

// This file reads bracketed classes.

import (
	"strings"

	"github.com/regex/regex/internal/charset"
)

// classMembers collects what a class lists. They are kept apart because only
// the ranges gain their other cases.
type classMembers struct {
	ranges    []charset.Range
	sets      []Set
	sequences [][]rune // Perl's \N{U+41.42}
}

// noChar is returned in place of a character by a reader that has found something else, or
// that has recorded what it read itself.
const noChar = -1

// A member is one character of a class, or a named set.
type member struct {
	char  rune
	set   Set
	isSet bool
}

// A classSyntax says which characters are special between brackets.
type classSyntax uint8

const (
	plainClass   classSyntax = iota
	nestingClass             // under AltExtendedClass: [ and the doubled operators too
	operandClass             // within (?[...]): plain, whatever the flags that loosen that
)

func (p *parser) class(set Set, start int) *Node {
	n := p.node(OpClass, start)
	n.Set = set
	return n
}

// classItem reads what starts with a bracket.
func (p *parser) classItem() {
	start := p.pos
	if p.eat("[[:<:]]") || p.eat("[[:>:]]") {
		p.push(p.boundary(AtWordBoundary, start))
		// PCRE2 tests for a word character here as if there were no (?aW).
		p.repeatableAssertion(p.neighbour(wordSide(p.src[start+len("[[:")]), 0, p.namedSet(classWord, false, 0), start), start)
		return
	}
	if end := p.posixEnd(); end > 0 && !p.has(posixAnywhere) {
		p.fail(ErrClass, start, "POSIX syntax works only inside a class: write [%s]", p.src[start:end])
	}
	var set Set
	if p.on(AltExtendedClass) {
		set = p.nestedClass(1)
	} else {
		set = p.bracketed(plainClass)
	}
	n := p.class(set, start)
	if !p.utf && p.pos-start == len("[k]") && set.Len() == 2 {
		n.Mode = Shorthand
	}
	p.repeatable(n, start)
}

// wordSide returns the lookaround that sees the word at its start, <, or at its end, >.
func wordSide(edge byte) Op {
	if edge == '<' {
		return OpLookahead
	}
	return OpLookbehind
}

// bracketed reads a class that does not nest.
func (p *parser) bracketed(syntax classSyntax) Set {
	start, named := p.pos, p.namesCROrLF
	negated := p.openClass()
	p.readMembers(syntax, true)
	p.closeClass(start)
	if r := p.members.ranges; negated && len(r) == 1 && r[0].Lo == r[0].Hi && len(p.members.sets) == 0 {
		p.namesCROrLF = named // PCRE2 does not count [^\n] as naming a newline
	}
	return p.classSet(start, negated)
}

// classKey returns the key of the class just read, which began at start.
func (p *parser) classKey(start int) setKey { return setKey{text: p.src[start:p.pos], flags: p.flags} }

// classSet returns the set of the class just read, which began at start, and forgets its
// members.
func (p *parser) classSet(start int, negated bool) Set {
	set := p.cached(p.classKey(start), func() Set {
		if negated {
			return charset.Complement(p.memberSet(), p.top)
		}
		return p.memberSet()
	})
	p.members.ranges, p.members.sets = p.members.ranges[:0], p.members.sets[:0]
	return set
}

// memberSet returns the union of the members collected, and forgets them.
func (p *parser) memberSet() Set {
	listed := charset.Ranges(charset.FromRanges(p.members.ranges))
	if len(p.ranges) < len(listed) {
		p.ranges = make([]charset.Range, len(listed)+min(p.blockSize(), 32))
	}
	own := p.ranges[:len(listed):len(listed)]
	p.ranges = p.ranges[copy(own, listed):]
	set := p.closeCases(charset.FromSorted(own))
	for _, other := range p.members.sets {
		set = p.combine('|', set, other)
	}
	p.members.ranges, p.members.sets = p.members.ranges[:0], p.members.sets[:0]
	return set
}

// openClass reads the bracket and the circumflex that may follow it.
func (p *parser) openClass() (negated bool) {
	p.pos++
	p.skipInClass()
	return !p.quoting && p.eat("^")
}

// openPlainClass reads the bracket of a class and the circumflex that may follow it at
// once. The depth is 1 for a class that is in no other.
func (p *parser) openPlainClass(depth int) (start int, negated bool) {
	start = p.pos
	if depth > p.limits.nesting {
		p.fail(ErrTooLarge, start, classesTooDeep, p.limits.nesting)
	}
	p.pos++
	return start, p.eat("^")
}

// atRangeHyphen reports whether a hyphen is next, and is not the last of its class.
func (p *parser) atRangeHyphen() bool {
	return p.peek() == '-' && p.peekAt(1) != ']' && p.pos+1 < len(p.src)
}

func (p *parser) closeClass(start int) {
	p.expect("]", ErrBracket, start, `this class is not closed: add a ], or write \[ to match a bracket`)
}

// skipInClass steps to the next thing that counts in a class.
func (p *parser) skipInClass() {
	for {
		switch c := p.peek(); {
		case c == '\\' && !p.has(noQuotes) && p.quoteMark():
		case isBlank(c) && !p.quoting && p.on(ExtendedMore):
			p.pos++
		default:
			return
		}
	}
}

// readMembers collects characters, ranges and named sets, and reports whether
// there were any. At the start of a class, ] is one of them.
func (p *parser) readMembers(syntax classSyntax, atStart bool) (found bool) {
	p.skipInClass()
	bracketIsChar := atStart && p.peek() == ']' && (syntax == operandClass || !p.on(AllowEmptyClass))
	for ; bracketIsChar || !p.atMembersEnd(syntax); p.skipInClass() {
		found, bracketIsChar = true, false
		start := p.pos
		low := p.member(syntax)
		p.skipInClass()
		if p.quoting || p.peek() != '-' || p.atMembersEnd(syntax) || low.isSet && p.has(hyphenAfterSet) {
			p.addMember(low)
			continue
		}
		p.pos++
		p.skipInClass()
		if p.atMembersEnd(syntax) || low.isSet && p.has(hyphenBesideSet) {
			p.addMember(low)
			p.addRange('-', '-')
			continue
		}
		if p.has(posixAnywhere) && p.eat("[") {
			p.addSpan(low, member{char: '['}, start)
			continue
		}
		p.addSpan(low, p.member(syntax), start)
	}
	return found
}

func (p *parser) atMembersEnd(syntax classSyntax) bool {
	switch c := p.peek(); {
	case p.atEnd():
		return true
	case p.quoting:
		return false
	case syntax == nestingClass:
		return c == ']' || c == '[' && p.posixEnd() == 0 || p.atSetOperator()
	default:
		return c == ']'
	}
}

// addBeside adds the two members on either side of a hyphen, and the hyphen itself.
func (p *parser) addBeside(low, high member) {
	p.addMember(low)
	p.addMember(high)
	p.addRange('-', '-')
}

// addSpan adds the two members on either side of a hyphen, as a range.
func (p *parser) addSpan(low, high member, start int) {
	switch {
	case high.isSet && p.has(hyphenBesideSet):
		p.addBeside(low, high)
	case low.isSet || high.isSet:
		p.fail(ErrClass, start, `a range must run between two characters: write \- to match a hyphen`)
	case low.char > high.char:
		p.fail(ErrClass, start, reversedRange, p.src[start:p.pos])
	default:
		p.addRange(low.char, high.char)
	}
}

func (p *parser) addMember(m member) {
	if m.isSet {
		const costOfMember = 8
		p.spend(costOfMember)
		p.members.sets = append(p.members.sets, m.set)
	} else {
		p.addRange(m.char, m.char)
	}
}

func (p *parser) addRange(lo, hi rune) {
	if hi > p.top && !p.utf && p.has(upgradesBytes) {
		p.addMember(member{set: p.dialect.wideCases(p, max(lo, p.top+1), hi), isSet: true})
	}
	if lo > p.top {
		return
	}
	hi = min(hi, p.top)
	p.noteCROrLF(lo)
	p.noteCROrLF(hi)
	if p.members.ranges == nil {
		p.members.ranges = make([]charset.Range, 0, 16)
	}
	p.members.ranges = append(p.members.ranges, charset.Range{Lo: lo, Hi: hi})
}

// member reads one character or named set.
func (p *parser) member(syntax classSyntax) member {
	switch c := p.peek(); {
	case p.quoting:
	case c == '\\':
		return p.memberEscape(syntax)
	case c == '[':
		if end := p.posixEnd(); end > 0 {
			return member{set: p.posixClass(end), isSet: true}
		}
	}
	return member{char: p.nextText()}
}

func (p *parser) memberEscape(syntax classSyntax) member {
	var c rune
	isChar := true
	if read := func() { c, isChar = p.charEscape(true) }; syntax == operandClass {
		read()
	} else {
		p.forgivingly(&c, read)
	}
	if isChar {
		return member{char: c, isSet: c == noChar}
	}
	set, ok := p.setEscape()
	if !ok {
		p.fail(ErrClass, p.pos, "%s has no meaning in a class: move it outside the brackets", p.src[p.pos:p.pos+2])
	}
	return member{set: set, isSet: true}
}

// posixEnd returns the end of the [:name:], [.name.] or [=name=] whose bracket
// is at pos, or 0 if it opens none. The search stops at the next opener of the
// same kind, so all searches together are linear.
func (p *parser) posixEnd() int {
	mark := p.peekAt(1)
	if mark != ':' && mark != '.' && mark != '=' || p.has(noPOSIX) {
		return 0
	}
	for i := p.pos + 2; i+1 < len(p.src); i++ {
		switch c, next := p.src[i], p.src[i+1]; {
		case c == '\\' && (next == ']' || next == '\\'):
			i++
		case c == '[' && next == mark || c == ']':
			return 0
		case c == mark && next == ']':
			if p.has(laxPOSIX|posixAnywhere) && !p.plausiblePOSIX(mark, p.src[p.pos+2:i]) {
				return 0
			}
			return i + 2
		}
	}
	return 0
}

// plausiblePOSIX reports whether [:name:], [.name.] or [=name=] is POSIX syntax in Perl or
// Go. They take most of what only looks like it for plain members.
func (p *parser) plausiblePOSIX(mark byte, name string) bool {
	if p.has(posixAnywhere) {
		return mark == ':'
	}
	if mark != ':' {
		return len(name) == 1 || !strings.ContainsFunc(name, func(c rune) bool { return c >= 0x80 || !isWord(byte(c)) && c != '-' })
	}
	name = strings.TrimPrefix(name, "^")
	return len(name) >= 3 && !strings.ContainsFunc(name, func(c rune) bool { return c < 0x80 && !isLower(byte(c)) && !isDigit(byte(c)) })
}

// posixClass reads the [:name:] that runs from pos to end.
func (p *parser) posixClass(end int) Set {
	start := p.pos
	if p.peekAt(1) != ':' {
		p.fail(ErrUnsupported, start, "only the Boost dialect has collating elements and equivalence classes: list the characters")
	}
	text, negated := strings.CutPrefix(p.src[start+2:end-2], "^")
	name, ok := posixName(text)
	if !ok {
		p.fail(ErrClass, start, "unknown POSIX class: the names are alnum, alpha, ascii, blank, cntrl, digit, graph, lower, print, punct, space, upper, word and xdigit")
	}
	p.pos = end
	return p.posixSet(name, negated)
}
