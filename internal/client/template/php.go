package template

// PHP parses the templates of preg_replace. No text is a fault.
func PHP(text string, pattern *Pattern, _ Options) *Template {
	p := parser{Pattern: pattern, text: text}
	for p.copyUntil(`\$`) {
		start := p.pos
		if p.take(`\\`, `\$`) {
			p.addText(text[start+1 : p.pos])
			continue
		}
		braced := p.take("${")
		if !braced {
			p.pos++
		}
		if n, digits := p.number(10, 2); digits > 0 && (!braced || p.take("}")) {
			p.addGroup(n)
		} else {
			p.pos = start + 1
			p.addText(text[start:p.pos])
		}
	}
	return &Template{parts: p.parts}
}
