package template

import (
	"slices"
	"strings"
)

// Ruby parses the templates of Ruby's gsub, the best known of those that go with
// Oniguruma. The only fault is a name that no group has.
func Ruby(text string, pattern *Pattern, _ Options) *Template {
	p := parser{Pattern: pattern, text: text}
	for p.copyUntil(`\`) {
		start := p.pos
		switch p.pos++; {
		case p.take(`\`):
			p.addText(`\`)
		case p.take("&"):
			p.addGroup(0)
		case p.take("`"):
			p.addOutside(opBefore, start)
		case p.take("'"):
			p.addOutside(opAfter, start)
		case p.take("+"):
			p.addGroup(p.descending()...)
		case p.take("k<"):
			name, _, closed := strings.Cut(p.rest(), ">")
			if !closed || p.Names[name] == nil {
				p.addFault(&Error{start, `expected the name of a group: write \k<name>`})
				return &Template{parts: p.parts}
			}
			p.pos += len(name) + len(">")
			latestFirst := slices.Clone(p.Names[name])
			slices.Reverse(latestFirst)
			p.addGroup(latestFirst...)
		default:
			if n, digits := p.number(10, 1); digits > 0 {
				p.addGroup(n)
			} else {
				p.addText(`\`)
			}
		}
	}
	return &Template{parts: p.parts}
}
