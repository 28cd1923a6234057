package parse

// The Java dialect's items, groups, flags and repeats.

import (
	"math"
	"slices"
	"strings"
)

// A javaParser is the grammar of java.util.regex.
type javaParser struct {
	*parser
	unixLines bool // (?d)
	backrefs  []*Node

	// lowered has the nodes that were written as one escape or anchor, such as \R. Java's
	// rules for repeats and lookbehinds do not look at what is under them.
	lowered map[*Node]bool
}

func readJava(p *parser) {
	j := &javaParser{parser: p, unixLines: p.ownNewline, lowered: map[*Node]bool{}}
	p.grammar = j
	if p.on(UCP) {
		p.flags |= UnicodeCase
	}
	// See dialect_java_anchors.go. A search tries every start, even inside a CRLF.
	p.tree.Newline, p.namesCROrLF = NewlineAny, true
	p.tree.Root = p.root()
}

func (p *parser) finishJava() {
	j := p.grammar.(*javaParser)
	for _, n := range j.backrefs {
		if int(n.Refs[0]) > p.tree.Groups {
			*n = *p.like(OpFail, n)
		}
	}
	p.rewrite(&p.tree.Root, func(n *Node) *Node {
		switch {
		case n.Op == OpLiteral && n.Text == "ß":
			n.Fold = nil // having no capital, it is compared as it is unless it is part of a word
		case n.isBackwardLookbehind():
			p.lowerNearestFirst(n, 0)
		}
		return n
	})
}

// skipIgnored steps over \Q and \E and, under Extended, over layout. Java allows
// these between almost any two characters.
func (j *javaParser) skipIgnored() {
	for !j.atEnd() {
		switch c := j.peek(); {
		case j.quoting && j.eat(`\E`), !j.quoting && j.eat(`\Q`):
			j.quoting = !j.quoting
		case j.quoting || !j.on(Extended):
			return
		case isSpace(c):
			j.pos++
		case c == '#':
			if length := strings.IndexFunc(j.src[j.pos:], j.terminators(false).Contains); length >= 0 {
				j.pos += length
			} else {
				j.pos = len(j.src)
			}
		default:
			return
		}
	}
}

// take steps over s if that is the next thing that counts, and otherwise over nothing.
func (j *javaParser) take(s string) bool {
	start, quoting := j.pos, j.quoting
	j.skipIgnored()
	if !j.quoting && j.eat(s) {
		return true
	}
	j.pos, j.quoting = start, quoting
	return false
}

// digit steps over a digit of the given base if one counts next, and returns its value.
func (j *javaParser) digit(base int) (int, bool) {
	start, quoting := j.pos, j.quoting
	j.skipIgnored()
	if !j.quoting && digitValue(j.peek()) < base {
		return digitValue(byte(j.next())), true
	}
	j.pos, j.quoting = start, quoting
	return 0, false
}

// digits reads up to most digits, and returns their value and how many there were.
func (j *javaParser) digits(base, most int) (value int64, count int) {
	for ; count < most; count++ {
		d, ok := j.digit(base)
		if !ok {
			break
		}
		value = min(value*int64(base)+int64(d), 1<<32)
	}
	return value, count
}

func (j *javaParser) atom() (*Node, rune) {
	if j.peek() == '{' && !j.quoting {
		return j.node(OpEmpty, j.pos), 0 // a count may follow nothing
	}
	return j.parser.atom()
}

func (j *javaParser) atRepeat() bool { return !j.quoting && strings.IndexByte("*+?{", j.peek()) >= 0 }

// counts reads the quantifier that is next.
func (j *javaParser) counts() quantifier {
	start := j.pos
	if !j.eat("{") {
		q, _ := j.parser.counts()
		return q
	}
	wellFormed := isDigit(j.peek())
	low, _ := j.digits(10, everyDigit)
	high := low
	if j.take(",") {
		var count int
		if high, count = j.digits(10, everyDigit); count == 0 {
			high = math.MaxInt32
		}
	}
	switch {
	case !wellFormed || !j.take("}"):
		j.fail(ErrRepeat, start, `malformed count: write {2}, {2,} or {0,2}, or \{ to match a brace`)
	case max(low, high) > math.MaxInt32:
		j.fail(ErrTooLarge, start, "a number is at most %d", math.MaxInt32)
	case high < low:
		j.fail(ErrRepeat, start, reversedCounts, high, low)
	case high >= tooBig:
		high = Unbounded
	}
	return quantifier{min: int(min(low, tooBig)), max: int(high)}
}

