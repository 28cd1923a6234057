package parse

// Perl's names for characters: \N{GREEK SMALL LETTER ALPHA} and its short forms.

import "strings"

// perlName reads the braces of \N{name}, \N{U+41} or \N{U+41.42}.
func (p *parser) perlName(start int) []rune {
	p.wantUnicodeRules()
	p.pos++
	p.skipBlanks()
	if p.eat("U+") {
		var chars []rune
		valid := true
		for more := true; more && valid; more = valid && p.eat(".") {
			var value int
			value, valid = p.perlDigits(16)
			chars = append(chars, p.codePoint(value, start))
		}
		p.skipBlanks()
		if !valid || !p.eat("}") {
			p.fail(ErrEscape, p.pos, `expected hexadecimal digits and then }, as in \N{U+20AC}`)
		}
		return chars
	}
	name := p.until("}")
	c, known := perlChar(strings.TrimRight(name, " \t"))
	if !p.eat("}") || !known {
		p.fail(ErrEscape, start, `unknown character name: write Unicode's, in capitals, as in \N{EURO SIGN}, or \N{U+20AC}`)
	}
	return []rune{p.codePoint(int(c), start)}
}

func perlChar(name string) (rune, bool) {
	script, letter, short := strings.Cut(name, ":")
	if !short {
		if c, ok := unicodeChar(name); ok {
			return c, true
		}
		return charIn(controlNames, name)
	}
	size := " SMALL LETTER "
	if letter != strings.ToLower(letter) {
		size = " CAPITAL LETTER "
	}
	script, letter = strings.ToUpper(strings.TrimSpace(script)), strings.ToUpper(strings.TrimSpace(letter))
	if c, ok := listedChar(script + size + letter); ok {
		return c, true
	}
	return listedChar(script + " LETTER " + letter)
}
