package template

import (
	"strings"
	"unicode"
)

// Go parses the templates of package regexp. No text is a fault.
func Go(text string, pattern *Pattern, _ Options) *Template {
	p := parser{Pattern: pattern, text: text}
	for p.copyUntil("$") {
		p.pos++
		if p.take("$") || !p.goReference() {
			p.addText("$")
		}
	}
	return &Template{parts: p.parts}
}

// goReference reads the name or {name} after a dollar sign, if there is one.
func (p *parser) goReference() bool {
	start := p.pos
	braced := p.take("{")
	name := p.word(true)
	if name == "" || braced && !p.take("}") {
		p.pos = start
		return false
	}
	digits := parser{text: name}
	if n, _ := digits.decimal(); !digits.more() && (name[0] != '0' || name == "0") && len(name) <= 9 {
		p.addGroup(n)
	} else {
		p.addGroup(p.Names[name]...)
	}
	return true
}

// word consumes letters, digits and underscores: those of Unicode if wide is
// set, or else of ASCII.
func (p *parser) word(wide bool) string {
	rest := p.rest()
	n := strings.IndexFunc(rest, func(c rune) bool {
		return c > unicode.MaxASCII && !wide || c != '_' && !unicode.IsLetter(c) && !unicode.IsDigit(c)
	})
	if n < 0 {
		n = len(rest)
	}
	p.pos += n
	return rest[:n]
}
