package parse

// The Java dialect's families of \p.

import (
	"strings"

	"github.com/regex/regex/internal/charset"
)

// javaSets are the predefined sets under UNICODE_CHARACTER_CLASS.
var javaSets = setFamily{base: &uts18Sets, recipes: []setRecipe{
	classHorizontal: {plus: horizontalRanges},
	classPunct:      {properties: "P"},
	classXDigit:     {properties: "Nd Hex_Digit"},
}}

// propertyEscape reads \pL, \p{name} or their \P forms.
func (j *javaParser) propertyEscape() Set {
	start, negated := j.openProperty()
	braced := j.take("{")
	j.skipIgnored()
	var name string
	if braced {
		name = j.until("}")
		j.expect("}", ErrProperty, start, unclosedProperty)
	} else if !j.atEnd() {
		name = string(j.next())
	}
	return j.cached(j.propertyKey(name, negated, Caseless|UCP), func() Set {
		j.spend(costOfProperty)
		set, ok := j.property(name)
		if !ok {
			j.failProperty(start, `one such as \p{Lu}, \p{Alpha}, \p{IsAlphabetic}, \p{IsGreek} or \p{InCyrillic}`)
		}
		return j.within(set, negated)
	})
}

func (j *javaParser) property(name string) (Set, bool) {
	if key, value, qualified := strings.Cut(name, "="); qualified {
		switch asciiUpper(key) {
		case "SC", "SCRIPT":
			return scriptOfJava(value)
		case "BLK", "BLOCK":
			return blockOfJava(value)
		case "GC", "GENERAL_CATEGORY":
			return j.category(value)
		}
		return Set{}, false
	}
	if block, ok := strings.CutPrefix(name, "In"); ok {
		return blockOfJava(block)
	}
	name, prefixed := strings.CutPrefix(name, "Is")
	if class, ok := posixName(strings.ToLower(name)); ok && (prefixed || j.on(UCP) && class != classWord) && class != classASCII {
		return j.fromFamily(&javaSets, j.caseless(class, classCased), false), true
	}
	if set, ok := j.binaryProperty(asciiUpper(name)); ok && prefixed {
		return set, true
	}
	if set, ok := j.category(name); ok || !prefixed {
		return set, ok
	}
	return scriptOfJava(name)
}

// caseless returns either in place of the upper or lower case, if case is ignored.
func (j *javaParser) caseless(class, either className) className {
	if j.on(Caseless) && (class == classUpper || class == classLower) {
		return either
	}
	return class
}

// binaryProperty returns a property that follows Is, by its name in capitals.
func (j *javaParser) binaryProperty(name string) (Set, bool) {
	const others = "ALPHABETIC=Alpha ASSIGNED=assigned CONTROL=Cc EMOJI=Emoji EMOJI_COMPONENT=EComp EMOJI_MODIFIER=EMod" +
		" EMOJI_MODIFIER_BASE=EBase EMOJI_PRESENTATION=EPres EXTENDED_PICTOGRAPHIC=ExtPict IDEOGRAPHIC=Ideo JOINCONTROL=JoinC" +
		" JOIN_CONTROL=JoinC LETTER=L NONCHARACTERCODEPOINT=NChar NONCHARACTER_CODE_POINT=NChar PUNCTUATION=P WHITESPACE=WSpace" +
		" WHITE_SPACE=WSpace LOWERCASE=Lower UPPERCASE=Upper TITLECASE=Lt"
	if name == "HEXDIGIT" || name == "HEX_DIGIT" {
		return j.fromFamily(&javaSets, classXDigit, false), true
	}
	return j.union(others, name)
}

// union returns the properties, joined by +, that a table of aliases has for name.
func (j *javaParser) union(table, name string) (all Set, ok bool) {
	names, ok := alias(table, name)
	if j.on(Caseless) && isListed(" Lower Upper Lt ", names) {
		names = "Cased"
	}
	for name := range strings.SplitSeq(names, "+") {
		set, _ := binaryProperty(looseName(name))
		all = charset.Union(all, set)
	}
	return all, ok
}

// category returns a general category, an ASCII class, or what a method of Character tests for.
func (j *javaParser) category(name string) (Set, bool) {
	const (
		posix = " ASCII Alnum Alpha Blank Cntrl Digit Graph Lower Print Punct Space Upper XDigit "
		// The methods for identifiers take the ignorable controls too.
		methods = "LD=L+Nd all=Any javaAlphabetic=Alpha javaDefined=assigned javaDigit=Nd javaIdeographic=Ideo javaISOControl=Cc" +
			" javaLetter=L javaLetterOrDigit=L+Nd javaLowerCase=Lower javaUpperCase=Upper javaTitleCase=Lt javaMirrored=BidiM javaSpaceChar=Z" +
			" javaIdentifierIgnorable=Cf javaJavaIdentifierStart=L+Nl+Sc+Pc javaJavaIdentifierPart=L+Nl+Sc+Pc+Nd+Mc+Mn+Cf" +
			" javaUnicodeIdentifierStart=IDS+Lm javaUnicodeIdentifierPart=IDC+Lm+Cf"
	)
	switch short, _ := alias(exactCategories, name); {
	case short == name && name != "":
		return properties(j.caselessProperty(name)), true
	case isListed(posix, name):
		class, _ := posixName(strings.ToLower(name))
		return j.predefined(j.caseless(class, classAlpha), false), true
	case name == "L1":
		return charset.Between(0, 0xFF), true
	case name == "javaWhitespace":
		return charset.Union(charset.Subtract(properties("Z"), charset.Of(0xA0, 0x2007, 0x202F)), rangeSet("\t\r\x1c\x1f")), true
	}
	set, ok := j.union(methods, name)
	if strings.HasSuffix(name, "Part") || strings.HasSuffix(name, "Ignorable") {
		set = charset.Union(set, rangeSet("\x00\x08\x0e\x1b\x7f\u009f"))
	}
	return set, ok
}

// scriptOfJava returns a script, by its name or its code in any case.
func scriptOfJava(name string) (Set, bool) {
	name = asciiUpper(name)
	return properties("sc=" + name), isListed(asciiUpper(exactScripts), name) && !strings.HasPrefix(name, "QAA")
}

// blockOfJava returns a block. Its name may be in any case, without its spaces, or with
// underscores for those and its hyphens.
func blockOfJava(name string) (Set, bool) {
	const renamed = "GREEK=greekandcoptic CYRILLICSUPPLEMENTARY=cyrillicsupplement" +
		" COMBININGMARKSFORSYMBOLS=combiningdiacriticalmarksforsymbols"
	name = asciiUpper(name)
	current, isOld := alias(renamed, asciiUpper(looseName(name)))
	if !isOld {
		current = looseName(name)
	}
	b := blocksByName.get()[current]
	if b == nil {
		return Set{}, name == "SURROGATES_AREA" // a block that is no more
	}
	exact := asciiUpper(b.name)
	spelt := name == exact || name == strings.ReplaceAll(exact, " ", "") || name == strings.NewReplacer(" ", "_", "-", "_").Replace(exact)
	return charset.Between(b.lo, b.hi), spelt || isOld
}
