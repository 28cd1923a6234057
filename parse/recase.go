package parse

// This file applies the escapes that change the case of the pattern's own text,
// under the quirk caseEscapes.

import stdunicode "unicode"

// A caseState is what Perl's string escapes are doing to the text at pos.
type caseState struct {
	once   byte // l or u, for the next character
	rest   byte // L, U or F, up to \E
	inside bool // rest began within \Q, so the next \E is its own
}

// caseMark steps over \l, \u, \L, \U, \F, or the \E that ends one.
func (p *parser) caseMark() bool {
	switch letter := p.peekAt(1); letter {
	case 'l', 'u':
		p.recase.once = letter
	case 'L', 'U', 'F':
		p.recase.rest, p.recase.inside = letter, p.quoting
	case 'E':
		if p.recase.rest == 0 || p.quoting && !p.recase.inside {
			return false
		}
		p.recase.rest = 0
	default:
		return false
	}
	p.pos += 2
	return true
}

// changeCase applies the case escapes in force to a character of the pattern.
func (p *parser) changeCase(c rune) rune {
	rule := p.recase.rest
	if p.recase.once != 0 {
		rule, p.recase.once = p.recase.once, 0
	}
	switch {
	case c > stdunicode.MaxASCII && !p.utf:
		return c
	case rule == 'u':
		return stdunicode.ToTitle(c)
	case rule == 'U':
		return stdunicode.ToUpper(c)
	}
	return stdunicode.ToLower(c)
}
