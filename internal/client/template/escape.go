package template

import (
	"strings"
	"unicode/utf8"
)

// controlEscape adds the character of \a, \b, \e, \f, \n, \r, \t or \v if letter is one of allowed.
func (p *parser) controlEscape(letter byte, allowed string) bool {
	const letters, controls = "abefnrtv", "\a\b\x1b\f\n\r\t\v"
	if strings.IndexByte(allowed, letter) < 0 {
		return false
	}
	i := strings.IndexByte(letters, letter)
	p.addText(controls[i : i+1])
	return true
}

// commonVariable reads what follows the special byte at start, if that is the byte again, &, ` or '.
func (p *parser) commonVariable(start int) bool {
	switch special := p.text[start : start+1]; {
	case p.take(special):
		p.addText(special)
	case p.take("&"):
		p.addGroup(0)
	case p.take("`"):
		p.addOutside(opBefore, start)
	case p.take("'"):
		p.addOutside(opAfter, start)
	default:
		return false
	}
	return true
}

// addChar adds the character c of an escape at offset.
func (p *parser) addChar(c, offset int) *Error {
	switch {
	case p.UTF && !utf8.ValidRune(rune(c)):
		return &Error{offset, "the escape is not a Unicode character"}
	case !p.UTF && c > 0xFF:
		return &Error{offset, `the escape is above \xff, the last character in byte mode`}
	}
	p.addAnyChar(c)
	return nil
}

// addAnyChar adds c, cut down to a byte in byte mode as C++ cuts it to a char.
func (p *parser) addAnyChar(c int) {
	if p.UTF {
		p.addText(string(rune(c)))
	} else {
		p.addText(string([]byte{byte(c)}))
	}
}

// braced reads the "digits}" that end an escape at offset, such as \x{41}.
func (p *parser) braced(base, offset int) *Error {
	p.skipBlanks()
	c, digits := p.number(base, len(p.text))
	p.skipBlanks()
	if digits == 0 || !p.take("}") {
		return &Error{offset, `malformed escape: write \x{hex digits} or \o{octal digits}`}
	}
	return p.addChar(c, offset)
}

func (p *parser) skipBlanks() {
	for p.take(" ", "\t") {
	}
}

// control reads the X of a \cX at offset.
func (p *parser) control(offset int) *Error {
	if !p.more() || p.text[p.pos] < ' ' || p.text[p.pos] > '~' {
		return &Error{offset, `\c must be followed by a printable ASCII character`}
	}
	return p.addChar(int(strings.ToUpper(p.char())[0]^0x40), offset)
}

// caseModes has what the letter of each case escape asks for, and asIs for \E.
var caseModes = [...]caseMode{'l': lower, 'L': lower, 'u': upper, 'U': upper, 'F': folded}

func (p *parser) setCase(next, rest caseMode) {
	p.add(part{op: opCaseNext, mode: next})
	p.add(part{op: opCaseRest, mode: rest})
}

// char consumes one character.
func (p *parser) char() string {
	size := 1
	if p.UTF {
		_, size = utf8.DecodeRuneInString(p.rest())
	}
	p.pos += size
	return p.text[p.pos-size : p.pos]
}
