package parse

// The Java dialect's anchors and \R. The tree's newline is NewlineAny, which has
// VT and FF beside Java's line terminators, and takes the middle of a CRLF for the
// end of a line. Tests of single characters, which an automaton can make, rule those out.

import "github.com/regex/regex/internal/charset"

// terminators returns the characters that end a line, or all others.
func (j *javaParser) terminators(negated bool) Set {
	if j.unixLines {
		return j.predefined(classLF, negated)
	}
	return j.predefined(classJavaTerminator, negated)
}

func (j *javaParser) dot(start int) *Node {
	if j.on(DotAll) {
		return j.anyChar(start)
	}
	return j.class(j.terminators(true), start)
}

// whole returns one node for a construct that was written from start to pos, and
// records it in lowered.
func (j *javaParser) whole(op Op, start int, parts ...*Node) *Node {
	n := j.parent(op, start, parts...)
	j.lowered[n] = true
	return n
}

func (j *javaParser) ahead(set Set, start int) *Node { return j.neighbour(OpLookahead, 0, set, start) }
func (j *javaParser) notAhead(set Set, start int) *Node {
	return j.neighbour(OpLookahead, Negative, set, start)
}
func (j *javaParser) behind(set Set, start int) *Node {
	return j.neighbour(OpLookbehind, 0, set, start)
}
func (j *javaParser) notBehind(set Set, start int) *Node {
	return j.neighbour(OpLookbehind, Negative, set, start)
}

// notTerminators returns what ends a line under NewlineAny but not here.
func (j *javaParser) notTerminators() Set {
	return charset.Subtract(j.predefined(classVertical, false), j.terminators(false))
}

// outsideCRLF returns a test that the next character is not among others, nor an LF
// that ends a line together with a CR before it.
func (j *javaParser) outsideCRLF(others Set, start int) *Node {
	if j.unixLines {
		return j.notAhead(others, start)
	}
	lf := j.predefined(classLF, false)
	return j.whole(OpAlternate, start, j.notAhead(charset.Union(others, lf), start),
		j.whole(OpConcat, start, j.ahead(lf, start), j.notBehind(j.predefined(classCR, false), start)))
}

// circumflex returns ^. With Multiline it needs a character after it.
func (j *javaParser) circumflex(start int) *Node {
	if !j.on(Multiline) {
		return j.anchor(AtFirstLineStart, start)
	}
	return j.whole(OpConcat, start, j.anchor(AtLineStart, start), j.notBehind(j.notTerminators(), start),
		j.ahead(j.predefined(classNone, true), start), j.outsideCRLF(Set{}, start))
}

func (j *javaParser) dollar(start int) *Node {
	switch {
	case j.on(Multiline):
		return j.lineEnd(AtLineEnd, start)
	case j.on(DollarEndOnly):
		return j.anchor(AtLastLineEndOnly, start)
	}
	return j.lineEnd(AtLastLineEnd, start)
}

func (j *javaParser) lineEnd(a Anchor, start int) *Node {
	return j.whole(OpConcat, start, j.outsideCRLF(j.notTerminators(), start), j.anchor(a, start))
}

// lineBreak returns \R, which can give back the LF of a CRLF.
func (j *javaParser) lineBreak(start int) *Node {
	return j.whole(OpAlternate, start, j.crlf(start), j.class(j.predefined(classVertical, false), start))
}

// boundary returns \b or \B. Without UCP, a nonspacing mark is part of a word if
// the character that it is on is a letter or a digit of any script.
func (j *javaParser) boundary(a Anchor, start int) *Node {
	plain := j.parser.boundary(a, start)
	if j.on(UCP) {
		return plain
	}
	const costOfSets = 64
	j.spend(costOfSets)
	marks, words := j.fromFamily(&javaMarkSets, classMark, false), plain.Set
	markInWord := func(mode Mode) *Node {
		run := j.repeat(j.class(marks, start), quantifier{min: 1, max: Unbounded}, start)
		base := j.class(j.fromFamily(&javaMarkSets, classAlnum, false), start)
		return j.parent(OpLookbehind, start, j.wrap(OpBackward, j.whole(OpConcat, start, base, run))).withMode(mode)
	}
	beforeWord, beforeOther, beforeMark := Negative, Mode(0), Mode(0)
	if a == AtNonBoundary {
		beforeWord, beforeOther, beforeMark = 0, Negative, Negative
	}
	return j.whole(OpAlternate, start,
		j.whole(OpConcat, start, j.notAhead(marks, start), j.notBehind(marks, start), plain),
		j.whole(OpConcat, start, j.ahead(marks, start), j.neighbour(OpLookbehind, beforeMark, j.fromFamily(&javaMarkSets, classBoundary, false), start)),
		j.whole(OpConcat, start, j.behind(marks, start), j.notAhead(marks, start), j.whole(OpAlternate, start,
			j.whole(OpConcat, start, j.ahead(words, start), markInWord(beforeWord)),
			j.whole(OpConcat, start, j.notAhead(words, start), markInWord(beforeOther)))))
}

// javaMarkSets are the sets that \b tests beside a nonspacing mark.
var javaMarkSets = setFamily{recipes: []setRecipe{
	classMark:     {properties: "Mn"},
	classAlnum:    {properties: "L Nd"},                              // what the mark must be on to be in a word
	classBoundary: {properties: "L Nd", plus: "__", minus: "09AZaz"}, // what has a boundary between it and the mark
}}
