package parse

// The Perl dialect's escapes, modifiers and captures in loops.

import "strings"

func (p *parser) perlItem() bool {
	start := p.pos
	switch {
	case p.peek() == '[':
		p.endLiteral()
		p.repeatable(p.perlClass(), start)
	case p.peek() != '\\':
		return false
	case p.sees(`\b{`) || p.sees(`\B{`):
		p.fail(ErrUnsupported, start, `boundaries such as \b{wb} are not supported: write \b`)
	case p.sees(`\C`):
		p.fail(ErrUnsupported, start, `Perl no longer has \C: write (?s:.) for any character`)
	case p.sees(`\N(?#`) || p.sees(`\N `) && p.on(Extended):
		p.pos += len(`\N`)
		p.skipIgnored()
		if p.peek() == '{' && !p.atRepeat() {
			p.fail(ErrEscape, start, `nothing may stand between \N and its brace: write \N{name}`)
		}
		p.repeatable(p.notNewline(start), start)
	case p.eat(`\N`):
		if p.peek() != '{' || p.atRepeat() {
			p.pos = start
			return false
		}
		chars := p.perlName(start)
		if len(chars) == 1 {
			p.char(chars[0], start)
			break
		}
		p.endLiteral()
		p.repeatable(p.text(chars, start), start)
	default:
		if strings.IndexByte("dDsSwWhHvVRXAzZGK", p.peekAt(1)) >= 0 && p.peekAt(2) == '{' {
			p.pos += 2
			if !p.atRepeat() {
				p.fail(ErrEscape, p.pos, `Perl reserves a brace after this escape: write \{`)
			}
			p.pos = start
		}
		return false
	}
	return true
}

// perlClass reads a class, which may also match the sequences that it names and
// the full foldings of the characters that it lists.
func (p *parser) perlClass() *Node {
	start, base := p.pos, len(p.stack)
	negated := p.openClass()
	p.readMembers(plainClass, true)
	p.closeClass(start)
	sequences, listed := p.members.sequences, p.members.ranges
	p.members.sequences = nil
	if !negated && (p.utf || p.on(UCP)) && p.on(Caseless) {
		if len(listed) == 1 && listed[0].Lo == listed[0].Hi && len(p.members.sets)+len(sequences) == 0 {
			// One character is a literal, and so folds together with its neighbours.
			p.members.ranges = listed[:0]
			return p.text([]rune{listed[0].Lo}, start)
		}
		sequences = append(sequences, p.foldedMembers(listed)...)
	}
	if !negated {
		p.pushSequences(sequences, start)
	}
	p.push(p.class(p.classSet(start, negated), start))
	return p.collapse(OpAlternate, start, base)
}

func (p *parser) perlEscape(start int, inClass bool) (rune, bool) {
	switch {
	case p.eat("x{"):
		return p.perlNumber(16, start), true
	case p.eat("o{"):
		p.skipBlanks()
		if p.peek() == '}' {
			p.fail(ErrEscape, start, `\o needs octal digits: write \o{101}`)
		}
		return p.perlNumber(8, start), true
	case p.eat("x"):
		value, _ := p.digits(16, 2)
		return rune(value), true
	case p.sees("c{"):
		p.fail(ErrEscape, start, `Perl has no \c{: write ;`)
	case inClass && p.sees("N{"):
		p.pos++
		chars := p.perlName(start)
		if len(chars) == 1 {
			return chars[0], true
		}
		p.members.sequences = append(p.members.sequences, chars)
		return noChar, true
	}
	return 0, false
}

// perlNumber reads up to a closing brace. Its value is that of the digits at the
// start, which underscores may separate.
func (p *parser) perlNumber(base, start int) rune {
	p.skipBlanks()
	value, _ := p.perlDigits(base)
	p.until("}")
	p.expect("}", ErrEscape, start, "this escape's brace is not closed: add a }")
	return p.codePoint(value, start)
}

