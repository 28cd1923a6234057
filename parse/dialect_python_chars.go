package parse

// The Python dialect's escapes for characters, its sets and its cases.

import (
	"strings"
)

// pythonEscape reads what Python's escapes do not share with PCRE2's.
func (p *parser) pythonEscape(start int, inClass bool) (rune, bool) {
	letter := p.peek()
	switch {
	case strings.IndexByte("abfnrtdDsSwW01234567", letter) >= 0, !inClass && strings.IndexByte("ABZz89", letter) >= 0:
		return 0, false
	case p.eat("v"):
		return '\v', true
	case p.utf && p.eat("N"):
		name, closed := p.braced()
		c, known := unicodeChar(asciiUpper(name))
		if !closed || !known {
			p.fail(ErrEscape, start, `unknown character name: write Unicode's, as in \N{EURO SIGN}, or \u20AC`)
		}
		return c, true
	case letter != 'x' && (!p.utf || letter|0x20 != 'u'):
		p.fail(ErrEscape, start, `Python has no escape \%c here: leave out the backslash, or write \\ to match one`, letter)
	}
	p.pos++
	count := 2 << strings.IndexByte("xuU", letter)
	c, ok := p.hexDigits(count)
	if !ok {
		p.fail(ErrEscape, start, `\%c needs %d hexadecimal digits: write \x41, \u20AC or \U0001F600`, letter, count)
	}
	return p.codePoint(int(c), start), true
}

var pythonSets = setFamily{base: &ucpSets, recipes: []setRecipe{
	classWord:  {properties: "L N", plus: "__"},
	classSpace: {properties: "White_Space", plus: "\x1c\x1f"},
}}

func (p *parser) pythonCases() caseTable {
	if !p.on(UCP) {
		return asciiCases{}
	}
	return pythonTextCases.get()
}

var (
	pythonTextCases = lazyFolding{build: func() *amendedFolding { return splitFolding("").joining("iIıİ") }}

	// A backreference compares lower cases.
	pythonReferenceCases = lazyFolding{build: func() *amendedFolding {
		return splitFolding(otherLowerCases + unpairedLigatures).joining("iIİ")
	}}
)
