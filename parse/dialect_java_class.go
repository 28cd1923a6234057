package parse

// The Java dialect's classes, which nest and intersect, and its cases.

import (
	"slices"

	"github.com/regex/regex/internal/charset"
)

func (j *javaParser) classNode() *Node {
	start := j.pos
	return j.class(j.bracketed(), start)
}

// bracketed reads a class.
func (j *javaParser) bracketed() Set {
	start := j.pos
	j.enter(start)
	j.pos++
	j.skipEmptyQuotes()
	negated := j.eat("^")
	set := j.members(start)
	j.closeClass(start)
	j.depth--
	if negated {
		set = j.complement(set)
	}
	key := j.classKey(start)
	if known, ok := j.sets[key]; ok && charset.Equal(known, set) {
		return known
	}
	return j.remember(key, set)
}

func (j *javaParser) skipEmptyQuotes() {
	for j.eat(`\Q\E`) {
	}
}

// A javaClass is the members of a class so far.
type javaClass struct {
	*javaParser
	set           Set
	chars, ranges []charset.Range // not yet in set

	// Where nothing follows &&, Java intersects with the latest member. Single characters
	// of Latin-1 do not count as that, and one of them just before such an && is an
	// error if the class has had another kind of member.
	latest         func() Set
	endsWithLatin1 bool
}

func (c *javaClass) addSet(set Set) {
	c.set, c.latest, c.endsWithLatin1 = c.combine('|', c.set, set), func() Set { return set }, false
}

func (c *javaClass) union() Set {
	c.set = c.combine('|', c.set, c.closeCharsAndRanges(c.chars, c.ranges))
	c.chars, c.ranges = nil, nil
	return c.set
}

// members reads up to the bracket that ends the class opened at start. A bracket
// that comes first is a member.
func (j *javaParser) members(start int) Set {
	c := javaClass{javaParser: j}
	for first := true; ; first = false {
		j.skipIgnored()
		switch {
		case j.atEnd() || !j.quoting && j.peek() == ']' && !first:
			return c.union()
		case !j.quoting && j.peek() == '[':
			c.addSet(j.bracketed())
		case j.takeIntersection():
			c.intersect(start, first)
		default:
			c.readMember()
		}
	}
}

// intersect reads and applies what follows &&.
func (c *javaClass) intersect(start int, first bool) {
	at := c.pos
	right, found := c.operand(start)
	switch {
	case found:
	case first || c.endsWithLatin1 && c.latest != nil:
		c.fail(ErrClass, at, `&& needs a class after it: write \& for the character`)
	case c.latest == nil:
		right = c.union()
	default:
		right = c.latest()
	}
	both := right
	if !first {
		both = c.combine('&', c.union(), right)
	}
	c.addSet(right)
	c.set = both
}

// readMember reads a character, a range or a named set.
func (c *javaClass) readMember() {
	at := c.pos
	low := c.member()
	if low.isSet {
		c.addSet(low.set)
		return
	}
	r, isRange := charset.Range{Lo: low.char, Hi: low.char}, c.takeHyphen()
	if !isRange {
		c.chars = append(c.chars, r)
	} else if r.Hi = c.rangeEnd(); r.Hi >= r.Lo {
		c.ranges = append(c.ranges, r)
	} else {
		c.fail(ErrClass, at, malformedRange)
	}
	c.endsWithLatin1 = !isRange && r.Lo <= 0xFF
	if !c.endsWithLatin1 {
		c.latest = func() Set { return c.closeCharsAndRanges(nil, []charset.Range{r}) }
	}
}

func (j *javaParser) takeIntersection() bool {
	start := j.pos
	for range len("&&") {
		if !j.take("&") {
			j.pos = start
			return false
		}
	}
	return true
}

// operand reads what follows &&: any nested classes, and then, unless another & is
// next, the rest of the class.
func (j *javaParser) operand(start int) (set Set, found bool) {
	for ; ; found = true {
		j.skipIgnored()
		switch {
		case j.atEnd() || !j.quoting && (j.peek() == ']' || j.peek() == '&'):
			return set, found
		case !j.quoting && j.peek() == '[':
			set = j.combine('|', set, j.bracketed())
		default:
			j.enter(start)
			set = j.combine('|', set, j.members(start))
			j.depth--
		}
	}
}

// member reads one character or named set.
func (j *javaParser) member() member {
	if j.quoting || j.peek() != '\\' {
		return member{char: j.next()}
	}
	if !j.sees(`\v-`) { // in a range that is the vertical tab
		if set, ok := j.setEscape(); ok {
			return member{set: set, isSet: true}
		}
	}
	return member{char: j.charEscape()}
}

// takeHyphen steps over a hyphen that makes a range.
func (j *javaParser) takeHyphen() bool {
	start, quoting := j.pos, j.quoting
	if j.take("-") {
		j.skipEmptyQuotes()
		if j.peek() != ']' && j.peek() != '[' {
			return true
		}
	}
	j.pos, j.quoting = start, quoting
	return false
}

// rangeEnd reads the character after the hyphen of a range. It returns noChar for anything else.
func (j *javaParser) rangeEnd() rune {
	j.skipIgnored()
	switch {
	case j.atEnd():
		return noChar
	case j.quoting || j.peek() != '\\':
		return j.next()
	}
	return j.charEscape()
}

// closeCharsAndRanges returns what the members of a class match. Under UnicodeCase a
// character matches a range if it, its capital or the lower case of that is in it.
func (j *javaParser) closeCharsAndRanges(chars, ranges []charset.Range) Set {
	listed, spanned := charset.FromRanges(chars), charset.FromRanges(ranges)
	both := charset.Union(listed, spanned)
	if !j.on(Caseless) || !j.on(UnicodeCase) {
		return j.closeCases(both)
	}
	// No other character has one of these as its capital, or as the lower case of that.
	const unreached = otherLowerCases + "ıǅǈǋǲİϴẞ\u2126\u212A\u212B"
	odd := charset.Of([]rune(unreached)...)
	kin := j.closeCases(odd)
	reached := charset.Union(charset.Subtract(j.closeCases(spanned), kin), j.closeCases(charset.Subtract(charset.Intersect(spanned, kin), odd)))
	// Each of these capitals is its own, and so is reached only by its lower case.
	for pair := range slices.Chunk([]rune("İiϴθẞß\u2126ω\u212Ak\u212Bå"), 2) {
		if !spanned.Contains(pair[1]) {
			reached = charset.Subtract(reached, charset.Of(pair[0]))
		}
	}
	return charset.Union(charset.Union(both, reached), j.closeCases(charset.Subtract(listed, charset.Of('ß'))))
}

func (p *parser) javaCases() caseTable {
	if !p.on(UnicodeCase) {
		return asciiCases{}
	}
	return javaUnicodeCases.get()
}

// Under UnicodeCase, characters are equal if their capitals have the same lower case.
var javaUnicodeCases = lazyFolding{build: func() *amendedFolding { return splitFolding(unpairedLigatures).joining("iIıİ") }}
