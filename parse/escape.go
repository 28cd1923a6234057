package parse

// This file reads what follows a backslash.

import (
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
)

// escapeItem reads an escape outside a class.
func (p *parser) escapeItem() {
	start := p.pos
	var c rune
	var n *Node
	p.forgivingly(&c, func() {
		var isChar bool
		if c, isChar = p.charEscape(false); !isChar {
			n = p.escapeNode()
		}
	})
	switch {
	case n == nil:
		p.char(c, start)
	case n.Op == OpAnchor || n.Op == OpKeep:
		if n.Op == OpKeep && p.lookarounds > 0 && !p.on(AllowLookaroundKeep) {
			p.fail(ErrEscape, start, `\K is not allowed in a lookaround: move it outside, or set AllowLookaroundKeep`)
		}
		p.assertion(n)
	case p.pos-start == len(`\d`) && (n.Op == OpClass || n.Op == OpAtomic || n.Op == OpConcat):
		p.repeatable(n.withMode(Shorthand), start)
	default:
		p.repeatable(n, start)
	}
}

// forgivingly runs read on the escape at pos. If that fails under
// BadEscapeIsLiteral, it sets *c to the character after the backslash instead.
func (p *parser) forgivingly(c *rune, read func()) {
	if p.on(BadEscapeIsLiteral) {
		defer p.forgive(c, p.pos)
	}
	read()
}

func (p *parser) forgive(c *rune, start int) {
	r := recover()
	if r == nil {
		return
	}
	if err := asError(r); err.Code == ErrTooLarge {
		panic(err)
	}
	p.spend(costOfUnwinding)
	*c = '\\'
	p.pos = start + 1
	if !p.atEnd() {
		*c = p.next()
	}
}

// charEscape reads the escape at pos if it stands for one character, and fails
// if it stands for nothing. It leaves any other escape unread.
func (p *parser) charEscape(inClass bool) (rune, bool) {
	start := p.openEscape()
	p.recase.once = 0
	if b := p.peek(); !isLetter(b) && !isDigit(b) {
		return p.next(), true
	}
	if read := p.dialect.escape; read != nil {
		if c, ok := read(p, start, inClass); ok {
			return c, true
		}
	}
	c, ok := p.letterEscape(start, inClass)
	if !ok {
		p.pos = start
	}
	return c, ok
}

// openEscape steps over the backslash at pos, and returns where that was.
func (p *parser) openEscape() (start int) {
	p.pos++
	if p.atEnd() {
		p.failTrailingBackslash()
	}
	return p.pos - 1
}

// controlChar returns what \n or one of its kin stands for, if the letter is among known.
func controlChar(letter rune, known string) (rune, bool) {
	if !strings.ContainsRune(known, letter) {
		return 0, false
	}
	return rune(controlChars[letter]), true
}

var controlChars = [...]byte{'a': '\a', 'b': '\b', 'e': 0x1B, 'f': '\f', 'n': '\n', 'r': '\r', 't': '\t', 'v': '\v'}

func (p *parser) failTrailingBackslash() {
	p.fail(ErrEscape, len(p.src)-1, `the pattern ends with a backslash: write \\ to match one`)
}

func (p *parser) letterEscape(start int, inClass bool) (rune, bool) {
	letter := p.next()
	javaScript, lax := p.on(AltBSUX|ExtraAltBSUX), p.has(laxEscapes) && !p.on(Extra)
	switch letter {
	case 'a', 'e', 'f', 'n', 'r', 't':
		if letter == 'r' && p.on(EscapedCRIsLF) {
			letter = 'n'
		}
		return rune(controlChars[letter]), true
	case 'b':
		return '\b', inClass
	case 'c':
		return p.controlEscape(start), true
	case 'o':
		p.expect("{", ErrEscape, start, `\o needs braces: write \o{101}`)
		return p.bracedChar(8, start), true
	case 'x':
		if javaScript {
			return p.fixedHex(2, 'x', start), true
		}
		return p.hexEscape(start), true
	case '0', '1', '2', '3', '4', '5', '6', '7', '8', '9':
		p.pos--
		return p.digitEscape(start, inClass)
	case 'N':
		return p.namedChar(start, inClass)
	case 'g', 'k':
		return letter, inClass
	case 'u', 'U':
		if javaScript {
			return p.javaScriptU(letter, start), true
		}
		fallthrough
	case 'l', 'L':
		p.fail(ErrEscape, start, `\%c is not supported: write a code point as \x{20ac}`, letter)
	case 'D', 'H', 'P', 'S', 'V', 'W', 'd', 'h', 'p', 's', 'v', 'w':
		return 0, false
	case 'A', 'B', 'C', 'G', 'K', 'R', 'X', 'Z', 'z':
		return letter, inClass && lax
	}
	if lax {
		return letter, true
	}
	p.fail(ErrEscape, start, `unknown escape \%c: leave out the backslash, or write \\ to match one`, letter)
	return 0, false
}

