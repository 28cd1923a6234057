package parse

// The Oniguruma dialect's items, groups and options.

import (
	"cmp"
	"strings"
)

// An onigParser is the grammar of Oniguruma's own syntax.
type onigParser struct {
	*parser
	opened      int     // the plain and named groups so far, whether they capture or not
	namedOnly   bool    // a group has a name, so the others do not capture
	asciiCase   bool    // (?I)
	referred    []*Node // the backreferences and conditions
	keep        int     // the offset of the latest \K
	calls       bool    // the pattern has a \g
	inAbsent    bool    // pos is inside a (?~...)
	coversLeads bool    // the latest class has a range of raw bytes that reaches UTF-8's lead bytes

	consuming  map[*Node]bool // the conditionals whose test is a pattern
	unfoldable map[*Node]bool // the literals that are full foldings of a class's members

	// sealed has the bodies of groups such as (?i:...), which leave no node of their own.
	// A quantifier after one applies to the group, where after (?:...) it applies to
	// the body itself.
	sealed map[*Node]bool
}

func readOniguruma(p *parser) {
	o := &onigParser{parser: p}
	o.read()
	if len(p.numbers) > 0 && !p.on(CaptureUnnamed) {
		if len(p.groupNames) < p.tree.Groups {
			p.pos, p.tree.Groups, p.groupTable, p.references = 0, 0, groupTable{}, nil
			*o = onigParser{parser: p, namedOnly: true}
			o.read()
		}
		for _, ref := range p.references {
			if ref.name == "" && ref.number > 0 {
				p.fail(ErrReference, ref.offset, "beside named groups, a group cannot be referred to by number: use its name, or set CaptureUnnamed")
			}
		}
	}
}

func (o *onigParser) read() {
	o.grammar, o.sealed, o.consuming, o.unfoldable = o, map[*Node]bool{}, map[*Node]bool{}, map[*Node]bool{}
	o.tree.Root = o.root()
}

func (o *onigParser) skipIgnored() {
	for o.skipComment() || o.skipASCIILayout(" \t\n\f\r") {
	}
}

