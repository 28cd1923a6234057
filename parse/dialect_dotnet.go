package parse

// The DotNet dialect's items, groups and repeats.

import (
	"strings"

	"github.com/regex/regex/internal/core/variant"
)

// A netParser is the grammar of .NET.
type netParser struct {
	*parser
	netGroups

	// These four are the switches of package variant.
	ecma     bool
	regexp2  bool
	re2      bool
	v1       bool
	perlLike bool // \Q and possessive repeats work

	// inCondition says that the innermost group is a conditional whose test is
	// an expression. No options can be set there.
	inCondition bool

	// skipsCapture says that the next plain group does not capture, though it uses up
	// a number. .NET sets that for the parentheses of a condition. If the condition is
	// another kind of group, it stays set and hits the next plain one.
	skipsCapture bool
}

func readDotNet(p *parser) {
	has := p.variant.Has
	d := &netParser{parser: p, ecma: has(variant.ECMAScript), regexp2: has(variant.Regexp2), re2: has(variant.RE2), v1: has(variant.V1)}
	d.perlLike = d.regexp2 && !d.v1
	if d.re2 || d.ecma {
		p.flags |= DollarEndOnly
	}
	if d.re2 {
		p.flags |= ASCIIPOSIX
	}
	p.grammar = d
	p.tree.Root = p.root()
	d.numberGroups()
	if d.guessed {
		// What \12 or (?(a) is depends on groups that may come after it.
		p.pos, d.definitions, d.mentions, d.skipsCapture = 0, nil, nil, false
		p.tree.Root = p.root()
		d.bindDefinitions()
	}
	d.bindMentions()
	if d.balances {
		d.shieldOpenGroups(p.tree.Root, map[int32]int{})
	}
	if !d.regexp2 {
		p.joinHalves()
	}
	p.fixLookbehinds()
}

func (d *netParser) skipIgnored() {
	for d.quoteMark() || !d.quoting && d.skipNetLayout() {
	}
}

// skipNetLayout steps over one comment or space that does not count, if that is next.
func (p *parser) skipNetLayout() bool {
	if p.variant.Has(variant.Regexp2) {
		return p.skipComment() || p.skipASCIILayout(" \t\n\v\f\r")
	}
	return p.skipComment() || p.skipASCIILayout(" \t\n\f\r")
}

// quoteMark steps over a \Q, or the \E that ends one, where those are allowed.
func (d *netParser) quoteMark() bool {
	return d.perlLike && (d.quoting || d.sees(`\Q`)) && d.parser.quoteMark()
}

func (d *netParser) dot(start int) *Node {
	if d.ecma && !d.on(DotAll) {
		return d.class(d.predefined(classCROrLF, true), start)
	}
	return d.parser.dot(start)
}

func (d *netParser) repeated(body *Node, start int) *Node {
	at := d.pos
	q := d.checkedCounts()
	d.checkDigits(d.src[at:d.pos], highestInt32, at)
	end := d.pos
	d.skipIgnored()
	switch {
	case !d.quoting && d.eat("?"):
		q.greed = Lazy
	case !d.quoting && d.perlLike && d.eat("+"):
		q.greed = Possessive
	default:
		d.pos, d.quoting = end, false
	}
	n := d.repeat(body, q, start)
	if q.max > max(q.min, 1) && d.shapeOf(body).min == 0 {
		n.Mode = EmptyEnds
	}
	return n
}

func (d *netParser) group() *Node {
	start, inCondition := d.pos, d.inCondition
	d.inCondition = false
	defer func() { d.inCondition = inCondition }()
	d.pos++
	if d.peek() != '?' || d.peekAt(1) == ')' {
		skips := d.skipsCapture
		d.skipsCapture = false
		if skips && !d.on(NoAutoCapture) {
			d.unused++
		}
		if skips || d.on(NoAutoCapture) {
			return d.body(start)
		}
		return d.capture(netName{}, start)
	}
	d.pos++
	if op, mode, ok := d.lookaroundSign(); ok {
		return d.anyLookaround(op, mode, start)
	}
	switch c := d.peek(); {
	case d.eat(":"):
		return d.body(start)
	case d.eat(">"):
		return d.atomic(start)
	case c == '<' || c == '\'':
		return d.namedGroup(d.openDelimiter("<'"), start)
	case d.re2 && d.eat("P<"):
		return d.capture(d.re2Name(">"), start)
	case d.eat("("):
		return d.grammarConditional(start, d.condition)
	case d.re2 && !d.v1 && d.eat("P="):
		return d.backreference(d.re2Name(")"), start)
	}
	outer := d.flags
	if !inCondition {
		d.netOptionLetters(d.optionLetters())
		if d.eat(")") {
			return nil
		}
	}
	d.expect(":", ErrGroup, d.pos, ".NET has no such group or option here: write (?:...), (?<name>...), (?>...), a lookaround, or (?imnsx-imnsx)")
	return d.scopedBody(start, outer)
}

