package template

import "strconv"

// Python parses the templates of re.sub. A fault counts even if nothing matches.
func Python(text string, pattern *Pattern, _ Options) *Template {
	p := parser{Pattern: pattern, text: text}
	if fault := p.readAll(`\`, p.pythonEscape); fault != nil {
		return &Template{parts: []part{{op: opFault, fault: fault}}, Refusal: fault}
	}
	return &Template{parts: p.parts}
}

// pythonEscape reads what follows the backslash at start.
func (p *parser) pythonEscape(start int) *Error {
	if !p.more() {
		return &Error{start, `the template ends with a backslash: write \\ for one`}
	}
	switch letter := p.text[p.pos]; {
	case p.controlEscape(letter, "abfnrtv"):
		p.pos++
	case p.take("g"):
		return p.pythonGroup(start)
	case digitValue(letter) < 10:
		return p.pythonNumber(start)
	case isAlphanumeric(letter):
		return &Error{start, `unknown escape: leave out the backslash, or write \\ for one`}
	default:
		p.take(`\`)
		p.addText(`\`)
	}
	return nil
}

// pythonNumber reads the digits of an octal escape, or of a group's number.
func (p *parser) pythonNumber(start int) *Error {
	c, digits := p.number(8, 3)
	if digits < 3 && p.text[start+1] != '0' {
		p.pos = start + 1
		group, _ := p.number(10, 2)
		return p.addExisting(group, start)
	}
	if c > 0o377 {
		return &Error{start, `an octal escape is at most \377: write \g<1>00 for a group and digits`}
	}
	return p.addChar(c, start)
}

// pythonGroup reads the rest of \g<name> or \g<1>.
func (p *parser) pythonGroup(start int) *Error {
	opened := p.take("<")
	name, closed := p.takeUntil(">")
	group, err := strconv.ParseUint(name, 10, 31)
	if groups := p.Names[name]; groups != nil {
		group, err = uint64(groups[0]), nil
	}
	if !opened || !closed || err != nil {
		return &Error{start, `expected the name or number of a group: write \g<name> or \g<1>`}
	}
	return p.addExisting(int(group), start)
}