func (j *javaParser) repeated(body *Node, start int) *Node {
	q := j.counts()
	if j.take("?") {
		q.greed = Lazy
	} else if j.take("+") {
		q.greed = Possessive
	}
	s := j.shapeOf(body)
	isGroup := j.isGroup(body, start) && q.greed != Possessive
	if j.src[start] == '\\' && body.Op == OpAlternate && s.min > 0 || q.greed == Possessive && q.min > 1 && j.hasChoice(body) {
		body = j.wrap(OpAtomic, body) // no iteration gives anything back to the next, not even that of \R
	}
	n := j.repeat(body, q, start)
	switch {
	case !isGroup || s.min > 0 || q.max == 0 || q.max == 1:
	case !j.hasChoice(body):
		n.Mode = EmptyFails
	case q.min > 1 || q.max > 1:
		n.Mode = EmptyEndsEarly
	}
	return n
}

// isGroup reports whether the item n, written at start, is a group that at most captures.
// Java repeats those by other rules than any other item.
func (j *javaParser) isGroup(n *Node, start int) bool {
	special := n.Op == OpAtomic || n.isLookaround()
	return j.src[start] == '(' && (!special || int(n.Pos) > start)
}

// hasChoice reports whether n has alternatives or a repeat of varying count, outside
// any lookaround.
func (j *javaParser) hasChoice(n *Node) bool {
	j.spend(1)
	switch {
	case j.lowered[n]:
		return n.Op == OpAtomic // \X
	case n.isLookaround():
		return false
	case n.Op == OpAlternate || n.Op == OpRepeat && n.Min != n.Max:
		return true
	}
	return slices.ContainsFunc(n.Sub, j.hasChoice)
}

func (j *javaParser) group() *Node {
	start, outer, unixLines := j.pos, j.flags, j.unixLines
	j.pos++
	n := j.groupBody(start)
	if n != nil {
		j.flags, j.unixLines = outer, unixLines
	}
	return n
}

func (j *javaParser) groupBody(start int) *Node {
	switch {
	case !j.take("?"):
		return j.capture("", start)
	case j.eat("="):
		return j.anyLookaround(OpLookahead, 0, start)
	case j.eat("!"):
		return j.anyLookaround(OpLookahead, Negative, start)
	case j.eat(">"):
		return j.atomic(start)
	case !j.eat("<"):
		j.optionLetters()
		if j.take(")") {
			return nil
		}
		if !j.take(":") {
			j.fail(ErrGroup, j.pos, "Java has no such group or flag: write (?:...), (?<name>...), (?>...), a lookaround, or (?idmsuxU-idmsuxU)")
		}
		return j.body(start)
	case j.take("="):
		return j.checkedLookbehind(0, start)
	case j.take("!"):
		return j.checkedLookbehind(Negative, start)
	}
	t := j.groupName()
	if j.numbers[t.name] != nil {
		j.fail(ErrName, t.offset, "two groups are named %s: rename one", t.name)
	}
	return j.capture(t.name, start)
}

// groupName reads a name and the > that ends it.
func (j *javaParser) groupName() target {
	t := target{offset: j.pos}
	var name []byte
	for j.skipIgnored(); isLetter(j.peek()) || isDigit(j.peek()) && name != nil; j.skipIgnored() {
		name = append(name, byte(j.next()))
	}
	t.name = string(name)
	if name == nil || !j.take(">") {
		j.fail(ErrName, j.pos, "expected a name and then >: in Java a name has only ASCII letters and digits, and starts with a letter")
	}
	return t
}

// optionLetters applies the letters of (?i-s).
func (j *javaParser) optionLetters() {
	for negated := false; ; j.pos++ {
		j.skipIgnored()
		switch c := j.peek(); {
		case c == '-' && !negated && !j.quoting:
			negated = true
		case c == 'd':
			j.unixLines = !negated
		case c == 'c' && !negated:
			j.fail(ErrUnsupported, j.pos, "CANON_EQ, the flag c, is not supported: normalise the pattern and the subject instead")
		case c != 'c' && javaLetters[c] == 0:
			return
		default:
			j.setFlags(javaLetters[c], negated)
		}
	}
}

var javaLetters = flagLetters{'i': Caseless, 'm': Multiline, 's': DotAll, 'x': Extended, 'u': UnicodeCase, 'U': UCP | UnicodeCase}
