package template

import "strings"

// Java parses the templates of Matcher.replaceAll.
func Java(text string, pattern *Pattern, _ Options) *Template {
	p := parser{Pattern: pattern, text: text}
	for p.copyUntil(`\$`) {
		if fault := p.javaItem(); fault != nil {
			p.addFault(fault)
			break
		}
	}
	return &Template{parts: p.parts}
}

// javaItem reads an escaped character, or a reference to a group.
func (p *parser) javaItem() *Error {
	start := p.pos
	switch {
	case p.take(`\`):
		if !p.more() {
			return &Error{start, `the template ends with a backslash: write \\ for one`}
		}
		p.addText(p.char())
		return nil
	case p.take("${"):
		name, _, closed := strings.Cut(p.rest(), "}")
		if !closed || p.Names[name] == nil {
			return &Error{start, "expected the name of a group: write ${name}, or $1 for a number"}
		}
		p.pos += len(name) + len("}")
		p.addGroup(p.Names[name]...)
		return nil
	}
	p.pos++
	group, digits := p.number(10, 1)
	if digits == 0 {
		return &Error{start, `expected a group: write $1 or ${name}, or \$ for a dollar sign`}
	}
	// More digits count while they make the number of a group.
	for ; p.more(); p.pos++ {
		d := digitValue(p.text[p.pos])
		if d >= 10 || group*10+d > p.Groups {
			break
		}
		group = group*10 + d
	}
	return p.addExisting(group, start)
}
