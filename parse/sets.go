package parse

// This file has the sets that a pattern can name: \d and its kin, the POSIX
// classes and Unicode's properties.

import (
	"cmp"
	"strings"
	"sync/atomic"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/unicode"
)

// A className identifies a predefined set.
type className uint8

// Those before classASCII change with UCP and with Tables.
const (
	classAlnum className = iota
	classAlpha
	classBlank
	classCntrl
	classDigit
	classGraph
	classLower
	classPrint
	classPunct
	classSpace
	classUpper
	classWord
	classXDigit
	classASCII
	classCased // what upper and lower become when case is ignored
	classMark
	classBoundary       // what \b takes for a word, where that is not classWord
	classLineTerminator // what ends a line in ECMAScript
	classJavaTerminator // and in Java
	classOldSpace
	classSeparator // what ends a line in Boost
	classWideSeparator
	classHorizontal
	classVertical
	classNone
	classLF
	classCR
	classCROrLF
	classNUL
	classCount
)

// classes gives each set's POSIX name, and the first and last character of each
// of its ranges without UCP.
var classes = [classCount]struct{ posix, ranges string }{
	classAlnum:          {"alnum", "09AZaz"},
	classAlpha:          {"alpha", "AZaz"},
	classBlank:          {"blank", "\t\t  "},
	classCntrl:          {"cntrl", "\x00\x1f\x7f\x7f"},
	classDigit:          {"digit", "09"},
	classGraph:          {"graph", "!~"},
	classLower:          {"lower", "az"},
	classPrint:          {"print", " ~"},
	classPunct:          {"punct", "!/:@[`{~"},
	classSpace:          {"space", "\t\r  "},
	classUpper:          {"upper", "AZ"},
	classWord:           {"word", "09AZ__az"},
	classXDigit:         {"xdigit", "09AFaf"},
	classASCII:          {"ascii", "\x00\x7f"},
	classOldSpace:       {"", "\t\n\f\r  "},
	classLineTerminator: {"", "\n\n\r\r\u2028\u2029"},
	classJavaTerminator: {"", "\n\n\r\r\u0085\u0085\u2028\u2029"},
	classSeparator:      {"", "\n\n\f\r"},
	classWideSeparator:  {"", "\n\n\f\r\u0085\u0085\u2028\u2029"},
	classHorizontal:     {"", "\t\t  \u00a0\u00a0\u1680\u1680\u180e\u180e\u2000\u200a\u202f\u202f\u205f\u205f\u3000\u3000"},
	classVertical:       {"", "\n\r\u0085\u0085\u2028\u2029"},
	classLF:             {"", "\n\n"},
	classCR:             {"", "\r\r"},
	classCROrLF:         {"", "\n\n\r\r"},
	classNUL:            {"", "\x00\x00"},
}

// rangeSet returns the set whose ranges start and end at successive characters
// of ends.
func rangeSet(ends string) Set {
	chars := []rune(ends)
	ranges := make([]charset.Range, len(chars)/2)
	for i := range ranges {
		ranges[i] = charset.Range{Lo: chars[2*i], Hi: chars[2*i+1]}
	}
	return charset.FromRanges(ranges)
}

func plainSet(name className) Set { return rangeSet(classes[name].ranges) }

// properties returns the union of Unicode properties that are known to exist.
func properties(names ...string) Set {
	var all Set
	for _, name := range names {
		set, _ := unicode.Property(name)
		all = charset.Union(all, set)
	}
	return all
}

// ucpSet returns what a predefined set is under UCP.
func ucpSet(name className) Set {
	switch name {
	case classAlnum:
		return properties("Xan")
	case classAlpha:
		return properties("L")
	case classBlank:
		return plainSet(classHorizontal)
	case classCased:
		return properties("Lc")
	case classMark:
		return properties("M")
	case classOldSpace:
		return charset.Subtract(ucpSet(classSpace), charset.Of('\v'))
	case classCntrl:
		return properties("Cc")
	case classDigit:
		return properties("Nd")
	case classGraph:
		return charset.Subtract(properties("L", "M", "N", "P", "S", "Cf"), rangeSet("\u061c\u061c\u180e\u180e\u2066\u2069"))
	case classLower:
		return properties("Ll")
	case classPrint:
		return charset.Union(ucpSet(classGraph), charset.Union(properties("Zs"), charset.Of(0x180E)))
	case classPunct:
		return charset.Union(properties("P"), plainSet(classPunct))
	case classSpace:
		return properties("Xps")
	case classUpper:
		return properties("Lu")
	case classWord:
		return properties("Xwd")
	case classXDigit:
		return charset.Union(plainSet(classXDigit), rangeSet("０９ＡＦａｆ"))
	}
	return plainSet(name)
}

