package parse

// This file looks properties up by Unicode's own names, for the dialects that
// know more of them than PCRE2 does.

import (
	"strings"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/unicode"
)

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
	const costOfLookup = 256
	p.spend(costOfLookup)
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

// standardSet returns a predefined set as Unicode's report on regular expressions
// recommends it, where PCRE2's differs.
func standardSet(name className) Set {
	switch name {
	case classAlnum:
		return properties("Alphabetic", "Nd")
	case classAlpha:
		return properties("Alphabetic")
	case classBlank, classHorizontal:
		return charset.Union(properties("Zs"), charset.Of('\t'))
	case classCased:
		return properties("Cased")
	case classGraph:
		return charset.Complement(properties("White_Space", "Cc", "Cs", "Cn"), charset.MaxRune)
	case classLower:
		return properties("Lowercase")
	case classPrint:
		return charset.Union(standardSet(classGraph), properties("Zs"))
	case classSpace:
		return properties("White_Space")
	case classUpper:
		return properties("Uppercase")
	case classWord:
		return properties("Alphabetic", "M", "Nd", "Pc", "Join_Control")
	}
	return ucpSet(name)
}
