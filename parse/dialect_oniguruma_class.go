package parse

// The Oniguruma dialect's classes, which nest and intersect, and its properties.

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
	"github.com/regex/regex/unicode"
)

var onigSets = setFamily{define: onigSet}

func onigSet(name className) Set {
	switch name {
	case classWord:
		return properties("Alphabetic", "M", "Nd", "Pc")
	case classBoundary:
		// Outside a class, Latin-1's superscripts and fractions are in words too.
		return charset.Union(onigSet(classWord), rangeSet("²³¹¹¼¾"))
	case classPunct:
		return properties("P", "S")
	case classXDigit:
		return plainSet(name)
	}
	return standardSet(name)
}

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

// setEscape reads the escape at pos if it stands for a set of characters.
func (o *onigParser) setEscape(inClass bool) (Set, bool) {
	start, letter := o.pos, o.peekAt(1)
	negated := !isLower(letter)
	var name className
	switch letter {
	case 'd', 'D':
		name = classDigit
	case 's', 'S':
		name = classSpace
	case 'h', 'H':
		name = classXDigit
	case 'w', 'W':
		name = classWord
	default:
		if !o.eat(`\p{`) && !o.eat(`\P{`) {
			return Set{}, false
		}
		negated = negated != o.eat("^")
		text := o.span(func(b byte) bool { return b != '}' })
		var posix bool
		name, posix = posixName(looseName(text))
		if !o.eat("}") {
			o.fail(ErrProperty, start, `this property is not closed: add a }`)
		}
		if !posix || name == classPunct {
			return o.propertySet(text, negated, start), true
		}
		o.pos -= len(`\w`)
	}
	o.pos += len(`\w`)
	if name == classWord && !inClass {
		name = classBoundary
	}
	return o.namedSet(name, negated), true
}

func (o *onigParser) propertySet(text string, negated bool, start int) Set {
	key := setKey{text: text, flags: o.flags & ASCIIPOSIX, property: true, negated: negated}
	set, ok := o.sets[key]
	if ok {
		return set
	}
	switch name := looseName(text); {
	case name == "posixpunct":
		return o.namedSet(classPunct, negated)
	case name == "newline":
		return o.predefined(classLF, negated)
	case !strings.Contains(name, "=") && !strings.HasPrefix(name, "bidi") || isListed(" bidic bidicontrol ", name):
		if set, ok = o.looseProperty(name); !ok && strings.HasPrefix(name, "in") {
			set, ok = o.block(name[len("in"):])
		}
	}
	if !ok {
		o.fail(ErrProperty, start, `unknown property %s: write one such as \p{Lu}, \p{Greek}, \p{Alpha} or \p{In_Cyrillic}`, excerpt(o.src[start:o.pos], 0))
	}
	return o.remember(key, o.within(set, negated))
}

// classNode reads a class. When case is ignored, it also matches the full
// foldings of its members.
func (o *onigParser) classNode() *Node {
	start, base := o.pos, len(o.stack)
	o.coversLeads = false
	set, negated := o.bracketed(1)
	key := setKey{text: o.src[start:o.pos], flags: o.flags}
	known, ok := o.sets[key]
	if !ok {
		// A negated class that lists nothing beyond ASCII looks at the first byte of a character.
		beyondASCII := o.predefined(classASCII, true)
		if set = o.closeCases(set); negated && o.coversLeads && charset.Intersect(set, beyondASCII).Len() == 0 {
			set = charset.Union(set, beyondASCII)
		}
		known = o.remember(key, o.within(set, negated))
	}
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
	start := o.pos
	if depth > o.most.nesting {
		o.fail(ErrTooLarge, start, "classes are nested more than %d deep: flatten them", o.most.nesting)
	}
	o.pos++
	negated = o.eat("^")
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
		if set, ok := c.setEscape(true); ok {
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
	c.fail(ErrClass, start, `a range must run from one character up to another: write \- to match a hyphen`)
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