func (p *parser) controlEscape(start int) rune {
	b := p.peek()
	if b < ' ' || b > '~' {
		p.fail(ErrEscape, start, `\c must be followed by a printable ASCII character, as in \cA`)
	}
	p.pos++
	if isLower(b) {
		b -= 'a' - 'A'
	}
	return rune(b ^ 0x40)
}

func (p *parser) hexEscape(start int) rune {
	if p.eat("{") {
		return p.bracedChar(16, start)
	}
	value, count := p.digits(16, 2)
	if count == 0 && !p.has(bareHex) {
		p.fail(ErrEscape, start, `\x needs hexadecimal digits: write \x41 or \x{20ac}`)
	}
	return rune(value)
}

// bracedChar reads the digits and closing brace of \x{41}, \o{101} or \N{U+41}.
func (p *parser) bracedChar(base, start int) rune {
	p.skipPadding()
	value, count := p.digits(base, everyDigit)
	p.skipPadding()
	if count == 0 || !p.eat("}") {
		p.fail(ErrEscape, p.pos, `expected digits in base %d and then }, as in \x{20ac} or \o{101}`, base)
	}
	return p.codePoint(value, start)
}

// codePoint checks that a number is a character of the current mode.
func (p *parser) codePoint(value, start int) rune {
	c := rune(value)
	switch {
	case p.has(upgradesBytes):
		// Perl's strings can hold what UTF-8 cannot.
		return min(c, charset.MaxRune+1)
	case c > p.top && p.utf:
		p.fail(ErrEscape, start, `this code point is above \x{10ffff}, the highest there is`)
	case c > p.top:
		p.fail(ErrEscape, start, `this character is above \xff, the highest in byte mode: leave out Bytes, or write its bytes`)
	case !utf8.ValidRune(c) && !p.on(AllowSurrogateEscapes):
		p.fail(ErrEscape, start, `U+%X is a surrogate, which UTF-8 cannot hold: write the character's own code point, as in \x{1f600}`, c)
	}
	return c
}

// fixedHex reads exactly count digits, or else none and returns letter.
func (p *parser) fixedHex(count int, letter rune, start int) rune {
	c, ok := p.hexDigits(count)
	if !ok {
		return letter
	}
	return p.codePoint(int(c), start)
}

// javaScriptU reads the rest of \U, \u20ac or \u{20ac}.
func (p *parser) javaScriptU(letter rune, start int) rune {
	if letter == 'U' {
		return letter
	}
	if brace := p.pos; p.on(ExtraAltBSUX) && p.eat("{") {
		if value, count := p.digits(16, everyDigit); count > 0 && p.eat("}") {
			return p.codePoint(value, start)
		}
		// The brace is plain text, even where it looks like a count.
		p.pos, p.plainBrace = brace, brace
		return letter
	}
	return p.fixedHex(4, letter, start)
}

// digitEscape reads an octal escape, or reports false for a backreference.
func (p *parser) digitEscape(start int, inClass bool) (rune, bool) {
	first := p.peek()
	if first != '0' && !inClass && p.isBackreference() {
		return 0, false
	}
	if first >= '8' {
		return p.next(), true
	}
	value, count := p.digits(8, 3)
	switch {
	case value > 0xFF && p.on(PythonOctal):
		p.fail(ErrEscape, start, `this octal escape is above \377: write \o{%o}`, value)
	case value == 0 && count == 1 && p.on(NeverBackslashZero):
		p.fail(ErrOptions, start, `NeverBackslashZero forbids \0: write \00`)
	}
	return p.codePoint(value, start), true
}

