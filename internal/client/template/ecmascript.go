package template

import "strings"

// ECMAScript parses the templates of String.prototype.replace. No text is a
// fault: what is malformed stands for itself.
func ECMAScript(text string, pattern *Pattern, _ Options) *Template {
	p := parser{Pattern: pattern, text: text}
	lastBracket := strings.LastIndexByte(text, '>')
	for p.copyUntil("$") {
		start := p.pos
		switch p.pos++; {
		case p.commonVariable(start):
		case len(p.Names) > 0 && p.pos < lastBracket && p.take("<"):
			name, _ := p.takeUntil(">")
			p.addGroup(p.Names[name]...)
		default:
			n, digits := p.number(10, 2)
			if digits == 2 && n > p.Groups {
				n /= 10
				p.pos--
			}
			if n < 1 || n > p.Groups {
				p.addText(text[start:p.pos])
			} else {
				p.addGroup(n)
			}
		}
	}
	return &Template{parts: p.parts}
}
