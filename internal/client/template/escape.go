package template

import (
	"strings"
	"unicode/utf8"
)

// controlEscape returns the character of \a, \b, \e, \f, \n, \r, \t or \v if
// letter is one of allowed.
func controlEscape(letter byte, allowed string) (string, bool) {
	const letters, controls = "abefnrtv", "\a\b\x1b\f\n\r\t\v"
	if strings.IndexByte(allowed, letter) < 0 {
		return "", false
	}
	i := strings.IndexByte(letters, letter)
	return controls[i : i+1], true
}

// encode returns the text of the character c of an escape at offset.
func (p *parser) encode(c, offset int) (string, *Error) {
	switch {
	case p.UTF && utf8.ValidRune(rune(c)):
		return string(rune(c)), nil
	case p.UTF:
		return "", &Error{offset, "the escape is not a Unicode character"}
	case c > 0xFF:
		return "", &Error{offset, `the escape is above \xff, the last character in byte mode`}
	}
	return string([]byte{byte(c)}), nil
}

// braced reads the "digits}" that end an escape at offset, such as \x{41}.
func (p *parser) braced(base, offset int) (string, *Error) {
	p.skipBlanks()
	c, digits := p.number(base, len(p.text))
	p.skipBlanks()
	if digits == 0 || !p.take("}") {
		return "", &Error{offset, `malformed escape: write \x{hex digits} or \o{octal digits}`}
	}
	return p.encode(c, offset)
}

func (p *parser) skipBlanks() {
	for p.take(" ") || p.take("\t") {
	}
}

// control reads the X of a \cX at offset.
func (p *parser) control(offset int) (string, *Error) {
	if !p.more() || p.text[p.pos] < ' ' || p.text[p.pos] > '~' {
		return "", &Error{offset, `\c must be followed by a printable ASCII character`}
	}
	b := p.text[p.pos]
	p.pos++
	if 'a' <= b && b <= 'z' {
		b -= 'a' - 'A'
	}
	return p.encode(int(b^0x40), offset)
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
