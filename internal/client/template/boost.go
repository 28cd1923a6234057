package template

import "strings"

// Boost parses Boost.Regex's Perl format strings. No text is a fault: what is
// malformed stands for itself.
func Boost(text string, pattern *Pattern, _ Options) *Template {
	p := parser{Pattern: pattern, text: text}
	for p.copyUntil(`\$`) {
		start := p.pos
		p.pos++
		switch {
		case !p.more():
			p.addText(text[start:])
		case text[start] == '\\':
			p.boostEscape()
		case !p.boostVariable(start):
			p.pos = start + 1
			p.addText("$")
		}
	}
	return p.finish(simpleCases)
}

// boostVariable reads what follows the dollar sign at start, and reports
// whether it means anything.
func (p *parser) boostVariable(start int) bool {
	switch {
	case p.take("$"):
		p.addText("$")
	case p.take("&"), p.takeBoostName("MATCH"):
		p.addGroup(0)
	case p.take("`"), p.takeBoostName("PREMATCH"):
		p.addOutside(opBetween, start)
	case p.take("'"), p.takeBoostName("POSTMATCH"):
		p.addOutside(opAfter, start)
	case p.take("^N"), p.takeBoostName("LAST_SUBMATCH_RESULT"):
		p.add(part{op: opLastEnded, groups: p.Closing()})
	case strings.HasPrefix(p.rest(), "+{") && strings.Contains(p.rest(), "}"):
		p.pos += len("+{")
		name, _ := p.takeUntil("}")
		p.addGroup(p.Names[name]...)
	case p.take("+"), p.takeBoostName("LAST_PAREN_MATCH"):
		p.addGroup(max(p.Groups, 1))
	default:
		braced := p.take("{")
		n, digits := p.decimal()
		if digits == 0 || braced && !p.take("}") {
			return false
		}
		p.addGroup(n)
	}
	return true
}

// takeBoostName consumes NAME, {NAME} or {^NAME}.
func (p *parser) takeBoostName(name string) bool {
	return p.take(name, "{"+name+"}", "{^"+name+"}")
}

// boostEscape reads what follows a backslash.
func (p *parser) boostEscape() {
	char := p.char()
	switch letter := char[0]; {
	case p.controlEscape(letter, "aefnrtv"):
	case letter == 'l', letter == 'u':
		p.add(part{op: opCaseNext, mode: caseModes[letter]})
	case letter == 'L', letter == 'U', letter == 'E':
		p.setCase(asIs, caseModes[letter])
	case letter == 'c' && p.more() && p.text[p.pos] < 0x80:
		p.addAnyChar(int(p.char()[0] % 32))
	case letter == '0':
		c, _ := p.number(8, 3)
		p.addAnyChar(c)
	case '1' <= letter && letter <= '9':
		p.addGroup(int(letter - '0'))
	case letter != 'x' || !p.boostHex():
		p.addText(char)
	}
}

// boostHex reads the hh or {h...} after \x, if it is there.
func (p *parser) boostHex() bool {
	start, limit := p.pos, 2
	braced := p.take("{")
	if braced {
		limit = len(p.text)
	}
	c, digits := p.number(16, limit)
	if digits == 0 || braced && !p.take("}") {
		p.pos = start
		return false
	}
	p.addAnyChar(c)
	return true
}
