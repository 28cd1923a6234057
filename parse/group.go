package parse

// This file reads what starts with a parenthesis, and keeps count of the
// capture groups.

import (
	"slices"
	"unicode/utf8"
)

// A groupTable records the capture groups read so far.
type groupTable struct {
	lastGroup   int                // the latest group's number, which a branch reset winds back
	captures    []*Node            // the first group with each number, from 1
	numbers     map[string][]int32 // each name's groups, in the order written
	groupNames  map[int]string
	branchReset bool // the pattern has a (?|
}

// groupItem reads what starts with a parenthesis.
func (p *parser) groupItem() {
	start := p.pos
	p.pos++
	switch {
	case p.eat("?"):
		p.questionItem(start)
	case p.peek() == '*' && p.peekAt(1) != ')':
		p.pos++
		p.starItem(start)
	case p.on(NoAutoCapture):
		p.repeatable(p.body(start), start)
	default:
		p.repeatable(p.capture("", start), start)
	}
}

// questionItem reads what follows (?.
func (p *parser) questionItem(start int) {
	if op, mode, ok := p.lookaroundSign(); ok {
		p.repeatableAssertion(p.lookaround(op, mode, start), start)
		return
	}
	var n *Node
	switch c := p.peek(); {
	case p.eat(":"):
		n = p.body(start)
	case p.has(terseGroups) && (p.eat("P<") || p.eat("P=") || p.eat(">)") || p.eat(")")):
		p.failForeign(start)
	case c == '<' || c == '\'':
		n = p.capture(p.name(p.openDelimiter("<'")), start)
	case p.eat("P<"):
		n = p.capture(p.name(">"), start)
	case p.eat(">"):
		n = p.atomic(start)
	case p.eat("|"):
		n = p.resetBranches(start)
	case p.eat("("):
		n = p.conditional(start)
	case p.eat("["):
		p.reject(noPerl528Syntax, start)
		n = p.class(p.extendedSet(1), start)
	case p.eat("P="):
		n = p.backreference(p.groupName(")"), start)
	case c == 'R' || c == '&' || c == '+' || isDigit(c) || c == '-' && isDigit(p.peekAt(1)) || p.sees("P>"):
		n = p.call(start)
	case c == 'P':
		p.fail(ErrGroup, p.pos, "unknown syntax after (?P: write (?P<name>...), (?P=name) or (?P>name)")
	case c == '{' || p.sees("?{") || p.sees("p{"):
		p.fail(ErrUnsupported, start, `a pattern cannot run code: write a callout such as (?C1) or (?C"text"), and handle it in Go`)
	case p.eat("C"):
		p.push(p.callout(start))
		return
	default:
		outer := p.flags
		p.optionLetters(start)
		if p.eat(":") {
			n = p.scopedBody(start, outer)
			break
		}
		p.pos++
		if p.has(terseGroups) {
			p.quantifier()
		}
		return
	}
	p.repeatable(n, start)
}

// enter opens a group, and returns the flags for leave to put back.
func (p *parser) enter(start int) Flags {
	if p.depth++; p.depth > p.limits.nesting {
		p.fail(ErrTooLarge, start, "groups are nested more than %d deep: flatten them, or call shared parts with (?&name)", p.limits.nesting)
	}
	return p.flags
}

// leave reads the parenthesis that closes the group opened at start.
func (p *parser) leave(start int, outer Flags) {
	if !p.eat(")") {
		p.failUnclosed(start)
	}
	p.depth--
	p.flags = outer
}

func (p *parser) failUnclosed(start int) {
	p.fail(ErrParenthesis, start, `this ( is not closed: add a ), or write \( to match a parenthesis`)
}

// body reads the alternatives and the end of the group opened at start.
func (p *parser) body(start int) *Node { return p.scopedBody(start, p.flags) }

// scopedBody is body for a group such as (?i:...), whose own flags are in force. It
// puts outer back after it.
func (p *parser) scopedBody(start int, outer Flags) *Node {
	p.enter(start)
	n := p.alternation()
	p.leave(start, outer)
	return n
}

// fill reads a body into n, a group that had to exist before what is in it.
func (p *parser) fill(n *Node) *Node {
	n.Sub[0] = p.body(int(n.Pos))
	n.End = int32(p.pos)
	return n
}

