package parse

import (
	"cmp"
	"strconv"
	"strings"
)

// The release of PCRE2 that (?(VERSION...)) compares with.
const versionMajor, versionMinor = 10, 47

// conditional reads the rest of (?(test)yes|no).
func (p *parser) conditional(start int) *Node {
	outer := p.enter(start)
	define := p.seesDefine()
	test := p.condition()
	yes := p.branch()
	bar := p.pos
	if !p.eatBar() {
		return p.closeConditional(start, outer, test, yes, p.node(OpEmpty, p.pos))
	}
	no := p.branch()
	if define {
		p.fail(ErrCondition, bar, "(?(DEFINE) has no second branch: put the alternatives in a group")
	}
	n := p.closeConditional(start, outer, test, yes, no)
	if no.Op == OpEmpty {
		n.Mode = EmptyElse
	}
	return n
}

// grammarConditional is conditional for a grammar, which has its own kinds of test.
func (p *parser) grammarConditional(start int, readTest func() *Node) *Node {
	outer := p.enter(start)
	test := readTest()
	yes := p.branch()
	no := p.node(OpEmpty, p.pos)
	if p.eat("|") {
		no = p.branch()
	}
	return p.closeConditional(start, outer, test, yes, no)
}

func (p *parser) closeConditional(start int, outer Flags, test, yes, no *Node) *Node {
	if p.atBar() {
		p.fail(ErrCondition, p.pos, "a conditional group has at most two branches: put the others in (?:...)")
	}
	p.leave(start, outer)
	return p.parent(OpConditional, start, test, yes, no)
}

func (p *parser) seesDefine() bool {
	return p.sees("DEFINE)") && (!p.has(pcre1Groups) || p.numbers["DEFINE"] == nil)
}

// condition reads a test, whose opening parenthesis has been read.
func (p *parser) condition() *Node {
	start := p.pos - 1
	if c := p.peek(); c == '?' || c == '*' {
		p.pos = start
		return p.assertionCondition()
	}
	n := p.node(OpIsSet, start)
	p.skipSign()
	if t, ok := p.groupNumber(); ok {
		if t.number == 0 {
			p.fail(ErrReference, t.offset, "there is no group 0 to test: groups count from 1")
		}
		if !isDigit(p.src[t.offset]) {
			p.reject(noPCRESyntax, start)
		}
		p.refer(n, t, roleOnly)
	} else {
		p.namedCondition(n)
	}
	p.expect(")", ErrCondition, p.pos, unclosedCondition)
	n.End = int32(p.pos)
	return n
}

func (p *parser) namedCondition(n *Node) {
	if delimiter := p.openDelimiter("<'"); delimiter != "" {
		p.refer(n, p.groupName(delimiter), roleOnly)
		return
	}
	role := roleBareName
	switch {
	case p.seesDefine():
		p.pos += len("DEFINE")
		n.Op = OpFail
		return
	case p.sees("VERSION") && !p.sees("VERSION)") && !p.has(noPCRE2Syntax):
		p.pos += len("VERSION")
		n.Op = OpFail
		if p.versionHolds() {
			n.Op = OpEmpty
		}
		return
	case p.eat("R&"):
		n.Op, role = OpInCall, roleOnly
	}
	if role == roleBareName && p.has(noPCRESyntax) {
		p.callCondition(n)
		return
	}
	p.refer(n, p.bareTarget(), role)
}

// callCondition reads R or R1, in a dialect where no group's name stands bare.
func (p *parser) callCondition(n *Node) {
	n.Op = OpInCall
	if !p.eat("R") || isLetter(p.peek()) {
		p.bareName(")")
		p.failForeign(int(n.Pos))
	}
	if p.has(signedConditions) && p.eat("-") {
		p.decimal() // Boost takes any such number for no number
		return
	}
	p.skipSign()
	t := target{offset: p.pos}
	if p.eat("0") && !p.has(signedConditions) {
		return
	}
	if t.number, _ = p.decimal(); t.number > 0 {
		p.refer(n, t, roleOnly)
	}
}

// skipSign steps over what C++ allows before the digits of a number.
func (p *parser) skipSign() {
	if start := p.pos; p.has(signedConditions) {
		p.span(isSpace)
		p.eat("+")
		if !isDigit(p.peek()) {
			p.pos = start
		}
	}
}

// asCallTest makes a condition on a name that no group has into (?(R)...) or
// (?(R1)...), if it reads so. It reports whether ref still has to be bound.
func (p *parser) asCallTest(ref *reference) bool {
	digits, ok := strings.CutPrefix(ref.name, "R")
	number, err := strconv.ParseUint("0"+digits, 10, 16)
	if !ok || err != nil {
		return true
	}
	ref.node.Op = OpInCall
	ref.name, ref.number = "", int(number)
	return number > 0
}

// versionHolds reads the comparison that follows VERSION.
func (p *parser) versionHolds() bool {
	atLeast := p.eat(">")
	ok := p.eat("=")
	major, minor := 0, 0
	if ok {
		major, ok = p.decimal()
	}
	if ok && p.eat(".") {
		minor, ok = p.decimal()
	}
	if !ok || max(major, minor) > 1000 || p.peek() != ')' {
		p.fail(ErrCondition, p.pos, "malformed version test: write (?(VERSION>=10.47)yes|no)")
	}
	order := cmp.Or(cmp.Compare(versionMajor, major), cmp.Compare(versionMinor, minor))
	return order == 0 || atLeast && order > 0
}

// assertionCondition reads a lookaround, and the callout that may precede it.
func (p *parser) assertionCondition() *Node {
	p.skipIgnored()
	start, base := p.pos, len(p.stack)
	if !p.quoting && p.eat("(?C") {
		p.push(p.callout(start))
		p.skipIgnored()
	}
	p.autoCallout(base)
	at := p.pos
	var op Op
	var mode Mode
	var ok bool
	switch {
	case p.quoting:
	case p.eat("(?"):
		op, mode, ok = p.lookaroundSign()
	case !p.has(noPerl528Syntax) && p.eat("(*"):
		op, mode, ok = lookaroundName(p.span(isWord))
		ok = ok && p.eat(":")
	}
	if !ok || mode == NonAtomic {
		p.fail(ErrCondition, at, "expected an atomic lookaround as the condition, as in (?(?=a)yes|no)")
	}
	p.push(p.lookaround(op, mode, at))
	return p.collapse(OpConcat, start, base)
}
