package parse

// The Python dialect's items, groups, flags and repeats. Its classes and most of
// its escapes are the shared grammar's.

import (
	"strings"
	"unicode/utf8"
)

// A pythonParser is the grammar of Python's module re.
type pythonParser struct {
	*parser
	outside  int   // how many groups come before the outermost open lookbehind; tooBig outside one
	flagsEnd int   // where flags for the whole pattern may stand next
	global   Flags // ASCII or UCP, if they were asked for
}

func readPython(p *parser) {
	own := *p.limits
	own.lookbehind, p.limits = tooBig-1, &own
	y := &pythonParser{parser: p, outside: tooBig}
	p.grammar = y
	switch {
	case !p.utf && p.on(UCP):
		p.fail(ErrOptions, 0, "a bytes pattern cannot follow Unicode: leave out UCP or Bytes")
	case p.on(ASCII):
		p.flags, y.global = p.flags&^UCP, ASCII
	}
	p.tree.Root = p.root()
}

func (y *pythonParser) skipIgnored() {
	first := y.pos == y.flagsEnd
	for start := y.pos; ; start = y.pos {
		switch {
		case y.eat("(?#"):
			if !y.skipPast(")") {
				y.fail(ErrParenthesis, start, unclosedComment)
			}
		case y.on(Extended) && y.eat("#"):
			y.skipPast("\n")
		case y.on(Extended) && isSpace(y.peek()):
			y.pos++
		default:
			if first {
				y.flagsEnd = y.pos
			}
			return
		}
	}
}