// isBackreference reports whether the digits at pos are a group's number.
func (p *parser) isBackreference() bool {
	start := p.pos
	defer func() { p.pos = start }()
	if p.on(PythonOctal) {
		_, count := p.digits(8, 3)
		return count < 3
	}
	number, _ := p.decimal()
	return number < 10 || p.src[start] >= '8' || number <= p.lastGroup
}

// namedChar reads the rest of \N{U+41}, or reports false for a bare \N.
func (p *parser) namedChar(start int, inClass bool) (rune, bool) {
	brace := p.pos
	if !p.eat("{") {
		return 0, false
	}
	p.skipBlanks()
	if p.eat("U+") {
		if !p.utf {
			p.fail(ErrEscape, start, `\N{U+...} needs UTF-8 mode: leave out Bytes, or write \x41`)
		}
		return p.bracedChar(16, start), true
	}
	p.pos = brace
	if _, isCount := p.counts(); !isCount || inClass {
		p.fail(ErrEscape, start, `this dialect does not know characters by name: write \N{U+20AC}`)
	}
	return 0, false
}

// escapeNode reads an escape that is not a character.
func (p *parser) escapeNode() *Node {
	start := p.pos
	if set, ok := p.setEscape(); ok {
		return p.class(set, start)
	}
	p.pos += 2
	switch p.src[start+1] {
	case 'A':
		return p.looksBack(p.anchor(AtTextStart, start))
	case 'Z':
		return p.anchor(AtFinalNewline, start)
	case 'z':
		return p.anchor(AtTextEnd, start)
	case 'G':
		return p.anchor(AtSearchStart, start)
	case 'b':
		return p.boundary(AtWordBoundary, start)
	case 'B':
		return p.boundary(AtNonBoundary, start)
	case 'K':
		return p.node(OpKeep, start)
	case 'N':
		return p.notNewline(start)
	case 'R':
		return p.lineBreak(start)
	case 'X':
		if p.has(marksAsGrapheme) {
			return p.marksGrapheme(start)
		}
		return p.node(OpGrapheme, start)
	case 'C':
		return p.codeUnit(start)
	case 'g':
		return p.backslashG(start)
	case 'k':
		return p.backslashK(start)
	}
	p.pos--
	target, _ := p.groupNumber()
	return p.backreference(target, start)
}

// codeUnit returns \C.
func (p *parser) codeUnit(start int) *Node {
	if p.on(NeverBackslashC) {
		p.fail(ErrOptions, start, `NeverBackslashC forbids \C: write (?s:.) for any character`)
	}
	if p.utf {
		return p.node(OpByte, start)
	}
	return p.anyChar(start)
}

// setEscape reads the escape at pos if it stands for a set of characters.
func (p *parser) setEscape() (Set, bool) {
	if name, negated, ok := p.classEscape("dswhv"); ok {
		return p.backslashSet(name, negated), true
	}
	if p.seesProperty() {
		return p.propertyEscape(), true
	}
	return Set{}, false
}

// marksGrapheme returns the old \X: a character and the marks that follow it.
func (p *parser) marksGrapheme(start int) *Node {
	if !p.utf {
		return p.anyChar(start)
	}
	base := p.class(p.fromFamily(&ucpSets, classMark, true), start)
	marks := p.class(p.fromFamily(&ucpSets, classMark, false), start)
	return p.parent(OpConcat, start, base, p.repeat(marks, quantifier{max: Unbounded, greed: Possessive}, start))
}

// braced reads {text}.
func (p *parser) braced() (string, bool) {
	if !p.eat("{") {
		return "", false
	}
	text := p.until("}")
	return text, p.eat("}")
}

// utf16Escape reads the four digits after \u, and a second such escape if the
// two make a surrogate pair. If the digits are not there it reads nothing.
func (p *parser) utf16Escape() (rune, bool) {
	lead, ok := p.hexDigits(4)
	if end := p.pos; ok && p.eat(`\u`) {
		trail, _ := p.hexDigits(4)
		if c := utf16.DecodeRune(lead, trail); c != utf8.RuneError {
			return c, true
		}
		p.pos = end
	}
	return lead, ok
}

// hexDigits reads exactly count digits, or else none.
func (p *parser) hexDigits(count int) (rune, bool) {
	value, found := p.digits(16, count)
	if found < count {
		p.pos -= found
		return 0, false
	}
	return rune(value), true
}