// ecmaSets are ECMAScript's, which are ASCII but for the spaces.
var ecmaSets = setFamily{define: ecmaSet}

func ecmaSet(name className) Set {
	if name == classSpace {
		return charset.Union(properties("Zs"), rangeSet("\t\r\u2028\u2029\uFEFF\uFEFF"))
	}
	return plainSet(name)
}

// A setFamily is one meaning of the predefined sets. Each is built on first
// use, and then shared by all patterns.
type setFamily struct {
	define func(className) Set
	built  [classCount][2][2]atomic.Pointer[Set] // by UTF-8 mode and by negation
}

var (
	plainSets = setFamily{define: plainSet}
	ucpSets   = setFamily{define: ucpSet}
)

func (p *parser) fromFamily(family *setFamily, name className, negated bool) Set {
	index := func(b bool) int {
		if b {
			return 1
		}
		return 0
	}
	slot := &family.built[name][index(p.utf)][index(negated)]
	if set := slot.Load(); set != nil {
		return *set
	}
	set := p.within(family.define(name), negated)
	slot.Store(&set)
	return set
}

// within returns the characters of the current mode that are in set or, if
// negated, that are not.
func (p *parser) within(set Set, negated bool) Set {
	switch {
	case negated:
		return charset.Complement(set, p.top)
	case p.utf:
		return set
	}
	return charset.Intersect(set, charset.Between(0, p.top))
}

// predefined returns a set as it is without UCP.
func (p *parser) predefined(name className, negated bool) Set {
	if p.tables != nil {
		return p.fromFamily(p.tables.sets, name, negated)
	}
	return p.fromFamily(&plainSets, name, negated)
}

// namedSet returns a predefined set, which follows UCP unless one of the flags
// ascii is on.
func (p *parser) namedSet(name className, negated bool, ascii Flags) Set {
	if p.on(UCP) && !p.on(ascii) {
		return p.fromFamily(cmp.Or(p.dialect.ucpSets, &ucpSets), name, negated)
	}
	if p.on(Caseless) && p.has(foldsSets) {
		return p.within(p.closeCases(p.predefined(name, false)), negated)
	}
	return p.predefined(name, negated)
}

// backslashSet returns \d, \s, \w, \h or \v.
func (p *parser) backslashSet(name className, negated bool) Set {
	ascii := ASCIIBackslashW
	switch name {
	case classDigit:
		ascii = ASCIIBackslashD
	case classSpace:
		ascii = ASCIIBackslashS
		if p.has(spaceLacksVT) {
			name = classOldSpace
		}
	case classHorizontal, classVertical:
		ascii = 0
	}
	return p.namedSet(name, negated, ascii)
}

func posixName(text string) (className, bool) {
	for name := range classASCII + 1 {
		if classes[name].posix == text {
			return name, true
		}
	}
	return 0, false
}

// posixSet returns [:name:] or [:^name:].
func (p *parser) posixSet(name className, negated bool) Set {
	ascii := ASCIIPOSIX
	switch {
	case name == classDigit || name == classXDigit:
		ascii |= ASCIIDigit
	case name != classUpper && name != classLower || !p.on(Caseless):
	case !p.on(UCP) || p.on(ascii) || p.has(asciiOnly):
		name = classAlpha
	case p.has(foldsPOSIXCase):
		name = classCased
	}
	return p.namedSet(name, negated, ascii)
}

// propertyEscape reads \pL, \p{Name} or their \P forms.
func (p *parser) propertyEscape() Set {
	start, negated := p.pos, p.peekAt(1) == 'P'
	p.pos += 2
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

func (p *parser) property(name string, negated bool, start int) Set {
	key := setKey{text: name, flags: p.flags & Caseless, property: true, negated: negated}
	set, ok := p.sets[key]
	if ok {
		return set
	}
	if find := p.dialect.property; find != nil {
		set, ok = find(p, name)
	} else {
		set, ok = unicode.Property(p.caselessProperty(name))
	}
	if !ok {
		p.fail(ErrProperty, start, `unknown or unsupported property in %s: write a category such as \p{Lu} or a script such as \p{Greek}`,
			excerpt(p.src[start:p.pos], 0))
	}
	return p.remember(key, p.within(set, negated))
}

// A setKey identifies a set that a pattern may well use again.
type setKey struct {
	text              string // a class as written, or a property's name
	flags             Flags
	property, negated bool
}

func (p *parser) remember(key setKey, set Set) Set {
	const costOfEntry = 16
	p.spend(costOfEntry + len(charset.Ranges(set)))
	if p.sets == nil {
		p.sets = make(map[setKey]Set)
	}
	set = charset.Shared(set)
	p.sets[key] = set
	return set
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
