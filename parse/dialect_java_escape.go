package parse

// The Java dialect's escapes.

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// escape reads an escape outside a class.
func (j *javaParser) escape() (*Node, rune) {
	start := j.pos
	if set, ok := j.setEscape(); ok {
		return j.class(set, start), 0
	}
	switch letter := j.peekAt(1); {
	case letter == 'A' || letter == 'z' || letter == 'G':
		return j.escapeNode(), 0
	case j.eat(`\Z`):
		return j.lineEnd(AtFinalNewline, start), 0
	case j.eat(`\R`):
		return j.lineBreak(start), 0
	case j.eat(`\X`):
		return j.grapheme(start), 0
	case j.eat(`\B`):
		return j.boundary(AtNonBoundary, start), 0
	case j.eat(`\b`):
		if !j.take("{g") {
			return j.boundary(AtWordBoundary, start), 0
		}
		if !j.take("}") {
			j.fail(ErrEscape, start, `expected a }: write \b{g}`)
		}
		return j.graphemeBoundary(start), 0
	case j.eat(`\k`):
		if !j.take("<") {
			j.fail(ErrReference, start, namelessReference)
		}
		return j.backreference(int(j.groupsOf(j.groupName())[0]), start), 0
	case isDigit(letter) && letter != '0':
		j.pos += 2
		return j.backreference(j.groupNumber(digitValue(letter)), start), 0
	}
	return nil, j.charEscape()
}

// groupNumber reads more digits of a reference, while they make an earlier group's number.
func (j *javaParser) groupNumber(number int) int {
	for {
		end, quoting := j.pos, j.quoting
		d, ok := j.digit(10)
		if !ok || number*10+d > j.lastGroup {
			j.pos, j.quoting = end, quoting
			return number
		}
		number = number*10 + d
	}
}

// backreference refers to a group that need not exist. If it does not, nothing matches.
func (j *javaParser) backreference(group, start int) *Node {
	n := j.node(OpBackref, start)
	n.Refs, n.Fold = []int32{int32(group)}, j.folding()
	j.backrefs = append(j.backrefs, n)
	return n
}

// setEscape reads the escape at pos if it stands for a set of characters.
func (j *javaParser) setEscape() (Set, bool) {
	if j.seesProperty() {
		return j.propertyEscape(), true
	}
	return j.parser.setEscape()
}

// charEscape reads an escape that stands for one character.
func (j *javaParser) charEscape() rune {
	start := j.openEscape()
	letter := j.next()
	if c, ok := controlChar(letter, "aefnrtv"); ok {
		return c
	}
	var value int64
	var count int
	switch {
	case letter >= utf8.RuneSelf || !isLetter(byte(letter)) && !isDigit(byte(letter)):
		return letter
	case letter == 'N':
		return j.namedChar(start)
	case letter == 'u':
		return j.unicodeEscape(start)
	case letter == 'c':
		j.skipIgnored()
		if !j.atEnd() {
			return j.next() ^ 0x40
		}
	case letter == '0':
		if value, count = j.digits(8, 2); count == 2 && value < 0o40 {
			if d, ok := j.digit(8); ok {
				value = value*8 + int64(d)
			}
		}
	case letter != 'x':
		j.fail(ErrEscape, start, `Java has no escape \%c here: leave out the backslash, or write \\ to match one`, letter)
	case j.take("{"):
		value, count = j.digits(16, everyDigit)
		if !j.take("}") {
			count = 0
		}
	default:
		value, count = j.digits(16, 2)
		count /= 2
	}
	if count == 0 {
		j.fail(ErrEscape, start, `malformed escape: write \0101, \x41, \x{1F600} or \cA`)
	}
	return j.codePoint(int(min(value, tooBig)), start)
}

// unicodeEscape reads the rest of \u20AC or \uD83D\uDE00.
func (j *javaParser) unicodeEscape(start int) rune {
	unit := func() rune {
		value, count := j.digits(16, 4)
		if count < 4 {
			j.fail(ErrEscape, start, `\u needs four hexadecimal digits: write \u20AC or \x{1F600}`)
		}
		return rune(value)
	}
	lead := unit()
	if end := j.pos; utf16.IsSurrogate(lead) && j.take(`\u`) {
		if c := utf16.DecodeRune(lead, unit()); c != utf8.RuneError {
			return c
		}
		j.pos = end
	}
	return lead
}

// namedChar reads the rest of \N{name}.
func (j *javaParser) namedChar(start int) rune {
	j.skipIgnored()
	name, closed := j.braced()
	c, known := javaChar(asciiUpper(strings.TrimFunc(name, func(c rune) bool { return c <= ' ' })))
	if !closed || !known {
		j.fail(ErrEscape, start, `unknown character name: write Unicode's, as in \N{EURO SIGN}, or \u20AC`)
	}
	return c
}

// javaChar returns the character to which Character.getName gives a name. One that
// Unicode does not list is called after its block and its number.
func javaChar(name string) (rune, bool) {
	if c, ok := listedChar(name); ok {
		return c, true
	}
	const ownNames = ";BEL=7;PADDING CHARACTER=80;HIGH OCTET PRESET=81;LATIN 1 SUPPLEMENT 84=84;SINGLE GRAPHIC CHARACTER INTRODUCER=99"
	if c, ok := charIn(ownNames+controlNames, name); ok {
		return c, true
	}
	space := strings.LastIndexByte(name, ' ')
	number, err := strconv.ParseUint(name[space+1:], 16, 21)
	c, b := rune(number), blocksByName.get()[looseName(name[:max(space, 0)])]
	unlisted := properties("Unified_Ideograph", "Co", "Cs", "sc=Tangut").Contains(c) || firstSyllable <= c && c <= lastSyllable
	return c, err == nil && b != nil && b.lo <= c && c <= b.hi && unlisted
}