func (p *parser) perlDigits(base int) (value int, ok bool) {
	for ; digitValue(p.peek()) < base || p.peek() == '_' && digitValue(p.peekAt(1)) < base; p.pos++ {
		if p.peek() != '_' {
			value, ok = int(min(int64(value)*int64(base)+int64(digitValue(p.peek())), tooBig)), true
		}
	}
	return value, ok
}

// perlOption reads one letter of (?imsx), and returns its flags. The letters a, aa, u and
// d each replace the rules for characters, so it applies those itself.
func (p *parser) perlOption(negated bool) Flags {
	start, letter := p.pos, p.peek()
	if strings.IndexByte("imsxn", letter) >= 0 {
		return p.optionLetter()
	}
	p.next()
	switch letter {
	case 'p', 'o', 'g', 'c':
		return 0
	case 'l':
		p.fail(ErrUnsupported, start, "locale rules are not supported: use byte mode with Tables")
	case 'a', 'u', 'd':
	default:
		p.fail(ErrGroup, start, "unknown modifier or kind of group %#q after (?: for a plain group write (?:...)", p.src[start:p.pos])
	}
	earlier := p.src[strings.LastIndexByte(p.src[:start], '?'):start]
	second := letter == 'a' && strings.Count(earlier, "a") == 1
	if negated || strings.ContainsAny(earlier, "aud") && !second || letter == 'd' && strings.Contains(earlier, "^") {
		p.fail(ErrGroup, start, "write just one of a, aa, u and d, before any hyphen")
	}
	p.flags = p.flags&^(asciiFlags|CaselessRestrict|UCP) | p.tree.Flags&UCP
	switch {
	case second:
		p.flags |= UCP | asciiFlags | CaselessRestrict
	case letter == 'a':
		p.flags |= UCP | asciiFlags
	case letter == 'u':
		p.flags |= UCP
	}
	return 0
}

func (p *parser) finishPerl() {
	p.rewrite(&p.tree.Root, p.joinCaseless)
	p.rewrite(&p.tree.Root, p.foldFully)
	p.unsetSkippedGroups(&p.tree.Root, false)
}

// unsetSkippedGroups applies Perl's rule for captures in loops: a repeat of a
// group that has one length and no group inside unsets it when it runs no times.
// That shows only if the group can have been set before.
func (p *parser) unsetSkippedGroups(at **Node, inLoop bool) {
	n := *at
	for i := range n.Sub {
		p.unsetSkippedGroups(&n.Sub[i], inLoop || n.Op == OpRepeat && (n.Max > 1 || n.Max == Unbounded))
	}
	if !inLoop || n.Op != OpRepeat || n.Min > 0 || n.Sub[0].Op != OpCapture {
		return
	}
	if size, ok := p.simpleLength(n.Sub[0].Sub[0]); ok && size > 0 {
		unset := p.like(OpUnset, n)
		unset.Refs = []int32{n.Sub[0].Group}
		*at = p.like(OpConcat, n, unset, n)
	}
}

// simpleLength returns the length of n, if it has just one and captures nothing.
func (p *parser) simpleLength(n *Node) (total int64, ok bool) {
	switch n.Op {
	case OpLiteral:
		return p.charCount(n.Text), true
	case OpClass:
		return 1, true
	case OpCapture, OpBackref, OpCall, OpGrapheme, OpConditional, OpAccept:
		return 0, false
	}
	for i, sub := range n.Sub {
		size, ok := p.simpleLength(sub)
		switch {
		case !ok || n.Op == OpAlternate && i > 0 && size != total:
			return 0, false
		case n.Op == OpAlternate:
			total = size
		case n.Op == OpRepeat:
			return min(size*int64(n.Min), tooBig), n.Min == n.Max || size == 0
		case n.Op != OpLookahead && n.Op != OpLookbehind:
			total = min(total+size, tooBig)
		}
	}
	return total, true
}
