package parse

// The Boost dialect's classes, with their collating elements and equivalence
// classes.

import (
	"cmp"
	"slices"
	"strings"
	stdunicode "unicode"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
)

// boostSet returns the class with a name, which may be one letter and in any case.
func (p *parser) boostSet(name string, negated bool) (Set, bool) {
	name = unalias("d=digit s=space w=word l=lower u=upper h=blank", strings.ToLower(name))
	switch class, ok := posixName(name); {
	case name == "v":
		return p.within(p.combine('|', p.separators(false), charset.Of('\v')), negated), true
	case name == "unicode":
		return p.within(charset.Between(0x100, charset.MaxRune), negated), true
	case ok && class != classASCII:
		return p.posixSet(class, negated), true
	}
	return Set{}, false
}

// A boostClass collects what the shared classMembers cannot hold.
type boostClass struct {
	*parser
	start    int
	digraphs [][]rune
	singles  [utf8.RuneSelf]bool // the ASCII characters listed one by one

	// excluded is the union of the sets that are listed negated. Boost takes
	// [\D\S] for what is neither a digit nor a space.
	excluded Set
	excludes bool
}

func (p *parser) boostClassItem() {
	start := p.pos
	if p.eat("[[:<:]]") || p.eat("[[:>:]]") {
		p.push(p.boostAnchor(p.src[start+len("[[:")], start))
		return
	}
	c := boostClass{parser: p, start: start}
	_, negated := p.openPlainClass(1)
	for first := true; !p.atEnd() && (first || p.peek() != ']'); first = false {
		c.read(first)
	}
	p.closeClass(start)
	if c.excludes {
		p.addMember(member{set: p.complement(c.excluded), isSet: true})
	}
	p.repeatable(c.withDigraphs(p.class(p.classSet(start, negated), start), negated), start)
}

// read reads one member.
func (c *boostClass) read(first bool) {
	start := c.pos
	if c.readSet() {
		return
	}
	low := c.element(first)
	if !c.atRangeHyphen() {
		c.addElement(low)
		if len(low) == 1 && low[0] < utf8.RuneSelf {
			c.singles[low[0]] = true
		}
		return
	}
	c.pos++
	c.addElements(low, c.element(true), start)
}

// readSet reads a named set or an equivalence class, if one is next.
func (c *boostClass) readSet() bool {
	start := c.pos
	var name string
	var negated bool
	switch letter := c.peekAt(1); { // \v is the one character here
	case c.peek() == '\\' && strings.IndexByte("dDsSwWlLuUhHV", letter) >= 0:
		name, negated = string(letter), !isLower(letter)
		c.pos += 2
	case c.eat("[:"):
		name, negated = strings.CutPrefix(c.delimited(":]"), "^")
	case c.eat("[="):
		chars := c.namedElement("=]")
		if len(chars) == 1 {
			c.addMember(member{set: c.collated(chars[0], chars[0], false), isSet: true})
		}
		c.addElement(chars)
		return true
	default:
		return false
	}
	set, ok := c.boostSet(name, false)
	switch {
	case !ok:
		c.fail(ErrClass, start, "unknown class name: write one such as [:alpha:] or [:digit:]")
	case negated:
		c.excluded, c.excludes = c.combine('|', c.excluded, set), true
	default:
		c.addMember(member{set: set, isSet: true})
	}
	return true
}

// delimited reads at least one character, and up to and past closer.
func (c *boostClass) delimited(closer string) string {
	length := strings.IndexByte(c.src[min(c.pos+1, len(c.src)):], closer[0]) + 1
	text := c.src[c.pos : c.pos+length]
	c.pos += length
	if length == 0 || !c.eat(closer) {
		c.fail(ErrBracket, c.pos, `expected a name and then %s: write \[ to match a bracket`, closer)
	}
	return text
}

func (c *boostClass) namedElement(closer string) []rune {
	start := c.pos
	chars := c.collatingElement(c.delimited(closer))
	if chars == nil {
		c.fail(ErrClass, start, "unknown collating element: write a character, a digraph such as ae, or a name such as newline")
	}
	return chars
}

// element reads a character or a digraph.
func (c *boostClass) element(mayBeHyphen bool) []rune {
	start := c.pos
	switch {
	case c.peek() == '\\':
		return []rune{c.boostChar()}
	case c.eat("[."):
		return c.namedElement(".]")
	case c.peek() == '-' && !mayBeHyphen && c.peekAt(1) != ']':
		c.fail(ErrClass, start, `a hyphen must come first, last or between two characters: write \- to match one`)
	}
	return []rune{c.next()}
}

func (c *boostClass) addElement(chars []rune) {
	if len(chars) == 1 {
		c.addRange(chars[0], chars[0])
	} else if !slices.ContainsFunc(c.digraphs, func(d []rune) bool { return slices.Equal(d, chars) }) {
		c.digraphs = append(c.digraphs, chars)
	}
}

// addElements adds a range. When case is ignored, Boost compares in lower case.
func (c *boostClass) addElements(low, high []rune, start int) {
	c.addElement(low)
	c.addElement(high)
	lo, hi := low[0], high[0]
	if c.on(Caseless) && hi < utf8.RuneSelf {
		lo, hi = stdunicode.ToLower(lo), stdunicode.ToLower(hi)
	}
	order := cmp.Compare(lo, hi)
	collates := c.on(Collate) && (c.utf || c.tables != nil)
	if collates {
		order = c.sortKey(lo).compare(c.sortKey(hi))
	}
	if cmp.Or(order, slices.Compare(low[1:], high[1:])) > 0 {
		c.fail(ErrClass, start, reversedRange, c.src[start:c.pos])
	}
	if len(low) > 1 {
		lo++ // the digraph comes after its first letter
	}
	switch {
	case collates:
		for lo, hi := range c.collated(lo, hi, true).All() {
			c.addRange(lo, hi)
		}
	case lo > hi:
	case c.on(Caseless) && hi < utf8.RuneSelf:
		for lo, hi := range charset.Subtract(charset.Between(lo, hi), c.predefined(classUpper, false)).All() {
			c.addRange(lo, hi)
		}
	default:
		c.addRange(lo, hi)
	}
}

