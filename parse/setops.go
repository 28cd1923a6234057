package parse

// This file reads the two syntaxes for operations on sets: Perl's (?[...]), and
// that of UTS #18, which AltExtendedClass selects.

import (
	"strings"

	"github.com/regex/regex/internal/charset"
)

const maxClassNesting = 15

// combine applies an operator of either syntax.
func (p *parser) combine(operator byte, a, b Set) Set {
	p.spend(len(charset.Ranges(a)) + len(charset.Ranges(b)))
	switch operator {
	case '&':
		return charset.Intersect(a, b)
	case '-':
		return charset.Subtract(a, b)
	case '~', '^':
		return p.combine('-', charset.Union(a, b), charset.Intersect(a, b))
	}
	return charset.Union(a, b)
}

func (p *parser) complement(set Set) Set {
	p.spend(len(charset.Ranges(set)))
	return charset.Complement(set, p.top)
}

func (p *parser) checkClassNesting(depth int) {
	if depth > maxClassNesting {
		p.fail(ErrTooLarge, p.pos, classesTooDeep, maxClassNesting)
	}
}

func (p *parser) atSetOperator() bool {
	c := p.peek()
	return strings.IndexByte("|&-~", c) >= 0 && p.peekAt(1) == c
}

// nestedClass reads a class of UTS #18.
func (p *parser) nestedClass(depth int) Set {
	p.checkClassNesting(depth)
	start := p.pos
	negated := p.openClass()
	set, found := p.juxtaposed(depth, true)
	for first := p.peek(); p.atSetOperator(); {
		at, operator := p.pos, p.peek()
		p.pos += 2
		switch {
		case p.peek() == operator:
			p.fail(ErrClass, at, `an operator has two characters, not three: write \%c for the character`, operator)
		case operator != first:
			p.fail(ErrClass, at, "different operators have no precedence: add brackets, as in [a&&[b--c]]")
		}
		right, foundRight := p.juxtaposed(depth, false)
		if !found || !foundRight {
			p.fail(ErrClass, at, `this operator needs a set on each side: write \%c for the character`, operator)
		}
		set = p.combine(operator, set, right)
	}
	p.closeClass(start)
	if negated {
		return p.complement(set)
	}
	return set
}

// juxtaposed reads the union of the members and classes up to the next operator.
func (p *parser) juxtaposed(depth int, atStart bool) (set Set, found bool) {
	for ; ; atStart = false {
		if p.readMembers(nestingClass, atStart) {
			set, found = p.combine('|', set, p.memberSet()), true
		}
		if p.peek() != '[' {
			return set, found
		}
		set, found = p.combine('|', set, p.nestedClass(depth+1)), true
	}
}

// extendedSet reads the rest of (?[...]).
func (p *parser) extendedSet(depth int) Set {
	p.wantUnicodeRules()
	outer := p.flags
	p.flags |= ExtendedMore
	set := p.setSum(depth)
	if !p.eat("])") {
		p.failInExtendedClass("an operator or ])")
	}
	p.flags = outer
	return set
}

func (p *parser) failInExtendedClass(expected string) {
	p.fail(ErrClass, p.pos, `expected %s: an extended class looks like (?[ \p{L} - [aeiou] ])`, expected)
}

// skipInExtendedClass steps to the next operator or operand. Perl has comments
// and all of /x there, not just spaces and tabs.
func (p *parser) skipInExtendedClass() {
	p.skipInClass()
	if p.has(noPCRESyntax) {
		outer := p.flags
		p.flags |= Extended
		p.skipIgnored()
		p.flags = outer
	}
}

// setOperator steps over one of operators and returns it, or else 0.
func (p *parser) setOperator(operators string) byte {
	p.skipInExtendedClass()
	if p.quoting || strings.IndexByte(operators, p.peek()) < 0 {
		return 0
	}
	return byte(p.next())
}

// setSum, setProduct and setFactor each read the operators of one precedence.
func (p *parser) setSum(depth int) Set {
	p.checkClassNesting(depth)
	set := p.setProduct(depth)
	for operator := p.setOperator("+|-^"); operator != 0; operator = p.setOperator("+|-^") {
		set = p.combine(operator, set, p.setProduct(depth))
	}
	if p.quoting {
		p.failInExtendedClass("an operator")
	}
	return set
}

func (p *parser) setProduct(depth int) Set {
	set := p.setFactor(depth)
	for p.setOperator("&") != 0 {
		set = p.combine('&', set, p.setFactor(depth))
	}
	return set
}

func (p *parser) setFactor(depth int) Set {
	negated := false
	for p.setOperator("!") != 0 {
		negated = !negated
	}
	if negated {
		return p.complement(p.setOperand(depth))
	}
	return p.setOperand(depth)
}

func (p *parser) setOperand(depth int) Set {
	switch c := p.peek(); {
	case p.quoting:
	case p.sees("(?") && p.dialect.nestedSet != nil:
		return p.dialect.nestedSet(p, depth+1)
	case c == '(':
		p.pos++
		set := p.setSum(depth + 1)
		if !p.eat(")") {
			p.failInExtendedClass("an operator or )")
		}
		return set
	case c == '[' && p.posixEnd() == 0:
		p.checkClassNesting(depth + 1)
		return p.bracketed(operandClass)
	case c == '[' || c == '\\':
		p.addMember(p.member(operandClass))
		return p.memberSet()
	}
	p.failInExtendedClass("an escape or a class in brackets")
	return Set{}
}
