package template

import (
	"slices"
	"strings"
)

// Perl parses the replacement of Perl's s/// operator. The variables of a match
// are known, and any other is a fault.
func Perl(text string, pattern *Pattern, _ Options) *Template {
	p := perlParser{parser: parser{Pattern: pattern, text: text}}
	p.readAll(`\$@`, p.item)
	return p.finish(fullCases)
}

type perlParser struct {
	parser
	open []byte // the letters of the \L, \U, \F and \Q that no \E has ended
}

// item reads what follows the special byte at start.
func (p *perlParser) item(start int) *Error {
	switch p.text[start] {
	case '\\':
		return p.escape(start)
	case '$':
		return p.variable(start)
	}
	p.addText("@")
	if p.word(p.UTF) != "" || p.take("{", "$") {
		return &Error{start, `a template has no arrays: write \@ for an at sign`}
	}
	return nil
}

// variable reads what follows the dollar sign at start.
func (p *perlParser) variable(start int) *Error {
	switch {
	case p.take("&", "{&}", "{^MATCH}"):
		p.addGroup(0)
	case p.take("`", "{`}", "{^PREMATCH}"):
		p.addOutside(opBefore, start)
	case p.take("'", "{'}", "{^POSTMATCH}"):
		p.addOutside(opAfter, start)
	case p.take("^N", "{^N}"):
		p.add(part{op: opLastEnded, groups: p.Closing()})
	case p.take("+{"):
		p.skipBlanks()
		quote := ""
		if p.take("'", `"`) {
			quote = p.text[p.pos-1 : p.pos]
		}
		name := p.word(p.UTF)
		closed := p.take(quote)
		p.skipBlanks()
		if name == "" || !closed || !p.take("}") {
			return &Error{start, "malformed reference: write $+{name}"}
		}
		p.addGroup(p.Names[name]...)
	case p.take("+", "{+}"):
		p.addGroup(p.descending()...)
	default:
		braced := p.take("{")
		if braced {
			p.skipBlanks()
		}
		zero := p.take("0")
		n, digits := p.decimal()
		if braced {
			p.skipBlanks()
		}
		if zero || digits == 0 || braced && !p.take("}") {
			return &Error{start, `not a variable of the match: write $1, $& or $+{name}, or \$ for a dollar sign`}
		}
		p.addGroup(n)
	}
	return nil
}

// escape reads what follows the backslash at start.
func (p *perlParser) escape(start int) *Error {
	if !p.more() {
		return &Error{start, `the template ends in a backslash: write \\`}
	}
	char := p.char()
	switch letter := char[0]; {
	case strings.IndexByte("luLUFQE", letter) >= 0:
		p.caseEscape(letter)
	case '1' <= letter && letter <= '9' && (!p.more() || digitValue(p.text[p.pos]) > 9):
		p.addGroup(int(letter - '0'))
	case '0' <= letter && letter <= '7':
		p.pos--
		c, _ := p.number(8, 3)
		return p.addChar(c, start)
	case letter == 'c':
		return p.control(start)
	case letter == 'x' && p.take("{"), letter == 'N' && p.take("{U+"):
		return p.braced(16, start)
	case letter == 'x':
		c, _ := p.number(16, 2)
		return p.addChar(c, start)
	case letter == 'o' && p.take("{"):
		return p.braced(8, start)
	case letter == 'o':
		return &Error{start, `malformed escape: write \o{octal digits}`}
	case letter == 'N':
		return p.namedChars(start)
	case !p.controlEscape(letter, "abefnrt"):
		p.addText(char)
	}
	return nil
}

// namedChars reads the {name} of a \N{name} at start.
func (p *perlParser) namedChars(start int) *Error {
	opened := p.take("{")
	if name, closed := p.takeUntil("}"); opened && closed {
		if text, ok := p.NamedChars(name); ok {
			p.addText(text)
			return nil
		}
	}
	return &Error{start, `unknown character: write \N{Unicode name} or \N{U+hex digits}`}
}

// caseEscape follows Perl, where each of these escapes is a function applied to
// all that follows it up to its \E, so that the outermost one has the last word.
func (p *perlParser) caseEscape(letter byte) {
	cased := slices.IndexFunc(p.open, func(b byte) bool { return b != 'Q' })
	switch letter {
	case 'l', 'u':
		if cased < 0 {
			p.add(part{op: opCaseNext, mode: perlMode(letter)})
		}
		return
	case 'E':
		p.open = p.open[:max(len(p.open)-1, 0)]
		p.add(part{op: opCaseNext, mode: asIs})
	case 'Q':
		if slices.Contains(p.open, 'Q') {
			p.addFault(&Error{p.pos - len(`\Q`), `\Q inside \Q is not supported: end the first with \E`})
			p.pos = len(p.text)
		}
		p.open = append(p.open, letter)
	default:
		if cased >= 0 {
			p.open = p.open[:cased]
		}
		// Perl reads \L\u as \u\L, and \U\l as \l\U.
		if letter == 'L' && p.take(`\u`) || letter == 'U' && p.take(`\l`) {
			p.add(part{op: opCaseNext, mode: perlMode(p.text[p.pos-1])})
		}
		p.open = append(p.open, letter)
	}
	mode, quote := asIs, opEndQuote
	for _, b := range p.open {
		if b == 'Q' {
			quote = opQuote
		} else {
			mode = perlMode(b)
		}
	}
	p.add(part{op: opCaseRest, mode: mode})
	p.add(part{op: quote})
}

func perlMode(letter byte) caseMode {
	if letter == 'u' {
		return title
	}
	return caseModes[letter]
}