// atomic reads the body of an atomic group.
func (p *parser) atomic(start int) *Node { return p.parent(OpAtomic, start, p.body(start)) }

// resetBranches reads the rest of (?|...).
func (p *parser) resetBranches(start int) *Node {
	p.branchReset = true
	outer, base := p.enter(start), len(p.stack)
	first, highest := p.lastGroup, p.lastGroup
	for more := true; more; more = p.eatBar() {
		p.lastGroup = first
		p.push(p.branch())
		highest = max(highest, p.lastGroup)
	}
	p.lastGroup = highest
	p.leave(start, outer)
	return p.collapse(OpAlternate, start, base)
}

// capture reads the body of a capture group.
func (p *parser) capture(name string, start int) *Node {
	if p.on(NoCapture) {
		return p.body(start)
	}
	if p.lastGroup++; p.lastGroup > p.limits.groups {
		p.fail(ErrTooLarge, start, tooManyGroups, p.limits.groups)
	}
	n := p.parent(OpCapture, start, nil)
	n.Group, n.Text = int32(p.lastGroup), name
	if p.lastGroup > p.tree.Groups {
		p.tree.Groups = p.lastGroup
		p.captures = append(p.captures, n)
	}
	if name != "" {
		p.nameGroup(name, start)
	}
	return p.fill(n)
}

// isOpen reports whether pos is inside the first group with a number, from 1.
func (p *parser) isOpen(group int32) bool {
	return int(group) <= len(p.captures) && p.captures[group-1].Sub[0] == nil
}

// nameGroup gives the latest group a name.
func (p *parser) nameGroup(name string, start int) {
	if p.numbers == nil {
		p.numbers, p.groupNames = make(map[string][]int32), make(map[int]string)
	}
	switch earlier := p.groupNames[p.lastGroup]; {
	case earlier == name:
		return
	case earlier != "" && p.has(aliasNames):
		p.spend(len(p.numbers[name]))
		if slices.Contains(p.numbers[name], int32(p.lastGroup)) {
			return
		}
	case earlier != "":
		p.fail(ErrName, start, "group %d is named both %s and %s: give groups that share a number the same name", p.lastGroup, earlier, name)
	case len(p.numbers[name]) > 0 && !p.on(DupNames):
		p.fail(ErrName, start, "two groups are named %s: rename one, or allow it with (?J)", name)
	}
	p.groupNames[p.lastGroup] = name
	p.numbers[name] = append(p.numbers[name], int32(p.lastGroup))
}

// name reads a group's name and the delimiter that ends it.
func (p *parser) name(delimiter string) string {
	if delimiter == "}" {
		p.skipPadding()
	}
	name := p.bareName(delimiter)
	if delimiter == "}" {
		p.skipPadding()
	}
	if !p.eat(delimiter) {
		p.fail(ErrName, p.pos, "expected %s after the name: a name has only letters, digits and underscores", delimiter)
	}
	return name
}

// bareName reads a name, but not the delimiter that is to follow it.
func (p *parser) bareName(delimiter string) string {
	if p.has(freeNames) && !p.sees(delimiter) {
		return p.until(delimiter)
	}
	start, digitFirst := p.pos, isDigit(p.peek()) && !p.has(digitNames)
	p.span(isWord)
	if p.utf && !p.has(asciiOnly) && p.peek() >= utf8.RuneSelf {
		digits, letters := p.fromFamily(&ucpSets, classDigit, false), p.fromFamily(&ucpSets, classAlpha, false)
		p.spanChars(func(c rune) bool { return c == '_' || digits.Contains(c) || letters.Contains(c) })
		first, size := utf8.DecodeRuneInString(p.src[start:])
		digitFirst = digitFirst || size > 1 && digits.Contains(first)
	}
	switch {
	case p.pos == start || digitFirst:
		p.fail(ErrName, start, "expected a group's name, which starts with a letter or an underscore")
	case p.pos-start > p.limits.name:
		p.fail(ErrName, start, "this name is longer than %d bytes: shorten it", p.limits.name)
	}
	return p.src[start:p.pos]
}
