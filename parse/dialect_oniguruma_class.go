package parse

// The Oniguruma dialect's classes, which nest and intersect, and its properties.

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/unicode"
)

var onigSets = setFamily{base: &uts18Sets, recipes: []setRecipe{
	classWord:     {properties: "Alphabetic M Nd Pc"},
	classBoundary: {properties: "Alphabetic M Nd Pc", plus: "²³¹¹¼¾"}, // also \w outside a class
	classPunct:    {properties: "P S"},
	classXDigit:   {plus: xdigitRanges},
}}

// namedSet returns a predefined set, under the options W, D, S and P.
func (o *onigParser) namedSet(name className, negated bool) Set {
	ascii := ASCIIPOSIX
	switch name {
	case classWord, classBoundary:
		if ascii |= ASCIIBackslashW; o.on(ascii) {
			name = classWord
		}
	case classDigit:
		ascii |= ASCIIBackslashD
	case classSpace:
		ascii |= ASCIIBackslashS
	}
	if o.on(ascii) {
		return o.predefined(name, negated)
	}
	return o.fromFamily(&onigSets, name, negated)
}

// setEscape reads the escape at pos if it stands for a set of characters. The set
// of \w is word, which is not the same in a class as outside one.
func (o *onigParser) setEscape(word className) (Set, bool) {
	name, negated, ok := o.classEscape("dswh")
	if !ok {
		if !o.seesProperty() || o.peekAt(2) != '{' {
			return Set{}, false
		}
		var start int
		start, negated = o.openProperty()
		o.pos++
		negated = negated != o.eat("^")
		text := o.until("}")
		o.expect("}", ErrProperty, start, unclosedProperty)
		if name, ok = posixName(looseName(text)); !ok || name == classPunct {
			return o.propertySet(text, negated, start), true
		}
	}
	switch name {
	case classHorizontal:
		name = classXDigit
	case classWord:
		name = word
	}
	return o.namedSet(name, negated), true
}

func (o *onigParser) propertySet(text string, negated bool, start int) Set {
	name := looseName(text)
	switch name {
	case "posixpunct":
		return o.namedSet(classPunct, negated)
	case "newline":
		return o.predefined(classLF, negated)
	}
	return o.cached(o.propertyKey(text, negated, ASCIIPOSIX), func() (set Set) {
		ok := false
		if !strings.Contains(name, "=") && !strings.HasPrefix(name, "bidi") || isListed(" bidic bidicontrol ", name) {
			if set, ok = o.looseProperty(name); !ok && strings.HasPrefix(name, "in") {
				set, ok = o.block(name[len("in"):])
			}
		}
		if !ok {
			o.failProperty(start, `one such as \p{Lu}, \p{Greek}, \p{Alpha} or \p{In_Cyrillic}`)
		}
		return o.within(set, negated)
	})
}

// classNode reads a class. When case is ignored, it also matches the full
// foldings of its members.
func (o *onigParser) classNode() *Node {
	o.endLiteral()
	start, base := o.pos, len(o.stack)
	o.coversLeads = false
	set, negated := o.bracketed(1)
	known := o.cached(o.classKey(start), func() Set {
		set = o.closeCases(set)
		// A negated class that lists nothing beyond ASCII looks only at the first byte of a character.
		beyondASCII := o.predefined(classASCII, true)
		if negated && o.coversLeads && charset.Intersect(set, beyondASCII).Len() == 0 {
			set = charset.Union(set, beyondASCII)
		}
		return o.within(set, negated)
	})
	class := o.class(known, start)
	if negated || !o.on(Caseless) || o.asciiCase {
		return class
	}
	o.push(class)
	var seen []string
	for c, folded := range unicode.FullFolds() {
		if known.Contains(c) && !slices.Contains(seen, folded) {
			seen = append(seen, folded)
			o.push(o.text([]rune(folded), start))
			o.unfoldable[o.stack[len(o.stack)-1]] = true
		}
	}
	return o.collapse(OpAlternate, start, base)
}

// An onigClass is the members of a class since its start or its latest &&.
type onigClass struct {
	*onigParser
	ranges []charset.Range
	sets   Set
	state  onigClassState
	low    rune // the latest character, while it can start a range
	lowRaw bool
}

