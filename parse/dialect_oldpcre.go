package parse

// The dialects of earlier releases: PCRE 7, PCRE 8, and the PCRE2 in PHP.

import (
	"github.com/regex/regex/unicode"
)

// oldUCPSets are the sets of UCP before PCRE2 10.43.
var oldUCPSets = setFamily{base: &ucpSets, recipes: []setRecipe{
	classWord:   {properties: "Xan", plus: "__"},
	classXDigit: {plus: xdigitRanges},
}}

func (p *parser) phpProperty(name string) (Set, bool) {
	if looseName(name) == "xwd" {
		return oldUCPSets.define(classWord), true
	}
	return unicode.Property(name)
}

// pcre1Property knows the general categories, PCRE's own properties and the
// scripts, without their extensions. It is not strict about spelling.
func (p *parser) pcre1Property(name string) (Set, bool) {
	if set, ok := unicode.Property("sc=" + name); ok {
		return set, true
	}
	if len(name) <= 2 || name == "Any" || len(name) == 3 && name[0] == 'X' {
		return p.phpProperty(name)
	}
	return Set{}, false
}

// isOldBackreference reports whether the number at pos is below always, or that
// of an earlier group.
func (p *parser) isOldBackreference(always int) bool {
	start := p.pos
	number, _ := p.decimal()
	p.pos = start
	if number == tooBig {
		p.fail(ErrEscape, start, `this number is too big: write \o{101} for a character, or \g{1} for a group`)
	}
	return number < always || number <= p.lastGroup
}

func (p *parser) pcre8Escape(start int, inClass bool) (rune, bool) {
	switch c := p.peek(); {
	case isDigit(c) && c != '0' && !inClass && !p.isOldBackreference(8) && c >= '8':
		return p.next(), true
	case p.eat("N{U+"):
		p.failForeign(start)
	}
	return 0, false
}

func (p *parser) pcre7Escape(start int, inClass bool) (rune, bool) {
	switch c := p.peek(); {
	case c == '8' || c == '9':
		// No octal digit is read, which makes a NUL.
		return 0, inClass || !p.isOldBackreference(10)
	case c == 'o' && !p.on(Extra):
		return p.next(), true
	case p.eat("x{"):
		value, _ := p.digits(16, everyDigit)
		if p.eat("}") {
			return p.codePoint(value, start), true
		}
		p.pos = start + len(`\x`)
		return 0, true
	}
	return p.pcre8Escape(start, inClass)
}

func (p *parser) finishPCRE1() {
	p.rejectLeftRecursion()
	// A group that refers back to itself is atomic.
	selfReferring := make(map[*Node]bool)
	for _, ref := range p.references {
		if ref.node.Op != OpBackref {
			continue
		}
		for _, number := range ref.node.Refs {
			if group := p.captures[number-1]; group.encloses(ref.node) {
				selfReferring[group] = true
			}
		}
	}
	p.rewrite(&p.tree.Root, func(n *Node) *Node {
		switch {
		case n.Op == OpCall || selfReferring[n]:
			return p.wrap(OpAtomic, n)
		case n.Op == OpConditional && n.Sub[0].Mode == Negative:
			// An outer assertion drops what a negative condition has captured.
			n.Sub[0] = p.wrap(OpLookahead, n.Sub[0])
		}
		return n
	})
}
