package parse

// The syntax of .NET that the variant Regexp2 adds to the ECMAScript dialect.

import (
	"strings"

	"github.com/regex/regex/internal/core/variant"
)

// readRegexp2 reads the whole pattern. Options and comments decide which
// parentheses capture, so if anything depends on the groups it is read twice.
func (e *ecmaParser) readRegexp2() {
	e.groups = tooBig
	e.tree.Root = e.root()
	if len(e.references) == 0 && !strings.Contains(e.src, `\k`) && !strings.Contains(e.src, "(?(") {
		return
	}
	e.groups, e.named, e.known = e.tree.Groups, len(e.numbers) > 0, e.numbers
	e.pos, e.groupTable, e.references, e.tree.Groups = 0, groupTable{}, nil, 0
	e.tree.Root = e.root()
}

// regexp2Anchor reads \A, \G, \Z or \z, if that is next and is not a letter.
func (e *ecmaParser) regexp2Anchor() *Node {
	if !e.regexp2 || !e.strict || e.peek() != '\\' || strings.IndexByte("AGZz", e.peekAt(1)) < 0 {
		return nil
	}
	n := e.netEscapeNode()
	if n.Anchor == AtSearchStart { // regexp2 lets that one be repeated
		return n
	}
	return e.unrepeatable(n)
}

// regexp2Group reads the rest of a group that is neither a lookaround nor
// (?<name>...). A setting of options has no node.
func (e *ecmaParser) regexp2Group(start int) *Node {
	switch re2 := e.variant.Has(variant.RE2); {
	case e.eat(">"):
		return e.atomic(start)
	case e.eat("'"):
		return e.capture(e.identifier("'"), start)
	case re2 && e.eat("P<"):
		return e.capture(e.identifier(">"), start)
	case re2 && e.eat("P="):
		t := target{offset: e.pos}
		t.name = e.identifier(")")
		return e.backreference(t, start)
	case e.eat("("):
		return e.grammarConditional(start, e.condition)
	case e.peek() == ')':
		e.pos--
		e.failNothingToRepeat()
	}
	outer := e.flags
	e.netOptionLetters("imnsxu")
	if e.eat(")") {
		return nil
	}
	e.expect(":", ErrGroup, e.pos, "there is no such group or option: write (?:...), (?<name>...), (?>...), a lookaround, or (?imnsx-imnsx)")
	return e.scopedBody(start, outer)
}

// condition reads the test of a conditional, and its closing parenthesis.
func (e *ecmaParser) condition() *Node {
	start := e.pos - 1
	t := target{offset: e.pos}
	number, isNumber := e.decimal()
	if isNumber {
		t.number = number
	} else {
		t.name = e.span(func(b byte) bool { return isWord(b) || b >= 0x80 })
	}
	switch closed := e.eat(")"); {
	case isNumber && !closed:
		e.fail(ErrCondition, e.pos, unclosedCondition)
	case isNumber && number == 0: // the whole match is not captured until it is over
		return e.node(OpFail, start)
	case isNumber || closed && e.known[t.name] != nil:
		n := e.node(OpIsSet, start)
		e.refer(n, t, roleOnly)
		return n
	}
	e.pos = start + 1
	e.checkExpressionCondition(start)
	if e.peek() != '?' {
		return e.asCondition(e.body(start))
	}
	e.pos = start
	test := e.group()
	if test == nil {
		e.fail(ErrGroup, e.pos-1, "a condition cannot set options: move them before the group")
	}
	return e.asCondition(test)
}