// withDigraphs extends a class with the digraphs that it lists. Boost takes the
// first member that fits, and tries a letter before a digraph that starts with it.
func (c *boostClass) withDigraphs(class *Node, negated bool) *Node {
	base := len(c.stack)
	for _, chars := range c.digraphs {
		if negated || !c.singles[chars[0]] {
			c.push(c.text(chars, c.start))
		}
	}
	switch {
	case len(c.stack) == base:
		return class
	case negated:
		guard := c.parent(OpLookahead, c.start, c.collapse(OpAlternate, c.start, base)).withMode(Negative)
		return c.parent(OpConcat, c.start, guard, class)
	}
	c.push(class)
	return c.parent(OpAtomic, c.start, c.collapse(OpAlternate, c.start, base))
}

const digraphs = "ae Ae AE ch Ch CH ll Ll LL ss Ss SS nj Nj NJ dz Dz DZ lj Lj LJ"

// posixCharNames are the names of the ASCII characters, in order.
const posixCharNames = `NUL SOH STX ETX EOT ENQ ACK alert backspace tab newline vertical-tab form-feed carriage-return SO SI
	DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC IS4 IS3 IS2 IS1
	space exclamation-mark quotation-mark number-sign dollar-sign percent-sign ampersand apostrophe
	left-parenthesis right-parenthesis asterisk plus-sign comma hyphen period slash
	zero one two three four five six seven eight nine colon semicolon less-than-sign equals-sign greater-than-sign question-mark
	commercial-at A B C D E F G H I J K L M N O P Q R S T U V W X Y Z
	left-square-bracket backslash right-square-bracket circumflex underscore
	grave-accent a b c d e f g h i j k l m n o p q r s t u v w x y z
	left-curly-bracket vertical-line right-curly-bracket tilde DEL`

// collatingElement returns the characters that a name stands for, or nil.
func (p *parser) collatingElement(name string) []rune {
	switch {
	case len(name) == 1:
		return []rune{rune(name[0])}
	case p.utf && utf8.RuneCountInString(name) == 1:
		return []rune(name)
	case len(name) == 2 && strings.Contains(digraphs, name) && !strings.Contains(name, " "):
		return []rune(name)
	}
	const costOfLookup = 64
	p.spend(costOfLookup)
	c := rune(0)
	for known := range strings.FieldsSeq(posixCharNames) {
		if known == name {
			return []rune{c}
		}
		c++
	}
	return nil
}

// A sortKey orders characters as a dictionary does: by base letter, then by
// accents, then with lower case first.
type sortKey struct {
	base    rune
	accents string
	upper   bool
	char    rune
}

func newSortKey(c rune) sortKey {
	parts := nfd(c)
	base, size := utf8.DecodeRuneInString(parts)
	lower := stdunicode.ToLower(base)
	return sortKey{lower, parts[size:], lower != base, c}
}

func (k sortKey) compare(other sortKey) int {
	byCase := 0
	if k.upper != other.upper {
		byCase = -1
		if k.upper {
			byCase = 1
		}
	}
	return cmp.Or(cmp.Compare(k.base, other.base), strings.Compare(k.accents, other.accents), byCase)
}

// sortKey returns the key of a character of the current mode. Without Tables a
// byte above ASCII is no letter.
func (p *parser) sortKey(c rune) sortKey {
	switch {
	case p.tables != nil:
		key := newSortKey(p.tables.chars[c])
		key.char = c
		return key
	case !p.utf && c >= utf8.RuneSelf:
		return sortKey{base: c, char: c}
	}
	return newSortKey(c)
}

// A keyedSet is a set, and the sort key of each of its members.
type keyedSet struct {
	keys []sortKey
	set  Set
}

// derivedLetters are the characters that are not their own base, but for Hangul
// syllables, which are not accented letters.
var derivedLetters = lazy[keyedSet]{build: func() keyedSet {
	var keys []sortKey
	var chars []rune
	for c := range charset.Members(properties("Lc", "Hiragana", "Katakana", "sc=Arabic", "sc=Devanagari")) {
		if key := newSortKey(c); key.base != c {
			keys, chars = append(keys, key), append(chars, c)
		}
	}
	return keyedSet{keys, charset.Of(chars...)}
}}

// collated returns the characters that sort from lo to hi. Unless exact, only
// base letters count.
func (p *parser) collated(lo, hi rune, exact bool) Set {
	low, high := p.sortKey(lo), p.sortKey(hi)
	inside := func(key sortKey) bool {
		return low.base <= key.base && key.base <= high.base && (!exact || low.compare(key) <= 0 && key.compare(high) <= 0)
	}
	var chars []rune
	if !p.utf {
		const costOfKey = 8
		p.spend(costOfKey * 256)
		for b := range rune(256) {
			if inside(p.sortKey(b)) {
				chars = append(chars, b)
			}
		}
		return charset.Of(chars...)
	}
	derived := derivedLetters.get()
	p.spend(len(derived.keys))
	for _, key := range derived.keys {
		if inside(key) {
			chars = append(chars, key.char)
		}
	}
	first := low.base
	if !inside(sortKey{base: first}) {
		first++
	}
	if first > high.base {
		return charset.Of(chars...)
	}
	return charset.Union(charset.Of(chars...), charset.Subtract(charset.Between(first, high.base), derived.set))
}
