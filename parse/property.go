package parse

// This file reads \p, and looks properties up by name.

import (
	"cmp"
	"strings"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/unicode"
)

// costOfProperty is what to spend on looking a name up in a dialect's tables.
const costOfProperty = 256

// properties returns the union of Unicode properties that are known to exist.
func properties(names ...string) Set {
	var all Set
	for _, name := range names {
		set, _ := unicode.Property(name)
		all = charset.Union(all, set)
	}
	return all
}

// seesProperty reports whether the escape at pos is \p or \P.
func (p *parser) seesProperty() bool { return p.peekAt(1)|0x20 == 'p' }

// openProperty steps over the \p or \P at pos.
func (p *parser) openProperty() (start int, negated bool) {
	p.pos += len(`\p`)
	return p.pos - len(`\p`), p.src[p.pos-1] == 'P'
}

func (p *parser) failProperty(start int, advice string) {
	p.fail(ErrProperty, start, "unknown property %s: write %s", p.since(start), advice)
}

// propertyEscape reads \pL, \p{Name} or their \P forms.
func (p *parser) propertyEscape() Set {
	start, negated := p.openProperty()
	if isLetter(p.peek()) {
		p.pos++
		return p.property(p.src[p.pos-1:p.pos], negated, start)
	}
	const longestName = 64
	opened, first, length := p.eat("{"), p.pos, 0
	for ; opened && !p.atEnd() && p.peek() != '}' && length < longestName; p.pos++ {
		if !isLoose(rune(p.peek())) {
			length++
		}
	}
	name, inverted := strings.CutPrefix(strings.TrimLeftFunc(p.src[first:p.pos], isLoose), "^")
	if !opened || !p.eat("}") {
		p.fail(ErrProperty, start, `malformed property: write \pL or \p{Greek}`)
	}
	return p.property(name, negated != inverted, start)
}

// isLoose reports whether c makes no difference in a property's name.
func isLoose(c rune) bool { return c < 0x80 && isSpace(byte(c)) || c == '_' || c == '-' }

// looseName returns the form in which the names of properties are compared.
func looseName(name string) string {
	return strings.Map(func(c rune) rune {
		switch {
		case isLoose(c):
			return -1
		case 'A' <= c && c <= 'Z':
			return c + 'a' - 'A'
		}
		return c
	}, name)
}

// caselessProperty makes the letters of one case into all cased letters, if case
// is ignored.
func (p *parser) caselessProperty(name string) string {
	if p.on(Caseless) && !p.has(casedProperties|foldsSets) {
		if loose := looseName(name); loose == "lu" || loose == "ll" || loose == "lt" {
			return "lc"
		}
	}
	return name
}

// property returns \p{name} or \P{name}, which was written from start to pos.
func (p *parser) property(name string, negated bool, start int) Set {
	return p.cached(p.propertyKey(name, negated, Caseless), func() (set Set) {
		var ok bool
		if find := p.dialect.property; find != nil {
			set, ok = find(p, name)
		} else {
			set, ok = unicode.Property(p.caselessProperty(name))
		}
		if !ok {
			p.fail(ErrProperty, start, `unknown or unsupported property in %s: write a category such as \p{Lu} or a script such as \p{Greek}`, p.since(start))
		}
		return p.within(set, negated)
	})
}

// propertyKey returns the key of a property whose set depends on the given flags.
func (p *parser) propertyKey(name string, negated bool, depends Flags) setKey {
	return setKey{text: name, flags: p.flags & depends, property: true, negated: negated}
}

// alias returns the value of key in a table of key=value words.
func alias(table, key string) (string, bool) {
	for word := range strings.FieldsSeq(table) {
		if k, value, _ := strings.Cut(word, "="); k == key {
			return value, true
		}
	}
	return "", false
}

// unalias returns the value of name in a table of key=value words, or else name itself.
func unalias(table, name string) string {
	value, _ := alias(table, name)
	return cmp.Or(value, name)
}

// isListed reports whether name is one of the words of list, each of which has a
// space on either side.
func isListed(list, name string) bool {
	return name != "" && !strings.Contains(name, " ") && strings.Contains(list, " "+name+" ")
}

// binaryProperty returns the binary property with a loose name, as Unicode
// defines it.
func binaryProperty(name string) (Set, bool) {
	for i := range rareProperties {
		if rare := &rareProperties[i]; isListed(rare.names, name) {
			return rangeSet(rare.ranges), true
		}
	}
	switch {
	case name == "assigned":
		return charset.Complement(properties("Cn"), charset.MaxRune), true
	case isListed(" xan xps xsp xuc xwd l& ", name), strings.ContainsAny(name, ":="):
		return Set{}, false
	}
	return unicode.Property(name)
}

// looseProperty returns a category, a script without its extensions or a binary
// property, however its name is spelt. A key and = may come before the first two.
func (p *parser) looseProperty(name string) (Set, bool) {
	p.spend(costOfProperty)
	name = looseName(name)
	key, value, qualified := strings.Cut(name, "=")
	if !qualified || key == "gc" || key == "generalcategory" {
		if qualified {
			name = value
		}
		for word := range strings.FieldsSeq(exactCategories) {
			if long, short, _ := strings.Cut(word, "="); looseName(long) == name {
				return properties(short), true
			}
		}
	}
	if qualified {
		return unicode.Property(key + "=" + value)
	}
	if set, ok := unicode.Property("sc=" + name); ok {
		return set, true
	}
	return binaryProperty(name)
}
