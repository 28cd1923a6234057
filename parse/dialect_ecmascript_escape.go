package parse

// The ECMAScript dialect's escapes and properties.

import (
	"strings"

	"github.com/regex/regex/internal/charset"
)

// escape reads an escape outside a class.
func (e *ecmaParser) escape() (*Node, rune) {
	start := e.pos
	if set, ok := e.stringProperty(); ok {
		return e.setsNode(set, start), 0
	}
	if set, ok := e.setEscape(); ok {
		return e.class(set, start), 0
	}
	switch letter := e.peekAt(1); {
	case letter == 'b' || letter == 'B':
		n := e.escapeNode()
		n.Set = e.closeCases(n.Set)
		return e.unrepeatable(n), 0
	case letter == 'k' && (e.strict || e.named):
		e.expect(`\k<`, ErrReference, start, namelessReference)
		t := target{offset: e.pos}
		t.name = e.identifier(">")
		return e.backreference(t, start), 0
	case isDigit(letter) && letter != '0':
		e.pos++
		if number, _ := e.decimal(); e.strict || number <= e.groups {
			return e.backreference(target{number: number, offset: start}, start), 0
		}
		e.pos = start
	}
	return e.codeUnit16(e.charEscape(false), start)
}

// setEscape reads the escape at pos if it stands for a set of characters. When
// case is ignored, the set has all the cases of its members.
func (e *ecmaParser) setEscape() (Set, bool) {
	switch name, negated, ok := e.classEscape("dsw"); {
	case ok && name == classWord && e.strict && e.on(Caseless):
		return e.within(e.closeCases(e.predefined(classWord, false)), negated), true
	case ok:
		return e.fromFamily(&ecmaSets, name, negated), true
	case e.strict && e.seesProperty():
		return e.propertyEscape(), true
	}
	return Set{}, false
}

// propertyEscape reads \p{name} or \P{name}.
func (e *ecmaParser) propertyEscape() Set {
	start, negated := e.openProperty()
	name, ok := e.braced()
	const advice = `it in Unicode's exact spelling, as in \p{Lu}, \p{Alphabetic} or \p{Script=Greek}`
	if !ok {
		e.failProperty(start, advice)
	}
	return e.cached(e.propertyKey(name, negated, Caseless), func() Set {
		set, known := ecmaProperty(name)
		switch {
		case isStringProperty(name):
			e.fail(ErrProperty, start, `%s is a property of strings: it needs the flag v (UnicodeSets), and cannot be negated`, name)
		case !known:
			e.failProperty(start, advice)
		case e.on(UnicodeSets):
			return e.within(e.closeCases(set), negated)
		}
		return e.closeCases(e.within(set, negated))
	})
}

func ecmaProperty(name string) (Set, bool) {
	key, value, qualified := strings.Cut(name, "=")
	switch {
	case !qualified && isListed(ecmaBinaryProperties, name):
		return binaryProperty(looseName(name))
	case !qualified:
		return exactCategory(name)
	case key == "gc" || key == "General_Category":
		return exactCategory(value)
	case !isListed(exactScripts, value):
	case key == "sc" || key == "Script":
		return properties("sc=" + value), true
	case key == "scx" || key == "Script_Extensions":
		set := properties("scx=" + value)
		if isListed(" Zyyy Common Zinh Inherited Qaai ", value) {
			set = charset.Subtract(set, rangeSet(listedExtensions))
		}
		return set, true
	}
	return Set{}, false
}

func exactCategory(name string) (Set, bool) {
	short, ok := alias(exactCategories, name)
	return properties(short), ok
}

const ecmaBinaryProperties = " ASCII ASCII_Hex_Digit AHex Alphabetic Alpha Any Assigned Bidi_Control Bidi_C Bidi_Mirrored Bidi_M" +
	" Case_Ignorable CI Cased Changes_When_Casefolded CWCF Changes_When_Casemapped CWCM Changes_When_Lowercased CWL" +
	" Changes_When_NFKC_Casefolded CWKCF Changes_When_Titlecased CWT Changes_When_Uppercased CWU Dash" +
	" Default_Ignorable_Code_Point DI Deprecated Dep Diacritic Dia Emoji Emoji_Component EComp Emoji_Modifier EMod" +
	" Emoji_Modifier_Base EBase Emoji_Presentation EPres Extended_Pictographic ExtPict Extender Ext Grapheme_Base Gr_Base" +
	" Grapheme_Extend Gr_Ext Hex_Digit Hex IDS_Binary_Operator IDSB IDS_Trinary_Operator IDST ID_Continue IDC ID_Start IDS" +
	" Ideographic Ideo Join_Control Join_C Logical_Order_Exception LOE Lowercase Lower Math Noncharacter_Code_Point NChar" +
	" Pattern_Syntax Pat_Syn Pattern_White_Space Pat_WS Quotation_Mark QMark Radical Regional_Indicator RI" +
	" Sentence_Terminal STerm Soft_Dotted SD Terminal_Punctuation Term Unified_Ideograph UIdeo Uppercase Upper" +
	" Variation_Selector VS White_Space WSpace space XID_Continue XIDC XID_Start XIDS "

// charEscape reads an escape that stands for one character, or half of one.
func (e *ecmaParser) charEscape(inClass bool) rune {
	start := e.openEscape()
	letter := e.next()
	if c, ok := controlChar(letter, "bfnrtv"); ok {
		return c
	}
	var c rune
	ok := false
	switch {
	case letter == 'c':
		if b := e.peek(); isLetter(b) || inClass && !e.strict && isWord(b) {
			return e.next() % 32
		}
		if !e.strict {
			e.pos--
			return '\\'
		}
	case letter == '0' && !isDigit(e.peek()):
		return 0
	case '0' <= letter && letter <= '7' && !e.strict:
		most := 3
		e.pos--
		if letter >= '4' {
			most = 2
		}
		value, _ := e.digits(8, most)
		return rune(value)
	case letter == 'x':
		c, ok = e.hexDigits(2)
	case letter == 'u' && e.strict:
		c, ok = e.unicodeEscape()
	case letter == 'u' && (inClass || e.regexp2):
		c, ok = e.hexDigits(4)
	case letter == 'u':
		c, ok = e.pairEscape()
	}
	switch {
	case ok:
		return c
	case e.strict && !e.mayEscape(letter, inClass):
		e.fail(ErrEscape, start, `with the flag u or v, %#q is an error: write \x41, \u20AC, \u{1F600} or \cA, or leave out the backslash`,
			e.src[start:e.pos])
	case letter == 'k' && e.named:
		e.fail(ErrEscape, start, `\k has no meaning in a class: leave out the backslash`)
	}
	return letter
}

// mayEscape reports whether a backslash may stand before c under the flag u or v.
func (e *ecmaParser) mayEscape(c rune, inClass bool) bool {
	return strings.ContainsRune(`^$\.*+?()[]{}|/`, c) ||
		inClass && (c == '-' || e.on(UnicodeSets) && strings.ContainsRune("&!#%,:;<=>@`~", c))
}

// unicodeEscape reads the rest of \u20AC, \u{1F600} or \uD83D\uDE00.
func (e *ecmaParser) unicodeEscape() (rune, bool) {
	if !e.eat("{") {
		return e.utf16Escape()
	}
	value, count := e.digits(16, everyDigit)
	return rune(value), count > 0 && value <= charset.MaxRune && e.eat("}")
}