// skipPast steps up to and over end, where no backslash quotes it, and reports
// whether it found that.
func (y *pythonParser) skipPast(end string) bool {
	for ; !y.atEnd(); y.pos++ {
		if y.eat(end) {
			return true
		}
		if y.eat(`\`) && y.atEnd() {
			y.failTrailingBackslash()
		}
	}
	return false
}

func (y *pythonParser) classNode() *Node {
	start := y.pos
	return y.class(y.bracketed(plainClass), start)
}

// escape reads an escape outside a class.
func (y *pythonParser) escape() (*Node, rune) {
	start := y.pos
	if c, ok := y.charEscape(false); ok {
		return nil, c
	}
	if isDigit(y.peekAt(1)) {
		y.pos++
		number, _ := y.digits(10, 2)
		return y.backreference(target{number: number, offset: start}, start), 0
	}
	n := y.escapeNode()
	if n.Op != OpAnchor {
		return n, 0
	}
	if n.Anchor == AtFinalNewline {
		n.Anchor = AtTextEnd
	}
	return y.unrepeatable(n), 0
}

func (y *pythonParser) backreference(t target, start int) *Node {
	y.checkClosed(t)
	n := y.parser.backreference(t, start)
	if n.Fold != nil && y.on(UCP) {
		n.Fold = pythonReferenceCases.get()
	}
	return n
}

// checkClosed fails unless the group t has ended before pos, and before any lookbehind there.
func (y *pythonParser) checkClosed(t target) {
	switch group := int(y.groupsOf(t)[0]); {
	case y.isOpen(int32(group)):
		y.fail(ErrReference, t.offset, "Python cannot refer to a group from inside it: move the reference after the group")
	case group > y.outside:
		y.fail(ErrLookbehind, t.offset, "Python cannot refer to a group of the same lookbehind: move the group before it")
	}
}

func (y *pythonParser) repeated(body *Node, start int) *Node {
	at := y.pos
	q := y.checkedCounts()
	y.checkDigits(y.src[at:y.pos], "4294967294", at)
	if y.eat("?") {
		q.greed = Lazy
	} else if y.eat("+") {
		q.greed = Possessive
	}
	s := y.shapeOf(body)
	if q.greed == Possessive && q.min > 1 && s.ops.has(OpAlternate, OpRepeat) {
		body = y.wrap(OpAtomic, body) // no iteration gives anything back to the next
	}
	n := y.repeat(body, q, start)
	if q.max > q.min+1 && s.min == 0 {
		n.Mode = EmptyEnds
	}
	return n
}

// finishPython splits off the iterations that a repeat must have, since an empty one among
// them does not end the repeat. It leaves a repeat where nothing could show that.
func (p *parser) finishPython() {
	p.walkShapes(p.tree.Root, func(n *Node, under shape) {
		shows := n.Mode == EmptyEnds || n.Max == Unbounded && under.ops.has(OpCapture)
		if n.Op == OpRepeat && n.Min > 0 && under.min == 0 && shows {
			p.splitRepeat(n)
		}
	})
}

func (y *pythonParser) group() *Node {
	start := y.pos
	y.pos++
	if !y.eat("?") {
		return y.capture("", start)
	}
	if op, mode, ok := y.lookaroundSign(); ok {
		outside := y.outside
		if op == OpLookbehind {
			y.outside = min(outside, y.lastGroup)
		}
		n := y.lookaround(op, mode, start)
		y.outside = outside
		return n
	}
	switch {
	case y.eat(":"):
		return y.body(start)
	case y.eat(">"):
		return y.atomic(start)
	case y.eat("P<"):
		at, name := y.pos, y.identifier(">")
		if y.numbers[name] != nil {
			y.fail(ErrName, at, "two groups are named %s: rename one", name)
		}
		return y.capture(name, start)
	case y.eat("P="):
		at := y.pos
		return y.backreference(target{name: y.identifier(")"), offset: at}, start)
	case y.eat("("):
		return y.grammarConditional(start, y.condition)
	}
	return y.flagGroup(start)
}

// identifier reads a group's name and the delimiter that ends it.
func (y *pythonParser) identifier(delimiter string) string {
	property := "XID_Start"
	name := y.spanChars(func(c rune) bool {
		fits := c == '_' || properties(property).Contains(c) && (c < utf8.RuneSelf || y.utf)
		property = "XID_Continue"
		return fits
	})
	if name == "" || !y.eat(delimiter) {
		y.fail(ErrName, y.pos, "expected a name and then %s: a name has letters, digits and underscores, and does not start with a digit", delimiter)
	}
	return name
}

// condition reads the group that a conditional tests, and the closing parenthesis.
func (y *pythonParser) condition() *Node {
	t := target{offset: y.pos}
	if number, ok := y.decimal(); !ok {
		t.name = y.identifier(")")
		y.groupsOf(t)
	} else {
		t.number = number
		if number == 0 || !y.eat(")") {
			y.fail(ErrCondition, t.offset, "expected a group's number, from 1, and then ), as in (?(1)yes|no)")
		}
	}
	if y.outside != tooBig {
		y.checkClosed(t)
	}
	n := y.node(OpIsSet, t.offset-1)
	y.refer(n, t, roleOnly)
	return n
}

// flagGroup reads the rest of (?ai-s:...), or of (?ai) at the start of the pattern.
func (y *pythonParser) flagGroup(start int) *Node {
	outer, set, unset := y.flags, y.optionLetters("imsxauL"), Flags(0)
	negates := y.eat("-")
	if negates {
		unset = y.optionLetters("imsx")
	}
	global := !negates && y.eat(")")
	if global {
		y.global |= set & (ASCII | UCP)
	}
	switch {
	case set == 0 && !negates || negates && unset == 0 || !global && !y.eat(":"):
		y.fail(ErrGroup, y.pos, "Python has no such group or flag: write (?:...), (?P<name>...), (?>...), a lookaround, or (?aimsux-imsx:...)")
	case set&unset != 0 || set&ASCII != 0 && set&UCP != 0 || y.global == ASCII|UCP:
		y.fail(ErrGroup, start, "these flags contradict each other: set or unset each, and choose one of a and u")
	case set&UCP != 0 && !y.utf:
		y.fail(ErrGroup, start, "a bytes pattern cannot follow Unicode: leave out the flag u, or Bytes")
	case global && start != y.flagsEnd:
		y.fail(ErrGroup, start, "flags for the whole pattern must be at its start: move them there, or write %s:...)", y.src[start:y.pos-1])
	case set&ASCII != 0:
		unset |= UCP
	}
	y.flags = (outer | set) &^ unset
	if global {
		y.flagsEnd = y.pos
		return nil
	}
	return y.scopedBody(start, outer)
}

// optionLetters reads those of the allowed letters that are next, and returns their flags.
func (y *pythonParser) optionLetters(allowed string) (flags Flags) {
	for ; strings.IndexByte(allowed, y.peek()) >= 0; y.pos++ {
		if y.peek() == 'L' {
			y.fail(ErrUnsupported, y.pos, "locales, and so the flag L, are not supported: with Bytes, give the encoding in Options.Tables")
		}
		flags |= pythonLetters[y.peek()]
	}
	return flags
}

var pythonLetters = flagLetters{'i': Caseless, 'm': Multiline, 's': DotAll, 'x': Extended, 'a': ASCII, 'u': UCP}
