package parse

// The Oniguruma dialect's escapes and references.

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/regex/regex/internal/charset"
)

// escape reads an escape outside a class.
func (o *onigParser) escape() (*Node, rune) {
	start := o.pos
	if set, ok := o.setEscape(classBoundary); ok {
		return o.class(set, start), 0
	}
	switch letter, opener := o.peekAt(1), o.peekAt(2); {
	case letter == 'b' || letter == 'B':
		n := o.escapeNode()
		n.Set = o.namedSet(classBoundary, false)
		return n, 0
	case strings.IndexByte("AZzGKNRX", letter) >= 0:
		if letter == 'K' {
			o.keep = start
		}
		return o.escapeNode(), 0
	case o.eat(`\O`):
		return o.anyChar(start), 0
	case letter == 'y' || letter == 'Y':
		o.fail(ErrUnsupported, start, `the boundaries of text segments, \y and \Y, are not supported: match whole clusters with \X`)
	case (letter == 'k' || letter == 'g') && (opener == '<' || opener == '\''):
		o.pos += 2
		t := o.target(o.openDelimiter("<'"), letter == 'g')
		if letter == 'k' {
			return o.mention(OpBackref, t, start), 0
		}
		n := o.node(OpCall, start)
		n.Mode, o.calls = KeepsCaptures, true
		o.refer(n, t, roleCalled)
		return n, 0
	case isDigit(letter) && letter != '0':
		o.pos++
		if number, _ := o.decimal(); number <= max(9, o.opened) {
			return o.mention(OpBackref, target{number: number, offset: start}, start), 0
		}
		o.pos = start
	}
	chars, raw := o.charEscape(false)
	if raw && !utf8.RuneStart(byte(chars[0])) {
		o.fail(ErrEscape, start, `this byte starts no character in UTF-8: write \x{%X} for the code point`, chars[0])
	} else if raw {
		return nil, unmatchable
	}
	last := len(chars) - 1
	for _, c := range chars[:last] {
		o.addChar(c, start)
	}
	return nil, chars[last]
}

// target reads a group's name or number, and the delimiter that ends it.
func (o *onigParser) target(delimiter string, called bool) target {
	t := target{offset: o.pos}
	text := o.span(func(b byte) bool { return b != delimiter[0] && b != ')' })
	if !o.eat(delimiter) || text == "" {
		o.fail(ErrReference, t.offset, "expected a group's name or number, and then %s", delimiter)
	}
	if i := strings.IndexAny(text[1:], "+-"); i >= 0 && !called {
		if _, err := strconv.Atoi(text[i+1:]); err == nil {
			o.fail(ErrUnsupported, t.offset, "a reference to a level of recursion is not supported: leave out %s", text[i+1:])
		}
		o.fail(ErrReference, t.offset, "a name that is referred to cannot have + or -: rename the group")
	}
	number, err := strconv.ParseInt(text, 10, 32)
	t.number = int(number)
	switch {
	case err != nil && o.isName(text) && delimiter != ")":
		t.name = text
	case err != nil || number == 0 && (!called || text[0] == '-'):
		o.fail(ErrReference, t.offset, "expected a group's name, or its number: groups count from 1")
	case text[0] == '+':
		t.number += o.opened
	case text[0] == '-':
		if t.number += o.opened + 1; t.number < 0 || t.number == 0 && !called {
			o.fail(ErrReference, t.offset, "%s reaches back past the first group: -1 is the latest one", text)
		}
	}
	return t
}

// mention returns a backreference or a condition. A name stands for the groups
// that have it so far, and a group is unset while it is being matched.
func (o *onigParser) mention(op Op, t target, start int) *Node {
	groups := []int32{int32(t.number)}
	if t.name != "" {
		groups = slices.Clone(o.groupsOf(t))
	} else {
		o.refer(o.node(op, start), t, roleOnly) // only to see that it exists
	}
	o.spend(len(groups))
	groups = slices.DeleteFunc(groups, o.isOpen)
	switch {
	case len(groups) == 0:
		return o.seal(o.node(OpFail, start))
	case op == OpIsSet || len(groups) == 1:
		return o.referTo(op, groups, start)
	}
	// The latest group whose text is here is the one, for good.
	var choices []*Node
	for i := range slices.Backward(groups) {
		choices = append(choices, o.referTo(op, groups[i:i+1], start))
	}
	return o.parent(OpAtomic, start, o.parent(OpAlternate, start, choices...))
}

func (o *onigParser) referTo(op Op, groups []int32, start int) *Node {
	n := o.node(op, start)
	o.referred = append(o.referred, n)
	n.Refs = slices.Clip(groups)
	if op == OpBackref && o.on(Caseless) {
		n.Fold = o.folding()
		if !o.asciiCase {
			n.Fold = sameLengthCases.get()
		}
	}
	return n
}

