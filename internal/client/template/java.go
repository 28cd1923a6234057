package template

// Java parses the templates of Matcher.replaceAll.
func Java(text string, pattern *Pattern, _ Options) *Template {
	p := parser{Pattern: pattern, text: text}
	p.readAll(`\$`, p.javaItem)
	return &Template{parts: p.parts}
}

// javaItem reads an escaped character, or a reference to a group, after the special byte at start.
func (p *parser) javaItem(start int) *Error {
	switch {
	case p.text[start] == '\\':
		if !p.more() {
			return &Error{start, `the template ends with a backslash: write \\ for one`}
		}
		p.addText(p.char())
		return nil
	case p.take("{"):
		name, closed := p.takeUntil("}")
		if !closed || p.Names[name] == nil {
			return &Error{start, "expected the name of a group: write ${name}, or $1 for a number"}
		}
		p.addGroup(p.Names[name]...)
		return nil
	}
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
