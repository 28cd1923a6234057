package template

import (
	"strconv"
	"strings"
)

// DotNet parses the templates of .NET's Regex.Replace. No text is a fault: what
// is malformed, or names no group, stands for itself.
func DotNet(text string, pattern *Pattern, _ Options) *Template {
	p := netParser{parser: parser{Pattern: pattern, text: text}, dense: pattern.Groups}
	for name, groups := range p.Names {
		if digitValue(name[0]) < 10 {
			p.dense = min(p.dense, groups[0]-1)
		}
	}
	for p.copyUntil("$") {
		start := p.pos
		switch p.pos++; {
		case p.commonVariable(start):
		case p.take("+"):
			p.addGroup(p.Groups)
		case p.take("_"):
			p.addOutside(opSubject, start)
		case !p.reference():
			p.pos = start + 1
			p.addText("$")
		}
	}
	return &Template{parts: p.parts}
}

type netParser struct {
	parser
	dense int // the groups before the first gap; each later one has its number as its name
}

// reference reads the 1, {1} or {name} after a dollar sign, if there is such a group.
func (p *netParser) reference() bool {
	braced := p.take("{")
	start := p.pos
	_, digits := p.decimal()
	name := p.text[start:p.pos]
	if braced && digits == 0 {
		if end := strings.IndexAny(p.rest(), "$}"); end >= 0 {
			name, p.pos = p.rest()[:end], p.pos+end
		}
	}
	if braced && !p.take("}") {
		return false
	}
	groups := p.Names[name]
	if n, err := strconv.Atoi(name); err == nil && digits > 0 {
		groups = p.Names[strconv.Itoa(n)]
		if n <= p.dense {
			groups = []int{n}
		}
	}
	if groups != nil {
		p.addGroup(groups...)
	}
	return groups != nil
}