// unmatchable stands for a value that no text has.
const unmatchable = charset.MaxRune + 1

// charEscape reads an escape that stands for characters. One that is a byte and
// starts no character is reported as raw.
func (o *onigParser) charEscape(inClass bool) (chars []rune, raw bool) {
	start := o.pos
	if b, ok := o.byteEscape(); ok {
		return o.encodedChar(b, start)
	}
	switch {
	case o.sees(`\x{`) && digitValue(o.peekAt(3)) < 16:
		return o.codePoints(16, 8, inClass), false
	case o.sees(`\o{`) && digitValue(o.peekAt(3)) < 10:
		return o.codePoints(8, 11, inClass), false
	case o.eat(`\u`):
		c, ok := o.hexDigits(4)
		if !ok && o.atEnd() {
			return []rune{'u'}, false
		} else if !ok {
			o.fail(ErrEscape, start, `\u needs four hexadecimal digits: write \u20AC or \x{1F600}`)
		}
		return []rune{c}, false
	case inClass && o.eat(`\b`):
		return []rune{'\b'}, false
	}
	return []rune{o.plainEscape(0)}, false
}

// plainEscape reads \n, \cA, \M-\C-a or a backslash and any other character.
func (o *onigParser) plainEscape(depth int) rune {
	start := o.openEscape()
	letter := o.next()
	if c, ok := controlChar(letter, "abefnrtv"); ok {
		return c
	}
	if letter != 'c' && letter != 'C' && letter != 'M' {
		return letter
	}
	if letter != 'c' && !o.eat("-") || o.atEnd() || depth > o.limits.nesting {
		o.fail(ErrEscape, start, `malformed escape: write \cA, \C-a or \M-a`)
	}
	var c rune
	switch {
	case letter != 'M' && o.eat("?"):
		return 0x7F
	case o.peek() == '\\':
		c = o.plainEscape(depth + 1)
	default:
		c = o.next()
	}
	if letter == 'M' {
		return c&0xFF | 0x80
	}
	return c & 0x9F
}

// byteEscape reads \xE9 or \351, if that is next.
func (o *onigParser) byteEscape() (byte, bool) {
	start, value := o.pos, 0
	switch {
	case o.sees(`\x`) && o.peekAt(2) != '{' && o.pos+2 < len(o.src):
		o.pos += 2
		value, _ = o.digits(16, 2)
	case o.peek() == '\\' && digitValue(o.peekAt(1)) < 8:
		o.pos++
		if value, _ = o.digits(8, 3); value > 0xFF {
			o.fail(ErrEscape, start, `this octal escape is above \377: write \o{%o}`, value)
		}
	}
	return byte(value), o.pos > start
}

// encodedChar reads the escapes that complete the UTF-8 sequence which starts
// with first.
func (o *onigParser) encodedChar(first byte, start int) (chars []rune, raw bool) {
	if first < utf8.RuneSelf {
		return []rune{rune(first)}, false
	}
	if first < 0xC0 || first > 0xF4 {
		return []rune{rune(first)}, true
	}
	text := []byte{first}
	for ok := true; ok && !utf8.FullRune(text); {
		var b byte
		if b, ok = o.byteEscape(); ok {
			text = append(text, b)
		}
	}
	if !utf8.Valid(text) {
		o.fail(ErrEscape, start, `these bytes are no character in UTF-8: write \x{%X} for the code point`, first)
	}
	return []rune(string(text)), false
}

// codePoints reads \x{41 42} or \o{101 102}. In a class it gives noChar for the
// hyphen of a range.
func (o *onigParser) codePoints(base, most int, inClass bool) (chars []rune) {
	o.pos += len(`\x{`)
	for {
		at := o.pos
		value, count := o.digits(base, most)
		if count == 0 || digitValue(o.peek()) < base || value > 0x13FFFF && (!inClass || !o.endsRange(at, chars)) {
			o.fail(ErrEscape, at, `expected a code point in base %d, and then } or another`, base)
		}
		chars = append(chars, rune(min(value, unmatchable)))
		if o.eat("}") {
			return chars
		}
		gap := func() { o.span(func(b byte) bool { return b == ' ' || b == '\n' }) }
		gap()
		if inClass && (len(chars) < 2 || chars[len(chars)-2] != noChar) && o.eat("-") {
			chars = append(chars, noChar)
			gap()
		} else if len(chars) > 1 && o.eat("}") {
			return chars
		}
	}
}

// endsRange reports whether the digits at offset, which come after chars in their
// escape, follow a hyphen. Only there may a value be far above any character.
func (o *onigParser) endsRange(offset int, chars []rune) bool {
	if len(chars) > 0 {
		return chars[len(chars)-1] == noChar
	}
	return strings.HasSuffix(o.src[:offset-len(`\x{`)], "-")
}
