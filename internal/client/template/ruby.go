package template

import "slices"

// Ruby parses the templates of Ruby's gsub, the best known of those that go with
// Oniguruma. The only fault is a name that no group has.
func Ruby(text string, pattern *Pattern, _ Options) *Template {
	p := parser{Pattern: pattern, text: text}
	p.readAll(`\`, p.rubyEscape)
	return &Template{parts: p.parts}
}

// rubyEscape reads what follows the backslash at start.
func (p *parser) rubyEscape(start int) *Error {
	switch n, digits := p.number(10, 1); {
	case digits > 0:
		p.addGroup(n)
	case p.commonVariable(start):
	case p.take("+"):
		p.addGroup(p.descending()...)
	case p.take("k<"):
		name, closed := p.takeUntil(">")
		if !closed || p.Names[name] == nil {
			return &Error{start, `expected the name of a group: write \k<name>`}
		}
		latestFirst := slices.Clone(p.Names[name])
		slices.Reverse(latestFirst)
		p.addGroup(latestFirst...)
	default:
		p.addText(`\`)
	}
	return nil
}