// An onigClassState is what a class has just had.
type onigClassState uint8

const (
	afterNothing onigClassState = iota // or a whole range, or a nested class
	afterChar
	afterHyphen
	afterSet
)

// bracketed reads a class, and leaves its negation to the caller.
func (o *onigParser) bracketed(depth int) (set Set, negated bool) {
	start, negated := o.openPlainClass(depth)
	for first := true; first || o.eat("&&"); first = false {
		c := onigClass{onigParser: o}
		if first && o.eat("]") {
			c.addValue(']', false, start)
		}
		for !o.atEnd() && o.peek() != ']' && !o.sees("&&") {
			c.read(depth)
		}
		if operand := o.combine('|', c.sets, charset.FromRanges(c.ranges)); first {
			set = operand
		} else {
			set = o.combine('&', set, operand)
		}
	}
	o.closeClass(start)
	return set, negated
}

// read reads one member, or the hyphen of a range.
func (c *onigClass) read(depth int) {
	start := c.pos
	switch b := c.peek(); {
	case b == '\\':
		if set, ok := c.setEscape(classWord); ok {
			c.addSet(set, start)
			return
		}
		chars, raw := c.charEscape(true)
		for _, char := range chars {
			if char == noChar {
				c.startRange(start)
			} else {
				c.addValue(char, raw, start)
			}
		}
	case b == '[' && c.seesPOSIX():
		c.addSet(c.posix(), start)
	case b == '[':
		nested, negated := c.bracketed(depth + 1)
		c.sets, c.state = c.combine('|', c.sets, c.within(nested, negated)), afterNothing
	case b == '-' && c.peekAt(1) != ']' && !c.sees("-&&") && (c.state == afterChar || c.state == afterSet):
		c.pos++
		c.startRange(start)
	default:
		c.addValue(c.next(), false, start)
	}
}

// startRange takes back the latest character, to be the start of a range.
func (c *onigClass) startRange(start int) {
	if c.state != afterChar {
		c.failRange(start)
	}
	c.state = afterHyphen
	if !c.lowRaw && c.low <= charset.MaxRune {
		c.ranges = c.ranges[:len(c.ranges)-1]
	}
}

func (c *onigClass) failRange(start int) {
	c.fail(ErrClass, start, malformedRange)
}

func (c *onigClass) addSet(set Set, start int) {
	if c.state == afterHyphen {
		c.failRange(start)
	}
	c.sets, c.state = c.combine('|', c.sets, set), afterSet
}

// addValue adds a character, or ends a range with it. A raw one is a byte above
// ASCII, which is no character.
func (c *onigClass) addValue(char rune, raw bool, start int) {
	r := charset.Range{Lo: char, Hi: min(char, charset.MaxRune)}
	if c.state != afterHyphen {
		c.state, c.low, c.lowRaw = afterChar, char, raw
	} else {
		c.state, r.Lo = afterNothing, c.low
		if char < c.low {
			c.failRange(start)
		}
	}
	if raw && (c.lowRaw || c.low < utf8.RuneSelf) {
		const firstLeadByte = 0xC0
		r.Hi, c.coversLeads = utf8.RuneSelf-1, c.coversLeads || r.Lo < firstLeadByte && char > firstLeadByte
	}
	if r.Lo <= r.Hi {
		c.ranges = append(c.ranges, r)
	}
}

// seesPOSIX reports whether the bracket at pos opens what is meant as [:name:].
func (c *onigClass) seesPOSIX() bool {
	if !c.sees("[:") {
		return false
	}
	rest := strings.TrimPrefix(c.src[c.pos+len("[:"):], "^")
	after := strings.TrimLeftFunc(rest, c.fromFamily(&onigSets, classAlpha, false).Contains)
	return after != rest && strings.HasPrefix(after, ":]")
}

func (c *onigClass) posix() Set {
	start := c.pos
	c.pos += len("[:")
	negated := c.eat("^")
	name, ok := posixName(c.span(isLower))
	if !ok || !c.eat(":]") {
		c.fail(ErrClass, start, "unknown POSIX class: write one such as [:alpha:] or [:digit:]")
	}
	return c.namedSet(name, negated)
}
