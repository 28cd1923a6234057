package parse

// This file has the predefined sets: \d and its kin, and the POSIX classes.

import (
	"cmp"
	"strings"
	"sync/atomic"

	"github.com/regex/regex/internal/charset"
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
	classPunct:          {"punct", punctRanges},
	classSpace:          {"space", "\t\r  "},
	classUpper:          {"upper", "AZ"},
	classWord:           {"word", "09AZ__az"},
	classXDigit:         {"xdigit", xdigitRanges},
	classASCII:          {"ascii", "\x00\x7f"},
	classOldSpace:       {"", "\t\n\f\r  "},
	classLineTerminator: {"", "\n\n\r\r\u2028\u2029"},
	classJavaTerminator: {"", "\n\n\r\r\u0085\u0085\u2028\u2029"},
	classSeparator:      {"", "\n\n\f\r"},
	classWideSeparator:  {"", "\n\n\f\r\u0085\u0085\u2028\u2029"},
	classHorizontal:     {"", horizontalRanges},
	classVertical:       {"", "\n\r\u0085\u0085\u2028\u2029"},
	classLF:             {"", "\n\n"},
	classCR:             {"", "\r\r"},
	classCROrLF:         {"", "\n\n\r\r"},
	classNUL:            {"", "\x00\x00"},
}

const (
	horizontalRanges = "\t\t  \u00a0\u00a0\u1680\u1680\u180e\u180e\u2000\u200a\u202f\u202f\u205f\u205f\u3000\u3000"
	punctRanges      = "!/:@[`{~"
	xdigitRanges     = "09AFaf"
)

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

// A setFamily is one meaning of the predefined sets. Each is built on first
// use, and then shared by all patterns.
type setFamily struct {
	recipes []setRecipe // by className
	base    *setFamily  // has the sets without a recipe here; nil for those of classes
	tables  *Tables     // if not nil, gives every set

	built [classCount][2][2]atomic.Pointer[Set] // by UTF-8 mode and by negation
}

// A setRecipe is the union of some Unicode properties and the ranges plus, without
// the ranges minus. Ranges are written as rangeSet reads them.
type setRecipe struct{ properties, plus, minus string }

// plainSets are the predefined sets without UCP.
var plainSets setFamily

// ucpSets are those of PCRE2 under UCP.
var ucpSets = setFamily{recipes: []setRecipe{
	classAlnum:    {properties: "Xan"},
	classAlpha:    {properties: "L"},
	classBlank:    {plus: horizontalRanges},
	classCased:    {properties: "Lc"},
	classCntrl:    {properties: "Cc"},
	classDigit:    {properties: "Nd"},
	classGraph:    {properties: "L M N P S Cf", minus: "\u061c\u061c\u180e\u180e\u2066\u2069"},
	classLower:    {properties: "Ll"},
	classMark:     {properties: "M"},
	classOldSpace: {properties: "Xps", minus: "\v\v"},
	classPrint:    {properties: "L M N P S Cf Zs", minus: "\u061c\u061c\u2066\u2069"},
	classPunct:    {properties: "P", plus: punctRanges},
	classSpace:    {properties: "Xps"},
	classUpper:    {properties: "Lu"},
	classWord:     {properties: "Xwd"},
	classXDigit:   {plus: xdigitRanges + "０９ＡＦａｆ"},
}}

// uts18Sets are those that Unicode's report on regular expressions, UTS #18,
// recommends. Perl has them as they are.
var uts18Sets = setFamily{base: &ucpSets, recipes: []setRecipe{
	classAlnum:      {properties: "Alphabetic Nd"},
	classAlpha:      {properties: "Alphabetic"},
	classBlank:      {properties: "Zs", plus: "\t\t"},
	classCased:      {properties: "Cased"},
	classGraph:      {properties: "L M N P S Cf Co"},
	classHorizontal: {properties: "Zs", plus: "\t\t"},
	classLower:      {properties: "Lowercase"},
	classPrint:      {properties: "L M N P S Cf Co Zs"},
	classSpace:      {properties: "White_Space"},
	classUpper:      {properties: "Uppercase"},
	classWord:       {properties: "Alphabetic M Nd Pc Join_Control"},
}}

// ecmaSets are ECMAScript's, which a variant of DotNet has too.
var ecmaSets = setFamily{recipes: []setRecipe{classSpace: {properties: "Zs", plus: "\t\r\u2028\u2029\uFEFF\uFEFF"}}}

// define builds one set of the family, which may be nil.
func (f *setFamily) define(name className) Set {
	switch {
	case f == nil:
		return plainSet(name)
	case f.tables != nil:
		return f.tables.set(name)
	case int(name) >= len(f.recipes) || f.recipes[name] == setRecipe{}:
		return f.base.define(name)
	}
	r := f.recipes[name]
	return charset.Subtract(charset.Union(properties(strings.Fields(r.properties)...), rangeSet(r.plus)), rangeSet(r.minus))
}

// fromFamily returns the characters of the current mode that are in a set or, if
// negated, that are not.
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

// classEscape reads \d or one of its kin, if the letter is among known, in either case.
func (p *parser) classEscape(known string) (name className, negated, ok bool) {
	letter := p.peekAt(1)
	if strings.IndexByte(known, letter|0x20) < 0 {
		return 0, false, false
	}
	p.pos += len(`\d`)
	return backslashClasses[letter|0x20], !isLower(letter), true
}

var backslashClasses = [...]className{'d': classDigit, 's': classSpace, 'w': classWord, 'h': classHorizontal, 'v': classVertical}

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

// A setKey identifies a set that a pattern may well use again.
type setKey struct {
	text              string // a class as written, or a property's name
	flags             Flags
	property, negated bool
}

// cached returns the set with a key, which it builds once for each pattern.
func (p *parser) cached(key setKey, build func() Set) Set {
	if set, ok := p.sets[key]; ok {
		return set
	}
	return p.remember(key, build())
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