// skipComment steps over a (?#...), in which a backslash quotes the next byte.
func (o *onigParser) skipComment() bool {
	start := o.pos
	if !o.eat("(?#") {
		return false
	}
	for ; !o.eat(")"); o.pos++ {
		o.eat(`\`)
		if o.atEnd() {
			o.fail(ErrParenthesis, start, unclosedComment)
		}
	}
	return true
}

func (o *onigParser) seal(n *Node) *Node {
	o.sealed[n] = true
	return n
}

func (o *onigParser) group() *Node {
	start := o.pos
	o.pos++
	switch {
	case o.eat("*"):
		if !o.eat("FAIL)") {
			o.failCallout(start)
		}
		return o.node(OpFail, start)
	case o.eat("?"):
	case o.on(NoAutoCapture):
		return o.body(start)
	case o.namedOnly:
		o.opened++
		return o.seal(o.body(start))
	default:
		return o.capture("", start)
	}
	if op, mode, ok := o.lookaroundSign(); ok {
		n := o.anyLookaround(op, mode, start)
		if op == OpLookahead && o.keep > start {
			o.fail(ErrUnsupported, o.keep, `\K in a lookahead is not supported: move it outside`)
		}
		return n
	}
	switch c := o.peek(); {
	case o.eat(":"):
		return o.body(start)
	case o.eat(">"):
		return o.atomic(start)
	case c == '<' || c == '\'':
		return o.capture(o.groupName(o.openDelimiter("<'")), start)
	case o.eat("("):
		return o.conditional(start)
	case o.eat("~"):
		return o.absent(start)
	case o.eat("{"):
		o.failCallout(start)
	}
	return o.seal(o.options(start))
}

// absent reads the rest of (?~abc), which matches any text up to where abc does.
func (o *onigParser) absent(start int) *Node {
	if o.peek() == '|' {
		o.fail(ErrUnsupported, start, `of the absent groups, only (?~...) is supported: for (?~|abc|\d*), write (?:(?!abc)\d)*`)
	}
	nested := o.inAbsent
	o.inAbsent = true
	guard := o.seal(o.unless(o.body(start)))
	o.inAbsent = nested
	if nested {
		// Oniguruma forgets a match of the outer group that has gone through an inner one.
		return o.seal(o.parent(OpConcat, start, o.node(OpFail, start), guard))
	}
	return o.seal(o.repeat(o.parent(OpConcat, start, guard, o.anyChar(start)), quantifier{max: Unbounded}, start))
}

func (o *onigParser) failCallout(start int) {
	code := ErrVerb
	if strings.HasSuffix(o.src[:o.pos], "{") || isListed(" FAIL MISMATCH SKIP ERROR MAX COUNT TOTAL_COUNT CMP ", o.span(isWord)) {
		code = ErrUnsupported
	}
	o.fail(code, start, "of Oniguruma's callouts, only the item (*FAIL) is supported: use the default dialect for verbs and callouts")
}

func (o *onigParser) capture(name string, start int) *Node {
	o.opened++
	return o.parser.capture(name, start)
}

// groupName reads the name that a group is given, and the delimiter after it.
func (o *onigParser) groupName(delimiter string) string {
	start := o.pos
	name := o.span(func(b byte) bool { return b != delimiter[0] && b != ')' })
	if !o.eat(delimiter) || !o.isName(name) {
		o.fail(ErrName, start, "expected a name and then %s: a name starts with a letter or an underscore", delimiter)
	}
	return name
}

func (o *onigParser) isName(name string) bool {
	for _, c := range name {
		return o.fromFamily(&onigSets, classBoundary, false).Contains(c) && !o.fromFamily(&onigSets, classDigit, false).Contains(c)
	}
	return false
}

// options reads the rest of (?i-x:...), or (?i-x) and all that follows it in its
// group: a(?i)b|c is a(?i:b|c).
func (o *onigParser) options(start int) *Node {
	outer, whole := o.flags, false
	for first, negated := true, false; first || o.peek() != ')' && o.peek() != ':'; first = false {
		at, letter := o.pos, o.peek()
		o.pos++
		switch {
		case letter == '-':
			negated = true
		case onigLetters[letter] != 0:
			o.setFlags(onigLetters[letter], negated)
		case negated:
			o.fail(ErrGroup, at, "expected options to unset, from imxWDSP, and then : or )")
		case letter == 'y' && o.eat("{g}"):
		case letter == 'y' && o.eat("{w}"):
			o.fail(ErrUnsupported, at, `words as text segments are not supported: leave out y{w}, and \X is a grapheme cluster`)
		case letter == 'L':
			o.fail(ErrUnsupported, at, "(?L) is not supported: the flag Longest finds the longest of the leftmost matches")
		case letter == 'I':
			o.asciiCase, whole = true, true
		case letter == 'C' && !o.on(CaptureUnnamed):
			o.flags, whole = o.flags|NoAutoCapture, true
		default:
			o.fail(ErrGroup, at, "Oniguruma has no such group or option: write (?:...), (?<name>...), (?>...), a lookaround, or (?imx-imx)")
		}
	}
	var n *Node
	if o.eat(":") {
		n = o.body(start)
	} else {
		o.pos++
		o.enter(start)
		n = o.alternation()
		o.depth--
	}
	o.flags = outer
	if whole {
		o.skipIgnored()
		if strings.ReplaceAll(o.src[:start], "(?:", "") != "" || strings.Trim(o.src[o.pos:], ")") != "" {
			o.fail(ErrGroup, start, "the options I and C hold for the whole pattern: put them at its start")
		}
	}
	return n
}

var onigLetters = flagLetters{'i': Caseless, 'm': DotAll, 'x': Extended, 'W': ASCIIBackslashW, 'D': ASCIIBackslashD, 'S': ASCIIBackslashS, 'P': ASCIIPOSIX}

// conditional reads the rest of (?(test)yes|no). The test is a group that must be
// set, or else a pattern, which consumes what it matches.
func (o *onigParser) conditional(start int) *Node {
	outer := o.enter(start)
	var test *Node
	ofGroup := strings.IndexByte("0123456789+-<'", o.peek()) >= 0
	switch {
	case ofGroup:
		test = o.groupCondition()
	case o.eat("*") || o.eat("?{"):
		o.failCallout(start)
	default:
		test = o.body(o.pos - 1)
	}
	if o.eat(")") {
		o.depth--
		if !ofGroup {
			o.fail(ErrCondition, start, "this conditional group has no branch: write (?(a)yes|no)")
		}
		return o.seal(o.parent(OpConditional, start, test, o.node(OpEmpty, o.pos), o.node(OpFail, o.pos)))
	}
	yes := o.branch()
	no := o.node(OpEmpty, o.pos)
	if o.eat("|") {
		no = o.alternation()
	}
	n := o.closeConditional(start, outer, test, yes, no)
	o.consuming[n] = !ofGroup
	return n
}

// groupCondition reads 1), <name>) or one of their kin.
func (o *onigParser) groupCondition() *Node {
	start := o.pos - 1
	delimiter := cmp.Or(o.openDelimiter("<'"), ")")
	t := o.target(delimiter, false)
	if delimiter != ")" && !o.eat(")") {
		o.fail(ErrCondition, o.pos, "expected ) to end the condition, as in (?(<name>)yes|no)")
	}
	return o.mention(OpIsSet, t, start)
}