func (d *netParser) optionLetters() string {
	switch {
	case d.v1:
		return "imnsxud"
	case d.regexp2:
		return "imnsxu"
	}
	return "imnsx"
}

// netOptionLetters applies the letters of (?i-s), which may be in either case.
func (p *parser) netOptionLetters(allowed string) {
	for negated := false; ; p.pos++ {
		switch c := p.peek(); {
		case c == '-' || c == '+':
			negated = c == '-'
		case strings.IndexByte(allowed, c|0x20) < 0:
			return
		default:
			p.setFlags(netLetters[c|0x20], negated)
		}
	}
}

// netLetters has regexp2's u too. Its d, which asks for a listing, changes nothing.
var netLetters = flagLetters{'i': Caseless, 'm': Multiline, 'n': NoAutoCapture, 's': DotAll, 'x': Extended, 'u': UnicodeMode}

// namedGroup reads the rest of (?<a>...), or of the balancing (?<a-b>...) or
// (?<-b>...).
func (d *netParser) namedGroup(delimiter string, start int) *Node {
	name := d.name()
	var taken netName
	balancing := d.eat("-")
	if balancing {
		taken = d.name()
	}
	switch {
	case !d.sees(delimiter) || balancing && taken.isZero() || !balancing && name.isZero():
		d.fail(ErrName, d.pos, "expected a name and then %s: a name is a number, or starts with a letter or an underscore", delimiter)
	case name.text == "0":
		d.fail(ErrName, name.offset, "group 0 is the whole match: number groups from 1")
	}
	d.pos++
	if !balancing {
		return d.capture(name, start)
	}
	n := d.parent(OpBalance, start, nil)
	d.balances = true
	if !name.isZero() {
		d.define(n, name)
	}
	d.mention(n, taken)
	return d.fill(n)
}

func (d *netParser) capture(name netName, start int) *Node {
	n := d.parent(OpCapture, start, nil)
	d.define(n, name)
	return d.fill(n)
}

func (d *netParser) condition() *Node {
	if test := d.groupCondition(); test != nil {
		return test
	}
	return d.expressionCondition()
}

// groupCondition reads a test and its closing parenthesis, if it names a group.
func (d *netParser) groupCondition() *Node {
	start := d.pos
	name := d.name()
	switch closed := d.eat(")"); {
	case name.isNumber() && !closed:
		d.fail(ErrCondition, d.pos, unclosedCondition)
	case name.isNumber() || closed && !name.isZero() && d.isGroup(name):
		n := d.node(OpIsSet, start-1)
		d.mention(n, name)
		return n
	}
	d.pos = start
	return nil
}

// expressionCondition reads a test that is a group, which is matched in the
// direction of what is around it but consumes nothing.
func (d *netParser) expressionCondition() *Node {
	start := d.pos - 1
	d.checkExpressionCondition(start)
	var test *Node
	if d.peek() == '?' {
		d.pos, d.inCondition, d.skipsCapture = start, true, true
		test = d.group()
	} else {
		d.skipsCapture = false
		test = d.body(start)
	}
	d.inCondition = d.index != nil || !d.guessed // on a first reading, the test may yet prove to be a group's name
	return d.asCondition(test)
}

func (p *parser) checkExpressionCondition(start int) {
	if p.sees("?#") || p.sees("?'") || p.sees("?<") && !p.sees("?<=") && !p.sees("?<!") {
		p.fail(ErrCondition, start, "a condition cannot be a comment or a named group: write (?(name)yes|no) or (?(?=a)yes|no)")
	}
}

// asCondition makes a lookaround of test, unless it is one.
func (p *parser) asCondition(test *Node) *Node {
	switch {
	case test.isLookaround():
		return test
	case p.backward:
		return p.wrap(OpLookbehind, p.wrap(OpBackward, test))
	}
	return p.wrap(OpLookahead, test)
}
