package parse

// The ECMAScript dialect's classes: the plain ones, and those of UnicodeSets,
// which nest, take operators and can hold strings.

import (
	"strings"

	"github.com/regex/regex/internal/charset"
)

func (e *ecmaParser) classNode() *Node {
	if e.on(UnicodeSets) {
		start := e.pos
		return e.setsNode(e.setsClass(1), start)
	}
	start, negated := e.openPlainClass(1)
	for !e.atEnd() && e.peek() != ']' {
		at := e.pos
		low := e.member()
		if !e.atRangeHyphen() {
			e.addMember(low)
			continue
		}
		e.pos++
		if high := e.member(); (low.isSet || high.isSet) && !e.strict {
			e.addBeside(low, high)
		} else {
			e.addSpan(low, high, at)
		}
	}
	e.closeClass(start)
	if e.readsHalves() {
		e.addPairs()
	}
	return e.class(e.classSet(start, negated), start)
}

func (e *ecmaParser) member() member {
	if e.peek() != '\\' {
		return member{char: e.next()}
	}
	if set, ok := e.setEscape(); ok {
		return member{set: set, isSet: true}
	}
	return member{char: e.charEscape(true)}
}

// setsClass reads a class under UnicodeSets.
func (e *ecmaParser) setsClass(depth int) stringSet {
	start, negated := e.openPlainClass(depth)
	var set stringSet
	var listed []charset.Range
	for first := true; !e.atEnd() && e.peek() != ']'; first = false {
		at := e.pos
		operand, low := e.setsOperand(depth)
		switch {
		case first && (e.sees("&&") || e.sees("--")):
			set = e.setsOperation(e.withChar(operand, low), depth)
		case e.peek() == '-' && !e.sees("--"):
			e.pos++
			_, high := e.setsOperand(depth)
			if low == noChar || high < low {
				e.fail(ErrClass, at, malformedRange)
			}
			listed = append(listed, charset.Range{Lo: low, Hi: high})
		case low != noChar:
			listed = append(listed, charset.Range{Lo: low, Hi: low})
		default:
			set = e.combineStrings('|', set, operand)
		}
	}
	e.closeClass(start)
	set.chars = e.combine('|', set.chars, e.closeCases(charset.FromRanges(listed)))
	if negated {
		if set.stringy {
			e.fail(ErrClass, start, "a class that may hold strings cannot be negated: use a negative lookahead")
		}
		set.chars = e.complement(set.chars)
	}
	return set
}

// setsOperation reads the operators and operands that follow the first.
func (e *ecmaParser) setsOperation(set stringSet, depth int) stringSet {
	operator := e.src[e.pos : e.pos+2]
	for e.eat(operator) {
		if operator == "&&" && e.peek() == '&' {
			e.fail(ErrClass, e.pos, `an operator has two characters, not three: write \& for the character`)
		}
		set = e.combineStrings(operator[0], set, e.withChar(e.setsOperand(depth)))
	}
	if !e.atEnd() && e.peek() != ']' {
		e.fail(ErrClass, e.pos, "a class has one kind of operator, between single operands: add brackets, as in [[a-z]--[aeiou]]")
	}
	return set
}

// setsOperand reads a set and returns it with noChar, or reads a character.
func (e *ecmaParser) setsOperand(depth int) (stringSet, rune) {
	switch {
	case e.peek() == '[':
		return e.setsClass(depth + 1), noChar
	case e.eat(`\q{`):
		return e.setsStrings(), noChar
	case e.peek() == '\\':
		if set, ok := e.stringProperty(); ok {
			return set, noChar
		}
		if chars, ok := e.setEscape(); ok {
			return stringSet{chars: chars}, noChar
		}
	}
	return stringSet{}, e.setsChar()
}

// withChar returns the results of setsOperand as a set.
func (e *ecmaParser) withChar(set stringSet, c rune) stringSet {
	if c != noChar {
		set.chars = e.closeCases(charset.Of(c))
	}
	return set
}

func (e *ecmaParser) setsChar() rune {
	switch c := e.peek(); {
	case e.atEnd():
		e.fail(ErrBracket, e.pos, "this class is not closed: add a ]")
	case c == '\\':
		return e.charEscape(true)
	case strings.IndexByte("()[]{}/-|", c) >= 0, e.peekAt(1) == c && strings.IndexByte("&!#$%*+,.:;<=>?@^`~", c) >= 0:
		e.fail(ErrClass, e.pos, `with the flag v, this %c is out of place in a class: write \%[1]c for the character, or add brackets around an operation`, c)
	}
	return e.next()
}
